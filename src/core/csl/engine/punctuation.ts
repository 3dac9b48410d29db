// Where a work lacks a field, a style's delimiters and affixes can meet, as in "vol. 1. , Reading". citeproc merges two
// marks only if nothing stands between them. Fields are safe from this: `prepareItem` seals such spaces in them.
import { SPAN_END, SPAN_NAME_END, SPAN_START } from '../../model/markers'

const FORMATTING = `(?:${SPAN_END}|${SPAN_START}[\\w-]+${SPAN_NAME_END})*`
/** A comma or full stop after a space, with the mark before that space if there is one. */
const STRAY_MARK = new RegExp(
  `(?:([.,;:?!])([”’»]?${FORMATTING}))?(?<! ) +(${FORMATTING}) *([.,])(?=${FORMATTING}(?: |$))`,
  'g',
)
const MAY_HAVE_ONE = new RegExp(` ${FORMATTING}[.,]`)

function merged(first: string, second: string, before: string): [string, string] {
  if (first === second || (second === '.' && /[?!]/.test(first))) return [first, '']
  if (second === '.') return ['', second]
  // A short word before a full stop is likely an abbreviation.
  if (first === '.') return [/(?<!\p{L})\p{L}{1,4}$/u.test(before) ? first : '', second]
  return /[?!]/.test(first) ? [first, second] : [first, '']
}

/** Takes and gives citeproc's output, with our marks in it. */
export function withoutStrayPunctuation(marks: string): string {
  if (!MAY_HAVE_ONE.test(marks) || marks.includes('. . .')) return marks
  const tidied = marks.replace(
    STRAY_MARK,
    (_, first: string | undefined, closers: string, between: string, second: string, at: number) => {
      if (!first) return between + second
      const [kept, last] = merged(first, second, marks.slice(Math.max(0, at - 6), at))
      return kept + closers + between + last
    },
  )
  return tidied === marks ? marks : withoutStrayPunctuation(tidied)
}
