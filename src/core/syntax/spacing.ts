// How a citation sits among the words around it, in any markup.
import type { RenderedCitation } from '../model/citation'

/** Whether it starts with a note's mark or a raised number, which stand close to the word before them. */
export const clings = ({ text, raisedAt, note }: RenderedCitation): boolean =>
  raisedAt === 0 || (text.length === 0 && note !== undefined)

/** The full stop or comma that starts a text, unless it is part of an ellipsis, a number or a file's name. */
export function punctuationToMove(after: string): string {
  return /^(?:[.,](?:(?![.\p{L}\p{N}])|(?=footnote:))|[。．，、])/u.exec(after.slice(0, 10))?.[0] ?? ''
}
