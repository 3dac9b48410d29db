// The rules for a mark, which is a raised number or the sign of a footnote, among the words around it.
// `placing.ts` applies them to AsciiDoc, and Antora to HTML.

export type MarkKind = 'raised' | 'note'

/** A citation between the markup on its two sides. */
export interface Neighbours {
  /** What stands between the previous citation and this one. */
  between: string
  /** The first characters after it. */
  after: string
  /** Whether it prints words of its own, such as an author's name. They come before its mark. */
  hasWords: boolean
  mark?: MarkKind
}

/** The punctuation after a row of marks. `from` is the index of the citation that it follows. */
export interface Offer {
  punctuation: string
  from: number
}

/** A full stop or comma, unless it is part of an ellipsis, a number or a file's name. */
const MOVABLE = /^(?:[.,](?:(?![.\p{L}\p{N}])|(?=footnote:))|[。．，、])/u
const ONLY_COMMA = /^\s*[,，、]\s*$/

/** Marks in a row move as one, with any commas between them. Gives an offer by the index of each row's first mark. */
export function offersToRows(citations: readonly Neighbours[]): Map<number, Offer> {
  const offers = new Map<number, Offer>()
  let first = -1
  citations.forEach(({ between, after, hasWords, mark }, index) => {
    const continues = !hasWords && (between.trim() === '' || (mark && ONLY_COMMA.test(between)))
    if (first < 0 || !continues) first = mark ? index : -1
    const punctuation = MOVABLE.exec(after.slice(0, 10))?.[0]
    if (punctuation && first >= 0) offers.set(first, { punctuation, from: index })
    else if (mark) offers.delete(first)
  })
  return offers
}

/** Tags, the signs of formatting and quotation marks, which punctuation looks through. */
const TRANSPARENT = /(?:<(?!img)[^<>]*>|[*_`#"'“”‘’«»]|&#82(?:1[67]|2[01]);)+$/
const ENDS_SENTENCE = /(?:[.?!。．？！]|…\u200b?|&#8230;(?:&#8203;)?)$/
/** No word: nothing, a space, an opening bracket, a dash, or a pause other than the end of a character reference. */
const ENDS_NO_WORD = /(?:^|[\s([\p{Pd},:，、：；]|&#82(?:01|1[12]);(?:&#8203;)?|(?<!&#?\w+);)$/u

/** What is printed of punctuation that moves to the end of `words`. Gives nothing if it has to stay where it is. */
function joined(words: string, punctuation: string): string | undefined {
  const ending = words.slice(-300).replace(TRANSPARENT, '')
  const isStop = /[.。．]/.test(punctuation)
  // The full stop of an abbreviation ends the sentence too.
  if (isStop ? ENDS_SENTENCE.test(ending) : ending.endsWith(punctuation)) return ''
  return ENDS_NO_WORD.test(ending) ? undefined : punctuation
}

/** What stands in front of a mark. */
export interface MarkContext {
  mark: MarkKind
  /** The citation's own words if it has any, or else the markup up to `gap`. */
  words: string
  /** The white space directly before the mark. */
  gap: string
  /** The markup would change its meaning without the gap. */
  needsGap: boolean
  keepsLineBreaks?: boolean
  followsExponent: boolean
  /** The kind of the previous citation's mark, if a reader sees only the gap in between. */
  follows?: MarkKind
}

/** What is printed between the words and the mark. */
export interface MarkLead {
  text: string
  /** The offered punctuation is to be taken from where it was typed. */
  takesOffer: boolean
}

export function leadOf(context: MarkContext, offer: Offer | undefined): MarkLead {
  const { mark, words, gap, needsGap, keepsLineBreaks, followsExponent, follows } = context
  // Two raised numbers without a gap would read as one.
  if (mark === 'raised' && follows === 'raised') return { text: gap || ' ', takesOffer: false }
  if (gap && (needsGap || (keepsLineBreaks && gap.includes('\n')))) return { text: gap, takesOffer: false }
  const punctuation = offer && joined(words, offer.punctuation)
  // After x², a raised number would read as part of the exponent.
  const text = punctuation || (mark === 'raised' && followsExponent ? gap : '')
  return { text, takesOffer: punctuation !== undefined }
}
