// Where a work lacks a field, a style's delimiters and affixes can meet, as in "vol. 1. , Reading" or "(Lakeside: )".
// citeproc merges only some such marks. Fields are safe from this, since `sealMeetingMarks` hides theirs.
import { SPAN_END, SPAN_NAME_END, SPAN_START, seal } from '../../model/markers'

const FORMATTING = `(?:${SPAN_END}|${SPAN_START}[\\w-]+${SPAN_NAME_END})*`
const WORD_ENDS = `(?=${FORMATTING}[”’»]?${FORMATTING}(?: |$))`
/** A comma or full stop after a space, with the mark before that space if there is one. */
const MARK_AFTER_SPACE = new RegExp(
  `(?:([.,;:?!])([”’»]?${FORMATTING}))?(?<! ) +(${FORMATTING}) *([.,])${WORD_ENDS}`,
  'g',
)
/** A comma, semicolon or colon that leads up to nothing but another mark or the end of a bracket. */
const LEADS_NOWHERE = new RegExp(`[,;:](${FORMATTING}) ?(?=${FORMATTING}(?:[.:;]${WORD_ENDS}|[)\\]]))`, 'g')
/** As in "n.d.,.", where the abbreviation's full stop can end the sentence too. */
const BETWEEN_FULL_STOPS = new RegExp(`(?<=\\.)[,;:](${FORMATTING})\\.${WORD_ENDS}`, 'g')
const MAY_MEET = new RegExp(` ${FORMATTING}[.,]|[,;:]${FORMATTING} ?${FORMATTING}[.:;)\\]]`)
const MEETING_IN_FIELD = / (?=[.,](?!\w))|[,;:](?= ?[.:;)\]])/g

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
    .replace(BETWEEN_FULL_STOPS, '$1')
    .replace(LEADS_NOWHERE, '$1')
  return tidied === marks ? marks : withoutStrayPunctuation(tidied)
}
