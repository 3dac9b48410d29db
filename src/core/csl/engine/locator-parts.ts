// citeproc reads a locator with a parser of its own, which adds digits to some and takes others for a work's number.
// So it prints a stand-in, which we replace. A cite is then printed only once for all the pages of its work.
import { shieldText } from '../../model/markers'
import { type FoundPart, gapsIn, isDate, isLetter, isLocator, spliced, withGaps } from '../../model/parts'
import { plainText, type Rich } from '../../model/rich-text'
import type { Locator, Term } from './cite'
import type { Formatter } from './formatter'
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

const isBlank = (text: string): boolean => /^[.\s]*$/.test(text)
const isLabelOf = (source: string, part?: FoundPart): boolean => part?.role === 'label' && part.source === source

/** The word for page as a style may type it into an affix, in place of the term. */
function typedLabel(term: Term): string {
  const terms = ['long', 'short'].flatMap((form) => [term('page', form), term('page', form, true)])
  const words = [...terms, 'pp', 'p', 'S'].map((word) => word.replace(/[^\p{L}\p{M}]/gu, '')).filter(Boolean)
  return `(?<!\\p{L})(?:${words.join('|')})(?!\\p{L})\\.?`
}

/** Takes away what calls the locator a page. `isOwn` tells the parts that stay. */
function withoutPageLabel(cite: Rich, isOwn: (part?: FoundPart) => boolean, term: Term): Rich {
  const saysPage = (part: FoundPart): boolean =>
    !isOwn(part) && (isLabelOf('locator', part) || (part.role === 'term' && part.source === 'page'))
  for (const { before, after, text, start, end } of gapsIn(cite)) {
    // Some styles label a locator with the label of the work's own pages.
    if (before && isOwn(after) && (saysPage(before) || (isLabelOf('page', before) && isBlank(text))))
      return withoutPageLabel(spliced(cite, { start: before.start, end: isBlank(text) ? end : start }, []), isOwn, term)
    if (after && isOwn(before) && saysPage(after) && isBlank(text)) return spliced(cite, { start, end: after.end }, [])
  }
  return withGaps(cite, ({ before, text, after }) => {
    const rest = isOwn(after) ? text.replace(new RegExp(`${typedLabel(term)}\\s*$`, 'iu'), '') : text
    return isLocator(before) ? rest.replace(new RegExp(`^\\.?\\s*${typedLabel(term)}`, 'iu'), '') : rest
  })
}

/** Puts the locator in the place of its stand-in. It keeps its label in a style that takes every locator for a page. */
export function withLocator(cite: Rich, locator: Locator, isAppended: boolean, { term, facts }: Formatter): Rich {
  const { label = '' } = locator
  const hasRule = label === 'page' || facts.testedLocators.includes(label)
  const isOwn = (part?: FoundPart): boolean => isLocator(part) || (label !== '' && isLabelOf('locator', part))
  const labelled = hasRule || isAppended ? cite : withoutPageLabel(cite, isOwn, term)
  const gaps = gapsIn(labelled)
  const [before, after] = [gaps.find((gap) => isLocator(gap.after)), gaps.findLast((gap) => isLocator(gap.before))]
  if (!before || !after) return cite
  const value = isInWords(locator) && !isAppended ? plainText(labelled).slice(before.end, after.start) : locator.value
  const needsLabel = isAppended || (!hasRule && !gaps.some((gap) => isLabelOf('locator', gap.after)))
  const text = needsLabel ? withLabel({ ...locator, value }, term) : value
  const printed = spliced(labelled, { start: before.end, end: after.start }, [text])
  // Some styles forget the delimiter, and page 5 of 2001 would be 20015.
  const runsOn = !before.text && before.before && (isDate(before.before) || isLetter(before.before))
  return runsOn ? spliced(printed, before, [', ']) : printed
}
