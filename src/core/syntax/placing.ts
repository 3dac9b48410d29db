// Puts citations into AsciiDoc text so that the text around them keeps its meaning.
import type { Span } from '../model/span'
import { endOfBareAddress } from './bare-address'
import { type Context, contextOf, DASH_GAP, type Trail } from './context'
import { closesFormatting } from './formatting'
import { leadOf, type MarkKind, type Offer, offersToRows } from './marks'
import { hide } from './passthroughs'

/** A citation as AsciiDoc. All parts empty, it prints nothing. */
export interface Written {
  text: string
  /** `text` as the reader sees it, if a mark follows. */
  plain?: string
  /** A raised number after the text. */
  raised?: string
  /** What a footnote after the text holds. */
  note?: string
}

/** A citation in the span of its macro. */
export interface Placed extends Span {
  written: Written
  /** In link text, where brackets cannot be added. */
  inLink?: boolean
}

export interface Edit extends Span {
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
/** What changes its meaning without the space after it: a line break, a dash, a lone `*` or the like, a backslash. */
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

export const markKindOf = ({ raised, note }: Written): MarkKind | undefined =>
  note === undefined ? (raised ? 'raised' : undefined) : 'note'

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

/** Whether the text would change its meaning without the white space before a citation. */
const needsGap = ({ gap, before }: Context): boolean =>
  before === '' || NEEDS_GAP.test(before.slice(-8)) || /\n.*\n/.test(gap)

/** For a citation that touches a bare address, the offset at which the address ends, or that a space has to end it. */
function endOfAddress({ inLink }: Placed, { before, word, isEditable }: Context): number | 'space' | undefined {
  const end = endOfBareAddress(before, word)
  return end !== undefined && (inLink || !isEditable) ? 'space' : end
}

/** What goes before a citation that prints something, and how many characters before its macro that replaces. */
function leftGuard(citation: Placed, context: Context, touches: boolean): Guard {
  const { gap, before, word } = context
  if (!touches)
    return word.endsWith(`${DASH_GAP}--`) && endOfBareAddress(before, word) ? { text: ' ', length: 0 } : NONE
  const address = endOfAddress(citation, context)
  if (address === 'space') return { text: gap || ' ', length: gap.length }
  const tail = address === undefined ? '' : before.slice(address)
  // The letters of `footnote:` must not run into a sign of formatting, an attribute's value or an e-mail address.
  const { text, raised } = citation.written
  const needsSeparator = text === '' && !raised && !/^[\p{L}\p{N}.,;!?()]*$/u.test(word)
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

/** Brackets before a sign of formatting would be read as its role. */
const afterNote = (after: string): string => (/^[*_`#^~+$"'\\]/.test(after) ? SEPARATOR : '')

/** Makes the edits of one text, from left to right. */
class Placer {
  private trail: Trail = { end: 0, word: '' }
  /** The indexes of the citations whose following punctuation has moved. */
  private readonly givers = new Set<number | undefined>()

  constructor(
    private readonly text: string,
    private readonly offers: ReadonlyMap<number, Offer>,
    private readonly options: PlacingOptions,
  ) {}

  place(citation: Placed, index: number): Edit {
    const context = contextOf(this.text, citation, this.trail)
    const isSilent = citation.written.text === '' && !markKindOf(citation.written)
    return isSilent ? this.remove(citation, context, index) : this.replace(citation, context, index)
  }

  private remove({ start, end: macroEnd }: Placed, context: Context, index: number): Edit {
    const { gap, word, follows, after } = context
    const end = macroEnd + (this.givers.has(index) ? 1 : 0)
    const keepsGap = needsGap(context) || (this.options.keepsLineBreaks && gap.includes('\n'))
    const touches = gap === '' || (!keepsGap && (ENDS_WORD.test(after) || endsFormatting(context)))
    this.trail = touches ? { end, word, mark: follows } : { end, word: '' }
    if (touches) return { start: start - gap.length, end, text: follows === 'note' ? afterNote(after) : '' }
    // A sign of formatting closes nothing after white space.
    return { start, end, text: !this.options.isConverted && endsFormatting(context) ? SEPARATOR : '' }
  }

  /** The previous citation's mark, if only the end of its formatting or link stands between the two. */
  private markBeforeClosers({ start }: Placed): MarkKind | undefined {
    const { end, mark, inLink } = this.trail
    const closers = inLink ? /^[*_`#]*(?:\]|>>)?[*_`#]*\s*$/ : /^[*_`#]+\s*$/
    return mark && closers.test(this.text.slice(end, start)) ? mark : undefined
  }

  /** What stands between a citation's mark and the words before that, be they its own or the author's. */
  private leadOf(citation: Placed, context: Context, mark: MarkKind, index: number): string {
    const { text, plain = text } = citation.written
    const { gap, before, word, isEditable } = context
    const follows = context.follows ?? this.markBeforeClosers(citation)
    const { keepsLineBreaks, isConverted } = this.options
    const isSetApart = !text && !isConverted && this.offers.has(index) && endOfAddress(citation, context) === 'space'
    const offer = isSetApart ? undefined : this.offers.get(index)
    const front = text
      ? { words: plain, gap: '', followsExponent: false }
      : { words: isEditable ? before : word, gap, followsExponent: before.endsWith('^'), follows }
    const lead = leadOf({ ...front, mark, needsGap: needsGap(context), keepsLineBreaks }, offer)
    if (lead.takesOffer) this.givers.add(offer?.from)
    return lead.text
  }

  private replace(citation: Placed, context: Context, index: number): Edit {
    const { start, end, written } = citation
    const { gap, word } = context
    const { isConverted } = this.options
    const mark = markKindOf(written)
    const lead = mark ? this.leadOf(citation, context, mark, index) : ''
    const keepsGap = gap !== '' && (written.text !== '' || lead === gap)
    const touches = !keepsGap && lead !== ' '
    const moved = this.givers.has(index) ? 1 : 0
    const after = context.after.slice(moved)
    const left = isConverted ? { text: '', length: touches ? gap.length : 0 } : leftGuard(citation, context, touches)
    const right = isConverted ? NONE : rightGuard(touches && !moved ? word : '', after)
    const ending = right.text || (mark === 'note' ? afterNote(after) : '')
    const text = left.text + written.text + (lead === gap ? '' : lead) + markOf(written) + ending
    this.trail = { end: end + moved + right.length, word: '', mark, inLink: citation.inLink }
    return { start: start - left.length, end: this.trail.end, text }
  }
}

/** One edit for each citation. It covers the macro, and whatever beside it has to change. */
export function placeCitations(source: string, citations: readonly Placed[], options: PlacingOptions = {}): Edit[] {
  // The signs of formatting in a macro are gone before Asciidoctor pairs those around it.
  const text = hide(source, citations)
  const offers = offersToRows(
    (options.notesAfterPunctuation ? citations : []).map(({ start, end, written }, index) => ({
      between: text.slice(citations[index - 1]?.end ?? 0, start),
      after: text.slice(end, end + 10),
      hasWords: written.text !== '',
      mark: markKindOf(written),
    })),
  )
  const placer = new Placer(text, offers, options)
  return citations.map((citation, index) => placer.place(citation, index))
}
