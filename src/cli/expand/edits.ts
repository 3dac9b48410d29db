import { Links } from '../../asciidoctor/links/links'
import type { Outcome } from '../../asciidoctor/publish'
import type { Page } from '../../asciidoctor/read/page'
import type { FoundCitation, FoundList, FoundText } from '../../asciidoctor/read/scan'
import { startOfGap } from '../../asciidoctor/write/rewrite-text'
import { forDocument } from '../../asciidoctor/write/write-citations'
import { entryMarkup, headingLevel } from '../../asciidoctor/write/write-list'
import type { RenderedCitation } from '../../core/model/citation'
import type { RenderedEntry, RenderedList } from '../../core/model/list'
import type { Rich } from '../../core/model/rich-text'
import { asciidoc, asciidocAttribute, inertId } from '../../core/output/asciidoc'
import { type Dialect, write } from '../../core/output/write'
import { type Candidate, candidateOf } from './candidates'
import type { MergedLine } from './merge'

interface Edit {
  start: number
  end: number
  text: string
}

/** Writes a rendered document's citations and lists into its source, as plain AsciiDoc. */
export class Editor {
  readonly links: Links
  private readonly dialect: Dialect
  private readonly edits: Edit[] = []

  constructor(
    private readonly source: string,
    private readonly page: Page,
    private readonly outcome: Omit<Outcome, 'job'>,
  ) {
    this.links = new Links(outcome.rendered, () => page, inertId)
    this.dialect = forDocument(asciidoc, page.scan.document)
  }

  private citation(
    { slot }: FoundText,
    found: FoundCitation,
    { text, note }: RenderedCitation,
    candidate: Candidate,
  ): Edit {
    const isInAttribute = found.inAttribute || (slot.part !== 'text' && slot.part !== 'title')
    const dialect = isInAttribute ? asciidocAttribute : this.dialect
    const options = {
      inLink: found.inLink || isInAttribute,
      referenceTo: this.links.fromCitation(this.page),
      pretext: candidate.pretext,
    }
    const markup = (rich: Rich): string =>
      rich.length
        ? dialect.role(found.macro.name === 'bibitem' ? 'bibitem' : 'citation', write(rich, dialect, options))
        : ''
    const written = markup(text) + (note ? `footnote:[${markup(note)}]` : '')
    const line = this.source.slice(this.source.lastIndexOf('\n', candidate.start - 1) + 1, candidate.start)
    // At the start of a line, the text could be read as a list item or as a block's attributes.
    if (line.trim() === '') return { ...candidate, text: `{empty}${written}` }
    const start =
      text.length || (/^\s*\S+\s+$/.test(line) && !note)
        ? candidate.start
        : candidate.start - (line.length - startOfGap(line, line.length))
    return { start, end: candidate.end, text: written }
  }

  addCitations(candidates: readonly Candidate[]): void {
    const { citations, rendered } = this.outcome
    const printed = new Map(citations.map(({ found }, index) => [found, rendered.citations[index] as RenderedCitation]))
    const done = new Set<Candidate>()
    for (const text of this.page.scan.texts) {
      for (const macro of text.macros) {
        const candidate = candidateOf(text, macro, candidates)
        const found = text.citations.find((citation) => citation.macro.start === macro.start)
        // A cell can be repeated, and is in the source once.
        if (!candidate || done.has(candidate)) continue
        done.add(candidate)
        this.edits.push(
          found
            ? this.citation(text, found, printed.get(found) as RenderedCitation, candidate)
            : { start: candidate.start, end: candidate.start + 1, text: '' },
        )
      }
    }
  }

  private list({ node, options }: FoundList, { groups }: RenderedList, levelOffset: number): string {
    const { entries } = this.outcome.rendered
    const marks = '='.repeat(Math.max(1, headingLevel(node) - levelOffset + 1))
    const blocks = groups
      .filter((group) => group.entries.length)
      .flatMap((group) => [
        ...(group.heading === undefined ? [] : [`[discrete]\n${marks} ${asciidoc.text(group.heading)}`]),
        [
          // With the style `bibliography`, an anchor has to print a label in brackets to be known.
          '[unstyled.bibliography]',
          ...group.entries.map(
            (entry) => `* ${entryMarkup(entries[entry] as RenderedEntry, entry, this.links, this.dialect)}`,
          ),
        ].join('\n'),
      ])
    const above = [
      options.id && `[#${options.id}]`,
      options.role && `[role="${options.role}"]`,
      options.title && `.${options.title}`,
    ]
    // The comment keeps a list that follows from joining this one.
    return blocks.length ? `${[...above.filter(Boolean), blocks.join('\n\n')].join('\n')}\n\n//\n` : ''
  }

  addLists(lines: readonly MergedLine[]): void {
    const sourceLines = this.source.split('\n')
    this.outcome.lists.forEach(({ found }, index) => {
      const line = (this.page.placeOf(found)?.line ?? 1) - 1
      const start = sourceLines.slice(0, line).reduce((offset, text) => offset + text.length + 1, 0)
      const typed = sourceLines[line] ?? ''
      const text = this.list(found, this.outcome.rendered.lists[index] as RenderedList, lines[line]?.levelOffset ?? 0)
      this.edits.push({ start: start + typed.indexOf('bibliography::'), end: start + typed.length, text })
    })
  }

  /** The source with every edit made. */
  result(): string {
    let result = ''
    let from = 0
    for (const { start, end, text } of this.edits.toSorted((a, b) => a.start - b.start)) {
      result += this.source.slice(from, Math.max(from, start)) + text
      from = end
    }
    return result + this.source.slice(from)
  }
}
