// Replaces the placeholders in converted HTML with what a printing of the site says.
import { attributeOf, footnotesOf } from '../asciidoctor/host'
import { convertBlock, convertInline } from '../asciidoctor/host/antora'
import type { FoundCitation } from '../asciidoctor/read/scan'
import { citationMarkup, wordsAsAsciiDoc } from '../asciidoctor/write/citation-markup'
import { dialectOf } from '../asciidoctor/write/dialects'
import { previewTemplates } from '../asciidoctor/write/previews'
import type { Replacement } from '../asciidoctor/write/rewrite-text'
import { listBlocks, targetsIn } from '../asciidoctor/write/write-list'
import { PLACEHOLDER } from '../core/model/markers'
import { warning } from '../core/model/problem'
import { type CrossLink, WITHOUT_STRUCTURE, type WriteOptions } from '../core/output/write'
import { attributeText, escapeText } from '../core/output/xml'
import { markKindOf } from '../core/syntax/placing'
import type { Draft } from './draft'
import { hasFootnoteMarks, NewFootnotes } from './html/footnotes'
import { joinHtml, type Occurrence, type ParsedHtml, parseHtml } from './html/placeholders'
import { type PlacedCitation, placeInHtml } from './html/placing'
import { type Enclosure, type InHtml, textIn } from './html/reading'
import { addressBetween } from './navigation'
import type { PrintedCitation, Printing } from './printing'
import type { AntoraFile } from './types'

/** What the numbers in placeholders mean. */
export interface Owners {
  /** The draft that is printed for this one: itself, or an earlier load of its file. */
  draft(owner: number): Draft | undefined
  /** A page's title, with placeholders for its citations. */
  title(owner: number): string | undefined
}

/** HTML as text that can stand between quotes, on one line. */
const asAttributeValue = (html: string): string => attributeText.text(textIn(html).replace(/\n+/g, ' '))

const inAddress = { ...attributeText, text: encodeURIComponent }

/** Where a citation is printed. A `title` is a page's, or the text of a link in the navigation. */
export type Destination = Enclosure | 'title' | 'navigation'

/** A citation's markup, in which a PLACEHOLDER stands for the pretext. */
export function markupOf(
  found: FoundCitation,
  { page, printed }: PrintedCitation,
  destination: Destination,
  { referenceTo, isInHeading }: Pick<WriteOptions, 'referenceTo'> & Partial<InHtml> = {},
): Replacement {
  if (found.mailField) return citationMarkup(found.macro.name, printed, inAddress, { pretext: PLACEHOLDER })
  const { document } = page.scan
  const isPlain = destination === 'attribute' || found.inAttribute
  const inLink = destination !== 'text' || found.inLink
  const words = (source: string): string => {
    const converted = page.withLogger(() => convertInline(document, wordsAsAsciiDoc(source, inLink)))
    return isPlain ? asAttributeValue(converted) : converted
  }
  // A UI strips tags for the browser's tab and a page's contents, and Assembler makes headings of the navigation.
  const mayLoseTags = isInHeading || destination === 'title' || destination === 'navigation'
  const options = { inLink, referenceTo, pretext: PLACEHOLDER, words, mayLoseTags }
  const dialect = isPlain ? attributeText : dialectOf(document)
  const shown = destination === 'navigation' ? { ...dialect, role: WITHOUT_STRUCTURE.role } : dialect
  return citationMarkup(found.macro.name, printed, shown, options)
}

export class Filler {
  /** The markup with the ids that backlinks lead to. Only the first place that prints a citation gets it. */
  private readonly anchored = new Map<FoundCitation, Replacement>()

  constructor(
    private readonly printing: Printing,
    private readonly owners: Owners,
  ) {}

  private citationAt({ owner, index }: Occurrence): [FoundCitation, PrintedCitation] | undefined {
    const found = this.owners.draft(owner)?.citations[index]
    const printed = found && this.printing.citations.get(found)
    return printed && [found, printed]
  }

  private listAt({ owner, index }: Occurrence): string {
    const found = this.owners.draft(owner)?.lists[index]
    const list = found && this.printing.lists.get(found)
    if (!list) return ''
    const { page, printed, entries, links } = list
    return page.withLogger(() => listBlocks(page, found, printed, entries, links).map(convertBlock).join('\n'))
  }

  /** `<<key>>` was converted before the ids and labels of entries were known. */
  private withKeyReferences(html: string, draft: Draft): string {
    const targets = new Map<string, { id: string; reftext: string }>()
    for (const found of draft.printedLists) {
      const list = this.printing.lists.get(found)
      if (!list) continue
      for (const { id, reftext, key = id } of targetsIn(list.printed, list.entries, list.links)) {
        for (const name of [key, id]) if (name === id || !targets.has(name)) targets.set(name, { id, reftext })
      }
    }
    for (const id of draft.openReferences) {
      if (targets.has(id)) continue
      draft.report({ severity: 'info', code: 'invalid-reference', message: `possible invalid reference: ${id}` })
    }
    return html.replace(/<a href="#([^"]+)"([^<>]*)>(\[\1\](?=<\/a>))?/g, (link, name: string, rest, label) => {
      const target = draft.hasId(name) ? undefined : targets.get(name)
      return target ? `<a href="#${target.id}"${rest}>${label ? escapeText(target.reftext) : ''}` : link
    })
  }

  /** Lists and titles can hold citations themselves, so they are filled first. */
  private withListsAndTitles(parsed: ParsedHtml, html: string, destination?: Destination): ParsedHtml {
    const { occurrences } = parsed
    if (occurrences.every(({ kind }) => kind === 'citation')) return parsed
    const withLists = new Set(occurrences.flatMap((one) => (one.kind === 'list' && this.owners.draft(one.owner)) || []))
    const referring = [...withLists].reduce((text, draft) => this.withKeyReferences(text, draft), html)
    const filled = joinHtml(parseHtml(referring), (occurrence) => {
      if (occurrence.kind === 'citation') return occurrence.source
      const isPlain = (destination ?? occurrence.enclosure) === 'attribute'
      if (occurrence.kind === 'list')
        return isPlain ? asAttributeValue(this.listAt(occurrence)).trim() : this.listAt(occurrence)
      return (!isPlain && this.owners.title(occurrence.owner)) || occurrence.words
    })
    return parseHtml(filled)
  }

  /** Backlinks are numbered in the order of the source, in which a footnote's citations come before the next line's. */
  private anchor(occurrences: readonly Occurrence[], file: AntoraFile): void {
    const inText = occurrences.filter(({ enclosure }) => enclosure === 'text')
    for (const occurrence of inText.sort((one, other) => one.owner - other.owner || one.index - other.index)) {
      const [found, printed] = this.citationAt(occurrence) ?? []
      if (!found || printed?.page.file !== file || this.anchored.has(found)) continue
      const referenceTo = printed.links.fromCitation(printed.page, printed.page.textWith(found)?.slot.node)
      this.anchored.set(found, markupOf(found, printed, 'text', { referenceTo, isInHeading: occurrence.isInHeading }))
    }
  }

  private linkFrom(file: AntoraFile, { page, links }: PrintedCitation): (entry: number) => CrossLink | undefined {
    return (entry) => {
      const target = links.anchorOf(entry)?.page as Draft | undefined
      const address = target && target.file !== file && addressBetween(file, target.file)
      return { ...links.toEntry(page, entry), page: address || undefined }
    }
  }

  previewTemplates(found: FoundCitation, file: AntoraFile): string[] {
    const citation = this.printing.citations.get(found)
    if (!citation) return []
    const { printed, entries, page } = citation
    return previewTemplates(printed, entries, this.linkFrom(file, citation), page.scan.document)
  }

  private withNotes(html: string, notes: NewFootnotes, page: Draft): string {
    const { document } = page.scan
    if (footnotesOf(document).length && !html.includes('_footnotedef_1"') && !hasFootnoteMarks(html)) {
      const message =
        "this page's own footnotes have other markup than Asciidoctor's, so citations' notes are numbered apart"
      page.report(warning('separate-notes', message))
    }
    return notes.mergeInto(html, attributeOf(document, 'nofootnotes') === undefined)
  }

  /** With `destination`, the HTML will itself be shown inside a link or an attribute. */
  fill(html: string, file: AntoraFile, destination?: Destination, given = parseHtml(html)): string {
    const { occurrences, rest } = this.withListsAndTitles(given, html, destination)
    if (!destination) this.anchor(occurrences, file)
    const notes = new NewFootnotes()
    const seen = new Set<FoundCitation>()
    let withNote: Draft | undefined
    const placed = occurrences.map((occurrence): PlacedCitation => {
      const { before, words, isInHeading } = occurrence
      const [found, citation] = (occurrence.kind === 'citation' && this.citationAt(occurrence)) || []
      if (!found || !citation) return { before, text: words }
      const where = destination ?? occurrence.enclosure
      const isFirst = where === 'text' && citation.page.file === file && !seen.has(found)
      if (isFirst) seen.add(found)
      const markup =
        (isFirst && this.anchored.get(found)) ||
        markupOf(found, citation, where, { referenceTo: this.linkFrom(file, citation), isInHeading })
      const withPretext = (text = ''): string => text.replace(PLACEHOLDER, () => words)
      const note = where === 'text' ? markup.note : undefined
      if (note !== undefined) withNote = citation.page
      const kind = markKindOf({ ...markup, note })
      return {
        before,
        text: withPretext(markup.text),
        plain: markup.plain,
        mark: kind && { kind, html: kind === 'note' ? notes.add(withPretext(note)) : withPretext(markup.raised) },
        keepsLineBreaks: citation.page.textWith(found)?.keepsLineBreaks === true,
        movesPunctuation: citation.page.settings.notesAfterPunctuation,
      }
    })
    const result = placeInHtml(placed, rest)
    return withNote ? this.withNotes(result, notes, withNote) : result
  }
}
