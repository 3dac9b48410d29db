// How a citation sits among the words around it, in any markup.

/** The full stop or comma that starts a text, unless it is part of an ellipsis, a number or a file's name. */
export function punctuationToMove(after: string): string {
  return /^(?:[.,](?:(?![.\p{L}\p{N}])|(?=footnote:))|[。．，、])/u.exec(after.slice(0, 10))?.[0] ?? ''
}
