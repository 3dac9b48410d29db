import { withCapital } from '../library/tex/bibstrings'
import type { Entry } from '../model/entry'
import { withoutMarkup } from '../model/field-markup'

/** The nearest to publication comes last. */
const STAGES = [
  /\bin prep(?:aration)?\b/i,
  /\b(?:submitted|(?:under|in) (?:review|revision))\b/i,
  /\b(?:forthcoming|in press|to appear|to be published|accepted(?!:))\b/i,
]
const PAST = /^(?:(?:un)?published|retracted|withdrawn)\b/i
/** A thesis is submitted to its university and accepted for a degree, which says nothing of its coming out. */
const HANDED_IN = /\b(?:submitted|accepted) (?:to|in|for(?! publication)|by|at|as)\b/gi
const NAMES_THESIS = /\b(?:thesis|dissertation),? (?:submitted|accepted)\b/i
const AFTER_ALL_YEARS = 10_000

export interface Forthcoming {
  /** Such as "In press". */
  heading: string
  /** Stands for its year, and is later than any. */
  year: number
}

const stageIn = (text = ''): string | undefined =>
  STAGES.map((stage) => stage.exec(text)?.[0]).findLast((words) => words !== undefined)

/** For a work without a year, what its date, its `pubstate` or its note says of its coming out. */
export function forthcoming(entry: Entry): Forthcoming | undefined {
  const year = entry.text('year')
  if (year && /\d/.test(year)) return undefined
  const state = withoutMarkup(String(entry.csl.status ?? ''))
  const notes = year ?? ['status', 'note', 'howpublished', 'pages'].map((field) => entry.text(field)).join(' ')
  const said = entry.csl.type === 'thesis' || NAMES_THESIS.test(notes) ? notes.replace(HANDED_IN, '') : notes
  const words = stageIn(state) ?? (state && !year && !PAST.test(state) ? state : stageIn(said))
  if (!words) return undefined
  const stage = STAGES.findIndex((pattern) => pattern.test(words))
  const heading = withCapital(stage < 0 ? words : words.toLowerCase())
  return { heading, year: AFTER_ALL_YEARS + (stage < 0 ? STAGES.length - 1 : stage) }
}
