// Puts citations into AsciiDoc text so that the text around them keeps its meaning.
import { endOfBareAddress } from './bare-address'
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
const ENDS_WORD = /^(?:$|[\s.,;:!?)\]。，、]|[*_`#"']+(?![\p{L}\p{N}*_`#"']))/u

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
    const punctuation = first ? punctuationToMove(text.slice(end, end + 3)) : ''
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
  return markOf(written) ? !(written.raised && before.endsWith('^')) : ENDS_WORD.test(after)
}

/** Asciidoctor makes a dash or an apostrophe only after a letter, and a link only after a space. */
function mendedRight(before: string, after: string, { written }: Placed): { text: string; length: number } {
  const followsWord = /[\p{L}\p{N}]$/u.test(before.slice(-2))
  if (followsWord && /^--[\p{L}\p{N}]/u.test(after)) return { text: '&#8212;&#8203;', length: 2 }
  if (followsWord && /^'\p{L}/u.test(after)) return { text: '&#8217;', length: 1 }
  if (/^(?:https?|file|ftp|irc):\/\//.test(after)) return { text: ' ', length: 0 }
  // Brackets before a mark would be read as its role.
  return { text: written.note !== undefined && /^[*_`#^~+$"'\\]/.test(after) ? SEPARATOR : '', length: 0 }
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

/** One edit for each citation. It covers the macro, and whatever beside it has to change. */
export function placeCitations(text: string, citations: readonly Placed[], options: PlacingOptions = {}): Edit[] {
  const { gets, taken } = movesIn(text, options.notesAfterPunctuation ? citations : [])
  const edits: Edit[] = []
  let endsRaised = false
  for (const citation of citations) {
    const { start, end, written } = citation
    const limit = edits.at(-1)?.end ?? 0
    const gapStart = runBefore(text, start, limit, true)
    const reach = Math.max(0, gapStart - REACH)
    const before = text.slice(reach, gapStart)
    const after = text.slice(end, end + 10)
    const word = text.slice(runBefore(text, gapStart, Math.max(limit, reach), false), gapStart)
    const gap = text.slice(gapStart, start)
    const punctuation = gets.get(citation) ?? ''
    const mark = markOf(written)
    const prints = written.text !== '' || mark !== ''
    const guards = prints && !options.isConverted
    const touches = gap === '' || (gapStart > 0 && dropsGap(before, gap, after, citation, options))
    const address = touches && guards ? endOfBareAddress(before, word) : undefined
    // Two raised numbers in a row would read as one.
    const meetsRaised: boolean = endsRaised && word === '' && written.text === '' && written.raised !== undefined
    const edit: Edit = { start: touches ? gapStart : start, end, text: '' }
    if (meetsRaised || address === 'space' || (address !== undefined && citation.inLink)) edit.text = gap || ' '
    else if (address !== undefined) {
      edit.start = reach + address
      edit.text = `[]${before.slice(address)}`
    }
    // The letters of `footnote:` must not run into a mark, an attribute's value or an e-mail address.
    const isBare = touches && written.text + punctuation === '' && !written.raised && mark !== ''
    if (isBare && !/^[\p{L}\p{N}.,;!?()]*$/u.test(word)) edit.text += SEPARATOR
    const right = guards ? mendedRight(gap === '' || touches ? word : '', after, citation) : { text: '', length: 0 }
    edit.text += written.text + punctuation + mark + right.text
    edit.end += taken.has(end) ? 1 : right.length
    if (taken.has(end) && written.note !== undefined) edit.text += mendedRight('', after.slice(1), citation).text
    edits.push(edit)
    endsRaised = prints ? written.raised !== undefined : endsRaised && word === ''
  }
  return edits
}
