// Where a work lacks a field, a style's delimiters and affixes can meet, as in "vol. 1. , Reading" or "(Lakeside: )".
// citeproc merges marks only if nothing stands between them, and the CSL test suite says how, so those are left to it.
import { LINK_END, SOFT_STOP, SPAN_END, SPAN_NAME_END, SPAN_START, seal } from '../../model/markers'

const FORMATTING = `(?:${SPAN_END}|${SPAN_START}[\\w-]+${SPAN_NAME_END})*`
const WORD_ENDS = `(?=${FORMATTING}[”’»]?${FORMATTING}(?: |$))`
/** A comma or full stop after a space, with the mark before that space if there is one. */
const MARK_AFTER_SPACE = new RegExp(
  `(?:([.,;:?!])([”’»]?${FORMATTING}))?(?<! ) +(${FORMATTING}) *([.,])${WORD_ENDS}`,
  'g',
)
/** A comma, semicolon or colon that leads up to nothing but another, or the end of a bracket. Polish `[w:]` is meant. */
const LEADS_NOWHERE = new RegExp(
  `(?!:${FORMATTING}\\])[,;:](${FORMATTING})(?: (?=${FORMATTING}[:;]${WORD_ENDS})| ?(?=${FORMATTING}[)\\]]))`,
  'g',
)
const MAY_MEET = new RegExp(` ${FORMATTING}[.,:;]|[,;:]${FORMATTING} ?${FORMATTING}[)\\]]`)
const MEETING_IN_FIELD = / (?=[.,](?!\w))|[,;:](?= [:;]| ?[)\]])/g

/** Before a mark or bracket, whatever formatting or quotation ends between them. */
const NEEDLESS_SOFT_STOP = new RegExp(
  `${SOFT_STOP}(?=(?:${SPAN_END}|${LINK_END}|\\s?[”’»“‘«"'])*${FORMATTING}\\s?${FORMATTING}[.,;:?!()[\\]/–—])`,
  'g',
)

export const withSoftStopsSettled = (marks: string): string =>
  marks.includes(SOFT_STOP) ? marks.replace(NEEDLESS_SOFT_STOP, '').replaceAll(SOFT_STOP, '.') : marks

/** Marks that meet inside a field are the user's own, and stay. */
export const sealMeetingMarks = (field: string): string => field.replace(MEETING_IN_FIELD, seal)

function merged(first: string, second: string, before: string): [string, string] {
  if (first === second || (second === '.' && /[?!]/.test(first))) return [first, '']
  if (second === '.') return ['', second]
  // A short word before a full stop is likely an abbreviation.
  if (first === '.') return [/(?<!\p{L})\p{L}{1,4}$/u.test(before) ? first : '', second]
  return /[?!]/.test(first) ? [first, second] : [first, '']
}

/** Takes and gives citeproc's output, with our marks in it. */
export function withoutStrayPunctuation(marks: string): string {
  if (!MAY_MEET.test(marks) || marks.includes('. . .')) return marks
  const tidied = marks
    .replace(
      MARK_AFTER_SPACE,
      (_, first: string | undefined, closers: string, between: string, second: string, at: number) => {
        if (!first) return between + second
        const [kept, last] = merged(first, second, marks.slice(Math.max(0, at - 6), at))
        return kept + closers + between + last
      },
    )
    .replace(LEADS_NOWHERE, '$1')
  return tidied === marks ? marks : withoutStrayPunctuation(tidied)
}
