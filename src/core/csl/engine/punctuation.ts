// Where a work lacks a field, a style's delimiters and affixes can meet, as in "vol. 1. , Reading" or "(Lakeside: )".
// citeproc merges marks only if nothing stands between them, and the CSL test suite says how, so those are left to it.
import { LINK_END, SOFT_STOP, SPAN_END, SPAN_NAME_END, SPAN_START } from '../../model/markers'
import { type Gap, isDate, isLocator, withGaps } from '../../model/parts'
import { plainText, type Rich } from '../../model/rich-text'

const SPAN_EDGES = `(?:${SPAN_END}|${SPAN_START}[^${SPAN_NAME_END}]*${SPAN_NAME_END})*`
/** Before a mark or bracket, whatever formatting or quotation ends between them. */
const NEEDLESS_SOFT_STOP = new RegExp(
  `${SOFT_STOP}(?=(?:${SPAN_END}|${LINK_END}|\\s?[”’»“‘«"'])*${SPAN_EDGES}\\s?${SPAN_EDGES}[.,;:?!()[\\]/–—])`,
  'g',
)

/** Takes and gives citeproc's output, with our spans in it. */
export const withSoftStopsSettled = (output: string): string =>
  output.includes(SOFT_STOP) ? output.replace(NEEDLESS_SOFT_STOP, '').replaceAll(SOFT_STOP, '.') : output

const WORD_ENDS = '(?=[”’»]?(?: |$))'
/** A comma or full stop after a space, with the mark before that space if there is one. */
const MARK_AFTER_SPACE = new RegExp(`(?:([.,;:?!])([”’»]?))?(?<! ) +([.,])${WORD_ENDS}`)
/** A comma, semicolon or colon that leads up to nothing but another, or the end of a bracket. Polish `[w:]` is meant. */
const LEADS_NOWHERE = new RegExp(`(?<=.)(?!:\\])[,;:](?: (?=[:;]${WORD_ENDS})| ?(?=[)\\]]))`)
const MAY_MEET = / [.,:;]|[,;:] ?[)\]]/

const lastCharacterBefore = ({ before }: Gap): string => plainText(before?.node.children ?? []).slice(-1)

/** `staysAnyway` is true for a first mark that ends a part, or a word of the style's such as "vol.". */
function merged(first: string, second: string, staysAnyway: boolean): [string, string] {
  if (first === second || (second === '.' && /[?!]/.test(first))) return [first, '']
  if (second === '.') return staysAnyway ? [first, ''] : ['', second]
  if (first === '.') return [staysAnyway ? first : '', second]
  return /[?!]/.test(first) ? [first, second] : [first, '']
}

/** `text` is a gap with one character of the part on either side. */
function tidied(text: string): string {
  const once = text
    .replace(MARK_AFTER_SPACE, (_, first: string | undefined, quote: string, second: string, at: number) => {
      if (!first) return second
      const [kept, last] = merged(
        first,
        second,
        at === 0 || (at > 1 && first === '.' && /\p{L}/u.test(text[at - 1] ?? '')),
      )
      return kept + quote + last
    })
    .replace(LEADS_NOWHERE, '')
  return once === text ? text : tidied(once)
}

export function withoutStrayPunctuation(rich: Rich): Rich {
  if (!MAY_MEET.test(plainText(rich))) return rich
  return withGaps(rich, (gap) => {
    const [before, after] = [lastCharacterBefore(gap) || 'x', gap.after ? 'x' : '']
    const text = tidied(before + gap.text + after)
    return text.slice(1, text.length - after.length)
  })
}

/** citeproc could not see that a locator, a date or the author's words end with a full stop of their own. */
export function withoutSecondStop(rich: Rich): Rich {
  if (!/[.!?][*_`"']*\./.test(plainText(rich))) return rich
  return withGaps(rich, ({ text, before }) => {
    const isUnseen = before?.role === 'words' || isLocator(before) || (before && isDate(before))
    return isUnseen && /[.!?][*_`"']*$/.test(plainText(before?.node.children ?? [])) ? text.replace(/^\./, '') : text
  })
}

/** A style may count on a field that the work lacks, and then ends the entry with the comma that leads up to it. */
export function withoutOpenEnd(entry: Rich): Rich {
  if (!/[,;]\.?[”’]?$/.test(plainText(entry))) return entry
  return withGaps(entry, (gap) => {
    if (gap.after) return gap.text
    const ended = (lastCharacterBefore(gap) + gap.text).replace(
      /(?<=.)[,;]\.?(?=[”’]?$)/,
      (_, at: number, text: string) => (text[at - 1] === '.' ? '' : '.'),
    )
    return ended.slice(lastCharacterBefore(gap).length)
  })
}
