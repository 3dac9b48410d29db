import { Links } from '../../asciidoctor/links'
import type { Page } from '../../asciidoctor/page'
import type { Outcome } from '../../asciidoctor/publish'
import { startOfGap } from '../../asciidoctor/rewrite-text'
import type { FoundCitation, FoundList, FoundText } from '../../asciidoctor/scan'
import { forDocument } from '../../asciidoctor/write-citations'
import { entryMarkup, headingLevel } from '../../asciidoctor/write-list'
import { asciidoc, asciidocAttribute, inertId } from '../../output/asciidoc'
import { type Dialect, write } from '../../output/write'
import type { RenderedCitation, RenderedEntry, RenderedList } from '../../render/job'
import type { Rich } from '../../rich-text'
import type { MergedLine } from './merge'
import { type Site, siteOf } from './sites'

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

  private citation({ slot }: FoundText, found: FoundCitation, { text, note }: RenderedCitation, site: Site): Edit {
    const isInAttribute = found.inAttribute || (slot.part !== 'text' && slot.part !== 'title')
    const dialect = isInAttribute ? asciidocAttribute : this.dialect
    const options = {
      inLink: found.inLink || isInAttribute,
      referenceTo: this.links.fromCitation(this.page),
      pretext: site.pretext,
    }
    const markup = (rich: Rich): string =>
      rich.length
        ? dialect.role(found.macro.name === 'bibitem' ? 'bibitem' : 'citation', write(rich, dialect, options))
        : ''
    const written = markup(text) + (note ? `footnote:[${markup(note)}]` : '')
    const line = this.source.slice(this.source.lastIndexOf('\n', site.start - 1) + 1, site.start)
    // At the start of a line, the text could be read as a list item or as a block's attributes.
    if (line.trim() === '') return { ...site, text: `{empty}${written}` }
    const start =
      text.length || (/^\s*\S+\s+$/.test(line) && !note)
        ? site.start
        : site.start - (line.length - startOfGap(line, line.length))
    return { start, end: site.end, text: written }
  }

  addCitations(sites: readonly Site[]): void {
    const { citations, rendered } = this.outcome
    const printed = new Map(citations.map(({ found }, index) => [found, rendered.citations[index] as RenderedCitation]))
    const done = new Set<Site>()
    for (const text of this.page.scan.texts) {
      for (const macro of text.macros) {
        const site = siteOf(text, macro, sites)
        const found = text.citations.find((citation) => citation.macro.start === macro.start)
        // A cell can be repeated, and is in the source once.
        if (!site || done.has(site)) continue
        done.add(site)
        this.edits.push(
          found
            ? this.citation(text, found, printed.get(found) as RenderedCitation, site)
            : { start: site.start, end: site.start + 1, text: '' },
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
