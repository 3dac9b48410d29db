// The notes of Assembler's PDFs. On the site they count from 1 on each page, and in a PDF through a whole chapter.
import { pdfTarget } from '../asciidoctor/expand/pdf-notes'
import { childrenOf, contextOf, type HostDocument } from '../asciidoctor/host'
import { requestsOf } from '../asciidoctor/job/citation-request'
import { NoteCount, placeNotes } from '../asciidoctor/job/note-places'
import type { Renderer } from '../asciidoctor/publish'
import type { NotedText, Scan } from '../asciidoctor/read/found'
import { isDocumentTitle, isHeading, type NoteTarget } from '../asciidoctor/read/note-targets'
import { scan } from '../asciidoctor/read/scan'
import { SourceLines } from '../asciidoctor/read/source-lines'
import type { CitationRequest, RenderedCitation } from '../core/model/citation'
import type { Draft } from './draft'
import type { Outline, PagePlace } from './pdf-outline'
import type { PrintedCitation } from './printing'
import type { AntoraFile } from './types'

/** Follows the pages of one component version in the order in which Assembler loads them. */
export class PdfNotes {
  private count = new NoteCount()
  private last: PagePlace | undefined
  /** Text before the first chapter has its notes in that chapter. */
  private isInChapter = false

  constructor(
    private readonly outline: Outline,
    private readonly renderer: Renderer,
  ) {}

  private enter(file: AntoraFile, found: Scan): NoteTarget {
    const place = this.outline.get(file.pub?.url)
    if (!place || place.pdf !== this.last?.pdf)
      [this.count, this.last, this.isInChapter] = [new NoteCount(), undefined, false]
    const hasSections = childrenOf(found.document).some((node) => contextOf(node) === 'section')
    const sections = hasSections ? place?.sections : undefined
    const started = (place?.chapter ?? 0) - (this.last?.chapter ?? 0) + Number(sections === 'one')
    if (started > (this.isInChapter ? 0 : 1)) this.count.startSeries()
    this.count.isUnknown ||= !place || (sections === 'each' && this.isInChapter)
    this.isInChapter ||= started > 0 || sections !== undefined
    this.last = place
    const target = pdfTarget(found.document, sections === 'each')
    // Assembler takes a page's title from the navigation, and gives each heading an id.
    for (const text of found.notedTexts.filter(isHeading)) {
      text.isEarly = false
      found.earlyFootnotes -= text.marks.length
    }
    return { ...target, fateIn: (text) => (isDocumentTitle(text) ? 'dropped' : target.fateIn(text)) }
  }

  /** Counts the footnotes of a page that cites nothing, and returns its document. */
  pass(file: AntoraFile, document: HostDocument): HostDocument {
    // Assembler first loads an empty copy of the start page.
    if (!file.contents.length) return document
    const found = scan(document, new SourceLines())
    placeNotes(found, this.enter(file, found), this.count)
    return document
  }

  /** `onSite` has what the site prints for each of the draft's citations. */
  reprint(draft: Draft, onSite: readonly (PrintedCitation | undefined)[]): (PrintedCitation | undefined)[] {
    draft.noteTarget = this.enter(draft.file, draft.scan)
    const requests = requestsOf(draft, this.count)
    const outcome = onSite.find((citation) => citation)?.outcome
    if (!outcome?.rendered.hasNoteStyle) return [...onSite]
    const own = new Map(onSite.map((citation, at) => [citation?.index, at]))
    // The citations of other pages only keep their works in the lists.
    const citations = outcome.job.citations.map((request, index): CitationRequest => {
      if (own.has(index)) return { ...request, ...requests[own.get(index) as number] }
      return request.name === 'bibitem' ? request : { ...request, name: 'nocite' }
    })
    const rendered = this.renderer({ ...outcome.job, citations }, draft.settings.cache)
    for (const { citation, ...problem } of rendered.problems) {
      const found = draft.citations[own.get(citation) ?? -1]
      if (found && problem.code === 'notes-out-of-turn') draft.report(problem, draft.placeOf(found))
    }
    const reprinted = onSite.map(
      (citation) =>
        citation && {
          ...citation,
          printed: rendered.citations[citation.index] as RenderedCitation,
          entries: rendered.entries,
        },
    )
    const lastSeries = draft.noteTarget.seriesOf?.(draft.scan.notedTexts.at(-1) as NotedText) ?? 0
    this.count.notes += reprinted.filter(
      (one, at) => one?.printed.note && requests[at]?.place?.series === lastSeries,
    ).length
    return reprinted
  }
}
