// The a or b that tells two works of one author and year apart. citeproc adds it to the first year that it prints, so
// an undated work's is lost or lands on the access date, and a style that has its own place for it can get it twice.
import type { CslItem } from '../../model/entry'
import {
  type FoundPart,
  type Gap,
  gapsIn,
  innermostPartsIn,
  isDate,
  isLetter,
  NO_DATE,
  OWN_DATES,
  partOf,
  spliced,
  withGaps,
} from '../../model/parts'
import { plainText, type Rich } from '../../model/rich-text'
import type { Area } from '../styles/facts'

export interface Letter {
  text: string
  /** The source of the date by which the work is cited. Without one, the letter stays where citeproc puts it. */
  follows?: string
}

/** 0 is a, 25 is z and 26 is aa. */
export function letterAt(index: number): string {
  return (index < 26 ? '' : letterAt(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26))
}

/** "2001a", but "in press-a". */
export const withLetterJoined = (date: string, letter: string): string =>
  date + (letter && !/\d$/.test(date) ? '-' : '') + letter

/** The end of the first date from one of these sources, which are in order of preference. */
function dateFrom(parts: readonly FoundPart[], sources: readonly string[]): FoundPart | undefined {
  const source = sources.find((one) => parts.some((part) => isDate(part) && part.source === one))
  const from = parts.slice(parts.findIndex((part) => isDate(part) && part.source === source))
  const end = from.findIndex((part) => part.source !== source)
  return source === undefined ? undefined : from.slice(0, end < 0 ? undefined : end).findLast(isDate)
}

/** What a letter has to follow. A few styles cite an undated work by the year in which it was read. */
export function dateShownIn(printed: Rich): string | undefined {
  const parts = innermostPartsIn(printed)
  return (dateFrom(parts, OWN_DATES) ?? parts.find(isDate))?.source
}

function jointAfter({ source }: FoundPart, { issued }: CslItem): string {
  if (source === NO_DATE.long) return ' '
  const isInWords = source === 'issued' ? /\D$/.test(issued?.literal ?? '') : OWN_DATES.includes(source)
  return isInWords ? '-' : ''
}

/** A label such as Ash01a has the letter in it. */
const holdsLetter = (part?: FoundPart): boolean => isLetter(part) || part?.source === 'citation-label'

const runsIntoNext = (gap?: Gap): boolean => gap?.text === '' && gap.after !== undefined && !isLetter(gap.after)

/** An entry may repeat its date with the letter, as in a heading. A cite has it once. */
function withoutStrayLetters(printed: Rich, letter: Letter, area: Area): Rich {
  const gaps = gapsIn(printed)
  const stray = gaps.find(({ text, before, after }, at) => {
    if (!isLetter(after)) return false
    if (text && letter.follows && runsIntoNext(gaps[at + 1])) return true
    if (before?.source === 'accessed' && letter.follows !== 'accessed') return true
    return area === 'citation' ? gaps.slice(0, at).some((gap) => holdsLetter(gap.after)) : !text && holdsLetter(before)
  })
  if (!stray?.after) return printed
  const start = /^[\s-]*$/.test(stray.text) && !runsIntoNext(gaps[gaps.indexOf(stray) + 1]) ? stray.start : stray.end
  return withoutStrayLetters(spliced(printed, { start, end: stray.after.end }, []), letter, area)
}

/** Some styles close the date before its letter, as in "(2001)a". Those marks move behind the letter. */
function withLettersAtDates(printed: Rich, item: CslItem): Rich {
  const joints = gapsIn(printed).filter(
    ({ text, before, after }) => before && isDate(before) && isLetter(after) && /^(?:[.:)\]]+-?)?$/.test(text),
  )
  return withGaps(printed, ({ start, text, before }) => {
    if (before && joints.some((joint) => joint.start === start)) return jointAfter(before, item)
    const marks = joints.find(({ end }) => end === before?.start)?.text.replace('-', '') ?? ''
    return text.startsWith(marks) ? text : marks + text
  })
}

/** A cite or entry with its letter after its date. It comes back without one if it has no date. */
export function withLetter(original: Rich, letter: Letter, item: CslItem, area: Area): Rich {
  const printed = withLettersAtDates(withoutStrayLetters(original, letter, area), item)
  const parts = innermostPartsIn(printed)
  const date = letter.follows && dateFrom(parts, OWN_DATES.includes(letter.follows) ? OWN_DATES : [letter.follows])
  if (!date || parts.some(holdsLetter)) return printed
  const space = runsIntoNext(gapsIn(printed).find(({ start }) => start === date.end)) ? ' ' : ''
  const addition = [jointAfter(date, item), ...partOf('year-suffix', [letter.text]), space]
  return spliced(printed, { start: date.end, end: date.end }, addition)
}

/** An entry that prints no date still has to be found from its citations. `date` is as in "n.d.-a". */
export function withDateAtEnd(entry: Rich, date: string): Rich {
  const parts = innermostPartsIn(entry)
  if (parts.some(holdsLetter)) return entry
  const text = plainText(entry).trimEnd()
  const end = text.length - Number(text.endsWith('.') && (parts.at(-1)?.end ?? 0) < text.length)
  return spliced(entry, { start: end, end }, [' (', ...partOf('year-suffix', [date]), ')'])
}
