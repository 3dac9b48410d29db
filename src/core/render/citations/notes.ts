import { type CitationRequest, makesNote } from '../../model/citation'

/** For each citation in a note style, the number of the footnote that it makes or stands in. */
export function numberNotes(requests: readonly CitationRequest[], inNoteStyle: ReadonlySet<number>): number[] {
  const made = new Map<number, number>()
  return requests.map(({ name, page, footnote, footnotesBefore, mayBeNote }, index) => {
    if (!inNoteStyle.has(index) || !makesNote(name) || !(footnote || mayBeNote)) return 0
    made.set(page, (made.get(page) ?? 0) + (footnote ? 0 : 1))
    return footnotesBefore + (made.get(page) as number)
  })
}
