// Where each citation stands among the notes that the reader gets: its number, and whether "ibid." may start it.
import type { Standing } from '../../csl/engine/positions'
import type { StyleFacts } from '../../csl/styles/facts'
import { type CitationRequest, makesNote } from '../../model/citation'
import type { Entry } from '../../model/entry'
import { groupBy } from '../../model/group-by'
import type { Report } from '../../model/job'
import { warning } from '../../model/problem'
import type { Resolved } from './keys'

export interface PlannedCitation {
  request: CitationRequest
  resolved: Resolved
  /** The same object for all citations that one engine prints. Missing for a `bibitem` and for unknown keys. */
  pool?: { facts: StyleFacts }
}

/** The other macros print a part of a work or its entry, which has no short form and no "ibid.". */
const hasPosition = ({ request: { name }, pool }: PlannedCitation): boolean =>
  pool !== undefined && (makesNote(name) || name === 'citealp' || name === 'citealt')

const isInNoteStyle = ({ pool }: PlannedCitation): boolean => pool?.facts.form === 'note'

const seriesOf = ({ request }: PlannedCitation): string => `${request.page} ${request.place?.series}`

/** The number of the footnote that each citation makes or stands in. */
function numberNotes(citations: readonly PlannedCitation[]): Map<PlannedCitation, number> {
  const numbers = new Map<PlannedCitation, number>()
  for (const series of groupBy(citations, seriesOf).values()) {
    let made = 0
    for (const citation of series.sort((a, b) => (a.request.place?.turn ?? 0) - (b.request.place?.turn ?? 0))) {
      const { name, footnote, mayBeNote, place } = citation.request
      const isNote = !footnote && mayBeNote && makesNote(name) && isInNoteStyle(citation)
      if (isNote) made++
      if (isNote || footnote) numbers.set(citation, Math.max(1, (place?.footnotesBefore ?? 0) + made))
    }
  }
  return numbers
}

/** Follows the citations as a reader does, to know what an "ibid." would be taken for. */
class Reader {
  /** The last citation, while its one work is also the last that the reader saw. */
  private last: { citation: PlannedCitation; entry: Entry; note: number } | undefined
  /** The last note, and the works that it names so far. */
  private inNote = { note: 0, entries: new Set<Entry | string>(), cites: 0 }

  private follows(citation: PlannedCitation, note: number): boolean {
    const { last, inNote } = this
    if (!last || last.citation.pool !== citation.pool || citation.request.isApart) return false
    // A heading or a caption is also read on its own, as in the contents.
    if (!note || !last.note) return note === last.note && citation.request.mayBeNote && last.citation.request.mayBeNote
    // Across notes, "ibid." is clear only if the note just before cites one work.
    return note === last.note || (note === last.note + 1 && inNote.entries.size === 1 && inNote.cites === 1)
  }

  /** Returns whether the citation follows on from the one before. `note` is the footnote that holds it, or 0. */
  read(citation: PlannedCitation, note: number): boolean {
    const { request, resolved } = citation
    if (request.place?.isAfterBreak && this.last?.note) this.last = undefined
    if (request.name === 'nocite') return false
    const followsOn = this.follows(citation, note)
    const named = [...resolved.cited.map(({ entry }) => entry), ...resolved.unknownKeys]
    if (note && note !== this.inNote.note) this.inNote = { note, entries: new Set(), cites: 0 }
    if (note) for (const entry of named) this.inNote.entries.add(entry)
    const only = named.length === 1 ? resolved.cited[0] : undefined
    if (hasPosition(citation)) {
      if (note) this.inNote.cites++
      this.last = only && { citation, entry: only.entry, note }
    } else if (!only || only.entry !== this.last?.entry || only.typed.locator || only.typed.labelled?.length) {
      this.last = undefined
    }
    return followsOn
  }
}

const OUT_OF_TURN = 'the converter numbers a footnote in a heading, a title or a table cell out of turn'

export function standingsOf(citations: readonly PlannedCitation[], report: Report): Standing[] {
  const numbers = numberNotes(citations)
  let reader = new Reader()
  const warnedPages = new Set<number>()
  return citations.map((citation, index) => {
    if (seriesOf(citation) !== seriesOf(citations[index - 1] ?? citation)) reader = new Reader()
    const number = numbers.get(citation) ?? 0
    const note = isInNoteStyle(citation) && hasPosition(citation) ? number : 0
    const { page, place: { sharedNumbers = 0, isNumberUnknown, isInStrayNote } = {} } = citation.request
    const isShared = isInNoteStyle(citation) && number > 0 && number <= sharedNumbers
    const isNumberDoubtful = isShared || (note > 0 && (isNumberUnknown || isInStrayNote))
    const losesPointers = isNumberDoubtful && citation.pool?.facts.hasPointers
    if ((isShared || losesPointers) && !warnedPages.has(page)) {
      const effect = isShared
        ? 'this note shares its number with another'
        : 'works are given in full in place of a pointer'
      report(warning('notes-out-of-turn', `${OUT_OF_TURN}, so ${effect}; move that footnote into the text`), {
        citation: index,
      })
      warnedPages.add(page)
    }
    return {
      note,
      followsOn: reader.read(citation, number),
      isOutOfReach: losesPointers || (note > 0 && isInStrayNote),
    }
  })
}
