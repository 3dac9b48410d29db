// Puts citations into AsciiDoc text so that the text around them keeps its meaning.
import { endOfBareAddress } from './bare-address'
import { type Context, contextOf, DASH_GAP, type Trail } from './context'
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
/** What changes its meaning without the space after it: a line break, a dash, a lone mark, a backslash. */
const NEEDS_GAP = /(?:(?:^|\s)--|(?:^|[\s([])(?:[*_`#+]+|["']`)|\\)$/
/** What may follow a macro that prints nothing, if the gap before that macro is to go. */
const ENDS_WORD = /^(?:$|[\s.,;:!?)\]。，、]|["']+(?![\p{L}\p{N}`]))/u

/** Text that goes beside a citation, and the number of characters that it replaces. */
interface Guard {
  text: string
  length: number
}

const NONE: Guard = { text: '', length: 0 }

const markOf = ({ raised = '', note }: Written): string => raised + (note === undefined ? '' : `footnote:[${note}]`)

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

const endsFormatting = ({ before, after }: Context): boolean =>
  /^`["'](?![\p{L}\p{N}])/u.test(after) || (/^[*_`#]/.test(after) && closesFormatting(before + after, before.length))

/** Whether no white space is to stand between a citation and the text before it. */
function touchesText(written: Written, context: Context, { keepsLineBreaks }: PlacingOptions): boolean {
  const { gap, before, after } = context
  if (gap === '') return true
  if (before === '' || written.text !== '' || NEEDS_GAP.test(before.slice(-8))) return false
  if (gap.includes('\n') && (keepsLineBreaks || /\n.*\n/.test(gap))) return false
  // After x^2^, a raised number would read as part of the exponent.
  if (markOf(written)) return !(written.raised && before.endsWith('^'))
  return ENDS_WORD.test(after) || endsFormatting(context)
}

/** What goes before a citation that prints something, and how many characters before its macro that replaces. */
function leftGuard({ written, inLink }: Placed, { gap, before, word, isEditable }: Context, touches: boolean): Guard {
  if (!touches)
    return word.endsWith(`${DASH_GAP}--`) && endOfBareAddress(before, word) ? { text: ' ', length: 0 } : NONE
  const address = endOfBareAddress(before, word)
  if (address !== undefined && (address === 'space' || inLink || !isEditable))
    return { text: gap || ' ', length: gap.length }
  const tail = address === undefined ? '' : before.slice(address)
  // The letters of `footnote:` must not run into a mark, an attribute's value or an e-mail address.
  const needsSeparator = written.text === '' && !written.raised && !/^[\p{L}\p{N}.,;!?()]*$/u.test(word)
  return {
    text: (address === undefined ? '' : `[]${tail}`) + (needsSeparator ? SEPARATOR : ''),
    length: tail.length + gap.length,
  }
}

/** Asciidoctor makes a dash or an apostrophe only after a letter, and a link only after a space. */
function rightGuard(word: string, after: string): Guard {
  const followsWord = /[\p{L}\p{N}]$/u.test(word.slice(-2))
  if (followsWord && /^--[\p{L}\p{N}]/u.test(after)) return { text: '&#8212;&#8203;', length: 2 }
  if (followsWord && /^'\p{L}/u.test(after)) return { text: '&#8217;', length: 1 }
  return /^(?:https?|file|ftp|irc):\/\//.test(after) ? { text: ' ', length: 0 } : NONE
}

/** Brackets before a mark would be read as its role. */
const afterNote = (after: string): string => (/^[*_`#^~+$"'\\]/.test(after) ? SEPARATOR : '')

/** The edit for a macro that prints nothing. */
function removal({ start, end }: Placed, context: Context, touches: boolean, { isConverted }: PlacingOptions): Edit {
  const { gap, follows, after } = context
  if (touches) return { start: start - gap.length, end, text: follows === 'note' ? afterNote(after) : '' }
  // A mark closes nothing after white space.
  return { start, end, text: !isConverted && endsFormatting(context) ? SEPARATOR : '' }
}

/** The edit for a citation that prints something. `gets` is punctuation that moves in front of its mark. */
function replacement(
  citation: Placed,
  context: Context,
  { touches, gets, gives }: { touches: boolean; gets: string; gives: boolean },
  { isConverted }: PlacingOptions,
): Edit {
  const { start, end, written } = citation
  const { gap, word, follows } = context
  const moved = gives ? 1 : 0
  const after = context.after.slice(moved)
  let left: Guard = { text: '', length: touches ? gap.length : 0 }
  // Two raised numbers in a row would read as one.
  if (follows === 'raised' && written.text === '' && written.raised) left = gap ? NONE : { text: ' ', length: 0 }
  else if (!isConverted) left = leftGuard(citation, context, touches)
  const right = isConverted ? NONE : rightGuard(touches && !gives ? word : '', after)
  // The full stop of an abbreviation ends the sentence too.
  const punctuation = gets === '.' && written.text === '' && /\p{L}\.$/u.test(word) ? '' : gets
  const ending = right.text || (written.note === undefined ? '' : afterNote(after))
  return {
    start: start - left.length,
    end: end + moved + right.length,
    text: left.text + written.text + punctuation + markOf(written) + ending,
  }
}

/** One edit for each citation. It covers the macro, and whatever beside it has to change. */
export function placeCitations(source: string, citations: readonly Placed[], options: PlacingOptions = {}): Edit[] {
  // The marks in a macro are gone before Asciidoctor pairs those around it.
  const text = hide(
    source,
    citations.map(({ start, end }) => [start, end]),
  )
  const moves = movesIn(text, options.notesAfterPunctuation ? citations : [])
  let trail: Trail = { end: 0, word: '' }
  return citations.map((citation): Edit => {
    const { end, written } = citation
    const context = contextOf(text, citation, trail)
    const touches = touchesText(written, context, options)
    const gives = moves.taken.has(end)
    if (written.text === '' && markOf(written) === '') {
      const edit = removal(citation, context, touches, options)
      if (gives) edit.end++
      trail = { end: edit.end, word: touches ? context.word : '', mark: touches ? context.follows : undefined }
      return edit
    }
    const edit = replacement(citation, context, { touches, gets: moves.gets.get(citation) ?? '', gives }, options)
    const mark = written.note === undefined ? (written.raised ? 'raised' : undefined) : 'note'
    trail = { end: edit.end, word: '', mark }
    return edit
  })
}
