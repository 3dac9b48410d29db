// citeproc reads a locator with a parser of its own, which adds digits to some and takes others for a work's number.
// So it prints a stand-in, which we replace. A cite is then printed only once for all the pages of its work.
import { shieldText } from '../../model/markers'
import { type FoundPart, type Gap, gapsIn, isDate, isLetter, isLocator, spliced } from '../../model/parts'
import type { Rich } from '../../model/rich-text'
import type { Locator, Term } from './cite'
import { inSpan } from './output-format'
import type { CitationItem } from './types'

/** Numeric to a style, but with a letter, since citeproc would collapse a bare number into a range with its neighbours. */
const STAND_IN = { one: '1a', several: '1a, 3a', free: 'x' }

/** Words, as after "s.v.", are left to citeproc, which curls their quotes. */
const isInWords = ({ label, value }: Locator): boolean => label !== undefined && !/\d|^[\w–]{1,12}$/.test(value)

/** Free text goes through the style as a page, which gives it the right place and punctuation. */
export function standInFor(locator: Locator): Pick<CitationItem, 'label' | 'locator'> {
  const { label, value, isPlural } = locator
  if (isInWords(locator)) return { label, locator: shieldText(value) }
  return { label: label ?? 'page', locator: STAND_IN[label ? (isPlural ? 'several' : 'one') : 'free'] }
}

/** A cite's suffix that holds the place of a locator which the style leaves out. */
export const APPENDED_STAND_IN = `, ${inSpan('variable locator', STAND_IN.free)}`

/** A locator with its short label, for where the style's layout does not print it. */
export function withLabel({ label, value, isPlural }: Locator, term: Term): string {
  const word = label && term(label, 'short', isPlural)
  return word ? `${word}\u00a0${value}` : value
}

const isPageLabel = (part?: FoundPart): boolean =>
  part?.role === 'label' ? part.source === 'locator' : part?.role === 'term' && part.source === 'page'

const isBlank = (text: string): boolean => /^[.\s]*$/.test(text)

/** Some styles label a locator with the label of the work's own pages. */
export const followsLabelOfPages = ({ before, text, after }: Gap): boolean =>
  isLocator(after) && before?.role === 'label' && before.source === 'page' && isBlank(text)

/** The word for page as a style may type it into an affix, in place of the term. */
function typedLabel(term: Term): string {
  const terms = ['long', 'short'].flatMap((form) => [term('page', form), term('page', form, true)])
  const words = [...terms, 'pp', 'p', 'S'].map((word) => word.replace(/[^\p{L}\p{M}]/gu, '')).filter(Boolean)
  return `(?<!\\p{L})(?:${words.join('|')})(?!\\p{L})\\.?`
}

function withoutPageLabel(cite: Rich, term: Term): Rich {
  const gaps = gapsIn(cite)
  const [before, after] = [gaps.find((gap) => isLocator(gap.after)), gaps.findLast((gap) => isLocator(gap.before))]
  if (!before || !after) return cite
  if (before.before && (followsLabelOfPages(before) || isPageLabel(before.before))) {
    const end = isBlank(before.text) ? before.end : before.start
    return withoutPageLabel(spliced(cite, { start: before.before.start, end }, []), term)
  }
  if (after.after && isPageLabel(after.after) && isBlank(after.text))
    return spliced(cite, { ...after, end: after.after.end }, [])
  const leading = new RegExp(`${typedLabel(term)}\\s*$`, 'iu').exec(before.text)?.[0].length ?? 0
  const trailing = new RegExp(`^\\.?\\s*${typedLabel(term)}`, 'iu').exec(after.text)?.[0].length ?? 0
  const shortened = spliced(cite, { start: after.start, end: after.start + trailing }, [])
  return spliced(shortened, { start: before.end - leading, end: before.end }, [])
}

/** Puts the locator in the place of its stand-in. */
export function withLocator(cite: Rich, locator: Locator, isAppended: boolean, term: Term): Rich {
  if (isInWords(locator) && !isAppended) return cite
  const labelled = locator.label || isAppended ? cite : withoutPageLabel(cite, term)
  const gaps = gapsIn(labelled)
  const [before, after] = [gaps.find((gap) => isLocator(gap.after)), gaps.findLast((gap) => isLocator(gap.before))]
  if (!before || !after) return cite
  const text = isAppended ? withLabel(locator, term) : locator.value
  const printed = spliced(labelled, { start: before.end, end: after.start }, [text])
  // Some styles forget the delimiter, and page 5 of 2001 would be 20015.
  const runsOn = !before.text && before.before && (isDate(before.before) || isLetter(before.before))
  return runsOn ? spliced(printed, before, [', ']) : printed
}
