// Reads the text on both sides of a citation, as Asciidoctor will see it.
import type { MarkKind } from './marks'

/** How far back the text is read, which keeps the work linear. */
const REACH = 2000
const SPACED_DASH = /^\s--\s/
/** Asciidoctor's thin space beside a dash. As a character reference, it does not end an address. */
export const DASH_GAP = '&#8201;'

const isSpace = (character = ''): boolean => /\s/.test(character)

function runBefore(text: string, end: number, limit: number, ofSpaces: boolean): number {
  let start = end
  while (start > limit && isSpace(text[start - 1]) === ofSpaces) start--
  return start
}

/** What stands around a citation. */
export interface Context {
  /** The white space directly before it, and the text up to that. */
  gap: string
  before: string
  /** What Asciidoctor will see of `before` since the last white space. */
  word: string
  /** Whether all of `word` lies behind the previous edit, so that it may be changed. */
  isEditable: boolean
  /** The mark of an earlier citation, if only white space and macros that print nothing stand in between. */
  follows?: MarkKind
  /** The first characters after it. */
  after: string
}

/** What a citation leaves at its end, for the next one to go by. */
export interface Trail {
  end: number
  /** The word that is still open, after a macro that prints nothing. */
  word: string
  mark?: MarkKind
  inLink?: boolean
}

export function contextOf(text: string, { start, end }: { start: number; end: number }, trail: Trail): Context {
  const gapStart = runBefore(text, start, trail.end, true)
  const reach = Math.max(0, gapStart - REACH)
  const limit = Math.max(trail.end, reach)
  let wordStart = runBefore(text, gapStart, limit, false)
  // A dash takes the place of the spaces around it.
  const isDashAt = (at: number): boolean => at >= 0 && SPACED_DASH.test(text.slice(at, at + 4))
  while (wordStart > limit && (isDashAt(wordStart - 1) || isDashAt(wordStart - 4)))
    wordStart = runBefore(text, wordStart - 1, limit, false)
  const carried = wordStart === trail.end ? trail.word : ''
  return {
    gap: text.slice(gapStart, start),
    before: text.slice(reach, gapStart),
    word: carried + text.slice(wordStart, gapStart).replace(/\s/g, DASH_GAP),
    isEditable: carried === '',
    follows: gapStart === trail.end ? trail.mark : undefined,
    after: text.slice(end, end + 10),
  }
}
