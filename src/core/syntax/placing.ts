// Puts citations into AsciiDoc text so that the text around them keeps its meaning.
import { endOfBareAddress } from './bare-address'
import { closesFormatting } from './formatting'
import { hide } from './passthroughs'
import { punctuationToMove } from './spacing'

/** A citation as AsciiDoc. All parts empty, it prints nothing. */
export interface Written {
  text: string
  /** A raised number after the text. */
  raised?: string
  /** What a footnote after the text holds. */
  note?: string
}

export interface Placed {
  /** Where its macro stands. */
  start: number
  end: number
  written: Written
  /** In link text, where brackets cannot be added. */
  inLink?: boolean
}

export interface Edit {
  start: number
  end: number
  text: string
}

export interface PlacingOptions {
  notesAfterPunctuation?: boolean
  /** True in verse and under `hardbreaks`. */
  keepsLineBreaks?: boolean
  /** Asciidoctor will look for no macros in the text, so it needs no guards. */
  isConverted?: boolean
}

/** Prints nothing, and keeps the characters on its two sides from being read together. */
const SEPARATOR = 'pass:[]'
/** How far back the text is read, which keeps the work linear. */
const REACH = 2000
/** What changes its meaning without the space after it: a line break, a dash, a lone mark, a backslash. */
const NEEDS_GAP = /(?:(?:^|\s)--|(?:^|[\s([])(?:[*_`#+]+|["']`)|\\)$/
/** What may follow a macro that prints nothing, if the gap before that macro is to go. */
const ENDS_WORD = /^(?:$|[\s.,;:!?)\]。，、]|`?["']+(?![\p{L}\p{N}`]))/u
const SPACED_DASH = /^\s--\s/
/** Asciidoctor's thin space beside a dash. As a character reference, it does not end an address. */
const DASH_GAP = '&#8201;'
const UNCHANGED = { text: '', length: 0 }

const markOf = ({ raised = '', note }: Written): string => raised + (note === undefined ? '' : `footnote:[${note}]`)
const isSpace = (character = ''): boolean => /\s/.test(character)

function runBefore(text: string, end: number, limit: number, ofSpaces: boolean): number {
  let start = end
  while (start > limit && isSpace(text[start - 1]) === ofSpaces) start--
  return start
}

/** For each citation, the punctuation that moves in front of its mark, and the offsets from which that is taken. */
function movesIn(text: string, citations: readonly Placed[]): { gets: Map<Placed, string>; taken: Set<number> } {
  const moves = { gets: new Map<Placed, string>(), taken: new Set<number>() }
  let first: Placed | undefined
  citations.forEach((citation, index) => {
    const { start, end, written } = citation
    // Marks in a row move together.
    const continues = written.text === '' && text.slice(citations[index - 1]?.end ?? 0, start).trim() === ''
    if (!first || !continues) first = markOf(written) ? citation : undefined
    const punctuation = first ? punctuationToMove(text.slice(end, end + 10)) : ''
    if (!first || !punctuation) return
    moves.gets.set(first, punctuation)
    moves.taken.add(end)
  })
  return moves
}

/** Whether the white space before a citation goes. `before` is the text up to that space. */
function dropsGap(before: string, gap: string, after: string, { written }: Placed, options: PlacingOptions): boolean {
  if (written.text !== '' || NEEDS_GAP.test(before.slice(-8))) return false
  if (gap.includes('\n') && (options.keepsLineBreaks || /\n.*\n/.test(gap))) return false
  // After x^2^, a raised number would read as part of the exponent.
  if (markOf(written)) return !(written.raised && before.endsWith('^'))
  return ENDS_WORD.test(after) || (/^[*_`#]/.test(after) && closesFormatting(before + after, before.length))
}

/** Asciidoctor makes a dash or an apostrophe only after a letter, and a link only after a space. */
function mendedRight(before: string, after: string): { text: string; length: number } {
  const followsWord = /[\p{L}\p{N}]$/u.test(before.slice(-2))
  if (followsWord && /^--[\p{L}\p{N}]/u.test(after)) return { text: '&#8212;&#8203;', length: 2 }
  if (followsWord && /^'\p{L}/u.test(after)) return { text: '&#8217;', length: 1 }
  return /^(?:https?|file|ftp|irc):\/\//.test(after) ? { text: ' ', length: 0 } : UNCHANGED
}

/** The stretch from `start` to `end` with the edits made. `source` gives what stands between them. */
export function withEdits(
  edits: readonly Edit[],
  start: number,
  end: number,
  source: (start: number, end: number) => string,
): string {
  let result = ''
  let from = start
  for (const edit of edits) {
    result += source(from, edit.start) + edit.text
    from = edit.end
  }
  return result + source(from, end)
}

/** What stands before a citation. */
interface Lead {
  /** The white space directly before it, and the text up to that. */
  gap: string
  before: string
  /** What Asciidoctor will see of `before` since the last white space. */
  word: string
  /** Whether all of `word` lies behind the previous edit, so that it may be changed. */
  isEditable: boolean
}

/** What a citation leaves at its end, for the next one to go by. */
interface Trail {
  end: number
  /** The word that is still open, after a macro that prints nothing. */
  word: string
  isRaised: boolean
  endsInNote: boolean
}

function leadOf(text: string, start: number, trail: Trail): Lead {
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
  }
}

/** The start of the edit for a citation that prints something and has no white space before it. */
function joinedLeft(citation: Placed, { gap, before, word, isEditable }: Lead): { start: number; text: string } {
  const start = citation.start - gap.length
  const address = endOfBareAddress(before, word)
  if (address === undefined) return { start, text: '' }
  if (address === 'space' || citation.inLink || !isEditable) return { start, text: gap || ' ' }
  return { start: start - (before.length - address), text: `[]${before.slice(address)}` }
}

/** One edit for each citation. It covers the macro, and whatever beside it has to change. */
export function placeCitations(source: string, citations: readonly Placed[], options: PlacingOptions = {}): Edit[] {
  // The marks in a macro are gone before Asciidoctor pairs those around it.
  const text = hide(
    source,
    citations.map(({ start, end }) => [start, end]),
  )
  const { gets, taken } = movesIn(text, options.notesAfterPunctuation ? citations : [])
  let trail: Trail = { end: 0, word: '', isRaised: false, endsInNote: false }
  return citations.map((citation): Edit => {
    const { start, end, written } = citation
    const lead = leadOf(text, start, trail)
    const { gap, before, word } = lead
    const after = text.slice(end, end + 10)
    const mark = markOf(written)
    // The full stop of an abbreviation ends the sentence too.
    const isStopped = gets.get(citation) === '.' && written.text === '' && /\p{L}\.$/u.test(word)
    const own = written.text + (isStopped ? '' : (gets.get(citation) ?? ''))
    const prints = written.text !== '' || mark !== ''
    const guards = prints && !options.isConverted
    const touches = gap === '' || (before !== '' && dropsGap(before, gap, after, citation, options))
    let left = { start: touches ? start - gap.length : start, text: '' }
    // Two raised numbers in a row would read as one.
    if (trail.isRaised && word === trail.word && written.text === '' && written.raised)
      left.text = touches ? gap || ' ' : ''
    else if (guards && touches) left = joinedLeft(citation, lead)
    else if (guards && word.endsWith(`${DASH_GAP}--`) && endOfBareAddress(before, word)) left.text = ' '
    // The letters of `footnote:` must not run into a mark, an attribute's value or an e-mail address.
    const startsWithNote = touches && own === '' && !written.raised && mark !== ''
    const separator = startsWithNote && !/^[\p{L}\p{N}.,;!?()]*$/u.test(word) ? SEPARATOR : ''
    const moved = taken.has(end) ? 1 : 0
    const endsInNote = prints ? written.note !== undefined : touches && word === trail.word && trail.endsInNote
    const rest = after.slice(moved)
    const right = guards ? mendedRight(touches && !moved ? word : '', rest) : UNCHANGED
    // Brackets before a mark would be read as its role.
    const closer = endsInNote && /^[*_`#^~+$"'\\]/.test(rest) && !right.text ? SEPARATOR : ''
    const edit = {
      ...left,
      end: end + moved + right.length,
      text: left.text + separator + own + mark + right.text + closer,
    }
    trail = {
      end: edit.end,
      endsInNote,
      word: touches && !prints ? word : '',
      isRaised: prints ? written.raised !== undefined : trail.isRaised && word === trail.word,
    }
    return edit
  })
}
