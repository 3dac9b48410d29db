import type { RenderedCitation } from '../../model/citation'
import { PLACEHOLDER } from '../../model/markers'
import { joined } from '../../model/rich-text'
import type { WorkSet } from '../works/work-set'
import { type Citation, toCite } from './cited-work'
import { PRETEXT, printWhole, withUnknown } from './in-style'
import { groupByAuthor, withoutAuthor } from './narrative'

/** A footnote where one can go. With `isBare`, the note's text stands in the sentence. */
export function printInNoteStyle(
  set: WorkSet,
  citation: Citation,
  { isNarrative, isBare }: { isNarrative: boolean; isBare: boolean },
): RenderedCitation {
  const { request, works, unknownKeys, note } = citation
  const { footnote } = request
  const pretext = request.pretext ? PRETEXT : []
  if (isNarrative && note && !footnote) {
    const groups = groupByAuthor(set, citation)
    const names = groups.flatMap((group) => (group.names.length ? [group.names] : []))
    // With several authors, the note has to say which work is whose.
    const cites = groups.flatMap((group) => (groups.length === 1 ? withoutAuthor(group.cites) : group.cites))
    const rest = printWhole(set, works, cites, { positioned: true, unsorted: true })
    return { text: [...pretext, ...joined(names, '; ')], note: withUnknown(rest, unknownKeys, '; ') }
  }
  const cites = works.map(toCite)
  const midSentence = request.pretext || !note || (footnote && !footnote.startsSentence)
  // This prefix prints nothing, but keeps citeproc from capitalising "ibid." as at the start of a note.
  if (midSentence && cites[0]) cites[0].prefix ??= PLACEHOLDER
  const withoutFullStop = !note || isBare || (footnote && !footnote.endsIt)
  const text = [...pretext, ...withUnknown(printWhole(set, works, cites, { withoutFullStop }), unknownKeys, '; ')]
  if (footnote || isBare) return { text }
  return note ? { text: [], note: text } : { text: ['(', ...text, ')'] }
}
