// Counts the author's footnotes as a converter will, and so finds the place of each citation among them.
import type { CitationRequest, NotePlace } from '../../core/model/citation'
import type { FoundCitation, NotedText } from '../read/found'
import type { NoteTarget } from '../read/note-targets'
import type { Scan } from '../read/scan'

type PlacedCitation = Required<Pick<CitationRequest, 'place' | 'mayBeNote'>>

/** What a converter has counted so far. It lasts over several pages if they are converted as one document. */
export class NoteCount {
  /** The notes in the present series. */
  notes = 0
  isUnknown = false
  /** Whether the numbers of later series are unknown. */
  shiftsLaterSeries = false
  /** The named footnotes of earlier pages, which take no new number. */
  readonly ids = new Set<string | undefined>()

  startSeries(): void {
    this.notes = 0
    this.isUnknown ||= this.shiftsLaterSeries
  }
}

/** The citations that a misleading mark, or the edge of a list of notes, parts from the citation before. */
function citationsAfterBreaks(
  texts: readonly NotedText[],
  target: NoteTarget,
  ids: NoteCount['ids'],
): Set<FoundCitation> {
  const found = new Set<FoundCitation>()
  let [isBroken, list]: [boolean, unknown] = [false, undefined]
  for (const text of texts) {
    const isInTurn = !text.marks.length || target.fateIn(text) === 'numbered'
    const misleads = (from: number, to?: number): boolean =>
      text.marks.slice(from, to).some(({ id, isRepeat }) => isRepeat || !isInTurn || ids.has(id))
    let passed = 0
    for (const citation of text.citations) {
      const own = target.listOf?.(text, citation)
      if (isBroken || own !== list || misleads(passed, citation.marksBefore)) found.add(citation)
      ;[isBroken, list] = [false, own]
      // The footnote that holds it also lies between it and the next.
      passed = citation.marksBefore - (citation.footnote ? 1 : 0)
    }
    isBroken ||= misleads(passed)
  }
  return found
}

export function placeNotes(
  { notedTexts: texts, earlyFootnotes }: Scan,
  target: NoteTarget,
  count = new NoteCount(),
): Map<FoundCitation, PlacedCitation> {
  const fates = new Map(texts.map((text) => [text, text.marks.length ? target.fateIn(text) : 'numbered']))
  const marksIn = (some: readonly NotedText[]): number => some.flatMap(({ marks }) => marks).length
  // The parser has replaced a footnote in the value of a block's attribute, so that only the catalogue shows it.
  const unseen = Math.max(0, earlyFootnotes - marksIn(texts.filter(({ isEarly, cell }) => isEarly && !cell)))
  const sharedNumbers = unseen + marksIn(texts.filter((text) => fates.get(text) === 'apart'))
  count.shiftsLaterSeries ||= sharedNumbers > 0
  count.isUnknown ||= [...fates.values()].includes('erratic')

  const afterBreaks = citationsAfterBreaks(texts, target, count.ids)
  const placed = new Map<FoundCitation, PlacedCitation>()
  let series = 0
  ;(target.inTurn?.(texts) ?? texts).forEach((text, turn) => {
    const fate = fates.get(text)
    for (const own = target.seriesOf?.(text) ?? 0; series < own; series++) count.startSeries()
    const isCounted = fate === 'numbered' || fate === 'unprinted'
    const numbered = (marksBefore?: number): number =>
      isCounted
        ? text.marks.slice(0, marksBefore).filter(({ id, isRepeat }) => !isRepeat && !count.ids.has(id)).length
        : 0
    for (const citation of text.citations) {
      const place: NotePlace = { series, turn, footnotesBefore: count.notes + numbered(citation.marksBefore) }
      const isInStrayNote = citation.footnote && (fate !== 'numbered' || count.ids.has(citation.namedFootnote?.id))
      if (afterBreaks.has(citation)) place.isAfterBreak = true
      if (count.isUnknown) place.isNumberUnknown = true
      if (isInStrayNote) place.isInStrayNote = true
      if (sharedNumbers && !series) place.sharedNumbers = sharedNumbers
      placed.set(citation, { place, mayBeNote: citation.mayBeNote && target.carriesNotes(text) })
    }
    count.notes += numbered()
    count.shiftsLaterSeries ||= fate === 'unprinted'
  })
  for (const { id, isRepeat } of texts.flatMap(({ marks }) => marks)) if (id && !isRepeat) count.ids.add(id)
  return placed
}
