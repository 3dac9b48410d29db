// Writes a page's rendered citations and lists into its source, as plain AsciiDoc.
import type { RenderedCitation } from '../../core/model/citation'
import type { RenderedList } from '../../core/model/list'
import type { Rich } from '../../core/model/rich-text'
import { asciidoc, asciidocAttribute } from '../../core/output/asciidoc'
import { write } from '../../core/output/write'
import type { Page } from '../read/page'
import type { FoundCitation, FoundText } from '../read/scan'
import { withKeysRedirected } from '../write/key-references'
import { startOfGap } from '../write/rewrite-text'
import { forDocument } from '../write/write-citations'
import { headingLevel } from '../write/write-list'
import { listSource } from './list-source'
import type { MergedLine } from './merge'
import type { PageRendering } from './page-rendering'
import type { Candidate, TaggedSource } from './tagged-source'

interface Edit {
  start: number
  end: number
  text: string
}

function citationEdits(source: TaggedSource, page: Page, { citations, links }: PageRendering): Edit[] {
  const { original } = source
  const printed = new Map(page.scan.citations.map((found, index) => [found, citations[index] as RenderedCitation]))

  function edit({ slot }: FoundText, found: FoundCitation, candidate: Candidate): Edit {
    const { text, note } = printed.get(found) as RenderedCitation
    const isInAttribute = found.inAttribute || (slot.part !== 'text' && slot.part !== 'title')
    const dialect = isInAttribute ? asciidocAttribute : forDocument(asciidoc, page.scan.document)
    const options = {
      inLink: found.inLink || isInAttribute,
      referenceTo: links.fromCitation(),
      pretext: candidate.pretext,
    }
    const markup = (rich: Rich): string =>
      rich.length
        ? dialect.role(found.macro.name === 'bibitem' ? 'bibitem' : 'citation', write(rich, dialect, options))
        : ''
    const written = markup(text) + (note ? `footnote:[${markup(note)}]` : '')
    const line = original.slice(original.lastIndexOf('\n', candidate.start - 1) + 1, candidate.start)
    // At the start of a line, the text could be read as a list item or as a block's attributes.
    if (line.trim() === '') return { ...candidate, text: `{empty}${written}` }
    const start =
      text.length || (/^\s*\S+\s+$/.test(line) && !note)
        ? candidate.start
        : candidate.start - (line.length - startOfGap(line, line.length))
    return { start, end: candidate.end, text: written }
  }

  const edits = new Map<Candidate, Edit>()
  for (const text of page.scan.texts) {
    for (const macro of text.macros) {
      const candidate = source.candidateOf(text, macro)
      // A cell can be repeated, and is in the source once.
      if (!candidate || edits.has(candidate)) continue
      const found = text.citations.find((citation) => citation.macro.start === macro.start)
      const dropBackslash = { start: candidate.start, end: candidate.start + 1, text: '' }
      edits.set(candidate, found ? edit(text, found, candidate) : dropBackslash)
    }
  }
  return [...edits.values()]
}

function listEdits(source: TaggedSource, page: Page, rendering: PageRendering, merged: readonly MergedLine[]): Edit[] {
  const lines = source.original.split('\n')
  return page.scan.lists.map((found, index) => {
    const line = (page.placeOf(found)?.line ?? 1) - 1
    const start = lines.slice(0, line).reduce((offset, text) => offset + text.length + 1, 0)
    const typed = lines[line] ?? ''
    const list = listSource(rendering.lists[index] as RenderedList, rendering.entries, rendering.links, {
      document: page.scan.document,
      headingLevel: headingLevel(found.node) - (merged[line]?.levelOffset ?? 0),
      options: found.options,
    })
    return { start: start + typed.indexOf('bibliography::'), end: start + typed.length, text: list.join('\n') }
  })
}

function applied(original: string, edits: readonly Edit[]): string {
  let result = ''
  let from = 0
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    result += original.slice(from, Math.max(from, start)) + text
    from = end
  }
  return result + original.slice(from)
}

/** `page` is the scan of `source.text`. What cannot be expanded is reported to it. */
export function expandPage(
  source: TaggedSource,
  page: Page,
  rendering: PageRendering,
  merged: readonly MergedLine[] = [],
): string[] {
  const edits = [...citationEdits(source, page, rendering), ...listEdits(source, page, rendering, merged)]
  const verbatim = new Set(merged.filter((line) => line.isVerbatim).map((line) => line.text))
  return applied(source.original, edits)
    .split('\n')
    .map((line) =>
      verbatim.has(line) ? line : withKeysRedirected(line, page.scan.document, rendering.links.idsUnlikeKeys),
    )
}
