// Citations that the style's layout prints.
import type { CiteOptions } from '../../csl/engine/citation-printer'
import type { Cite } from '../../csl/engine/cite'
import { afterLastCite, citesIn, withSemicolons, withWordsOutside } from '../../model/cites'
import { type Gap, gapsIn, isDate, isLetter, isLocator, isNumber } from '../../model/parts'
import { joined, type Rich } from '../../model/rich-text'
import type { WorkSet } from '../works/work-set'
import { type CitedWork, inFull, keepOrder } from './cited-work'
import { withCommasInQuotes } from './quotes'

export const PRETEXT: Rich = [{ kind: 'pretext', children: [] }, ' ']

const COMMA = /^, ?$/

/** In `[1, p. 5, 2]` and `(Ash 2001, 5, 2003)`, the next work reads as one more page. */
function runsIntoNextWork({ text, before, after }: Gap): boolean {
  if (!isLocator(before) || !after || after.cite === before?.cite) return false
  return COMMA.test(text) && (isNumber(after) || isDate(after) || isLetter(after))
}

/** Semicolons where a comma would not show where one work ends and the next starts. */
function withWorksApart(printed: Rich, works: readonly CitedWork[]): Rich {
  if (works.length < 2 || !works.some(({ locator, before, after }) => locator ?? before ?? after.length)) return printed
  const hasWords = works.some(({ before, after }) => before ?? after.length)
  return hasWords || gapsIn(printed).some(runsIntoNextWork) ? withSemicolons(printed, COMMA) : printed
}

/** What the style prints for these cites, which may be nothing. */
export function printCites(set: WorkSet, works: CitedWork[], cites: Cite[], options: CiteOptions): Rich {
  const printed = set.citations.cite(cites, keepOrder(works) ? { ...options, unsorted: true } : options)
  const apart = withWorksApart(printed, works)
  if (works.some(({ before, after }) => before ?? after.length))
    return withWordsOutside(withCommasInQuotes(apart, set.style))
  // A comma between works must not be weaker than the ones before and in a locator that we append.
  const appended = set.facts.citation.prints.includes('locator')
    ? []
    : works.flatMap(({ locator }) => locator?.value ?? [])
  return appended.length ? withSemicolons(apart, appended.join('').includes(',') ? COMMA : /^,$/) : apart
}

/** A citation as the style prints it, with a plain form of the works of which the style prints nothing. */
export function printWhole(set: WorkSet, works: CitedWork[], cites: Cite[], options: CiteOptions = {}): Rich {
  const printed = printCites(set, works, cites, options)
  const shown = citesIn(printed).map(({ entry }) => entry)
  const plain = (work: number): Rich =>
    set.form === 'number' ? set.labelOf(work) : (set.shorthandOf(work) ?? set.fallback(work))
  const others = works.flatMap((cited) => (shown.includes(cited.work) ? [] : [inFull(set, cited, plain(cited.work))]))
  if (!others.length) return printed
  const { prefix, suffix } = set.facts.affixes
  return printed.length
    ? afterLastCite(printed, ['; ', ...joined(others, '; ')])
    : [prefix, ...joined(others, '; '), suffix]
}

export function withUnknown(text: Rich, keys: readonly string[], separator: string): Rich {
  return keys.length ? afterLastCite(text, [keys.map((key) => separator + key).join('')]) : text
}
