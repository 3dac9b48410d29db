// Citations that the style's layout prints.
import type { CiteOptions } from '../../csl/engine/citation-printer'
import type { Cite } from '../../csl/engine/types'
import { joined, plainText, type Rich, splitAt } from '../../model/rich-text'
import { afterLastWork, withSemicolons, withWordsOutside, worksIn } from '../../model/work-nodes'
import type { WorkSet } from '../works/work-set'
import { type CitedWork, inFull, keepOrder, labelOf } from './cited-work'
import { withCommasInQuotes } from './quotes'

export const PRETEXT: Rich = [{ kind: 'pretext', children: [] }, ' ']

/** Adds the works of which the style printed nothing. */
function withSilentWorks(set: WorkSet, works: CitedWork[], printed: Rich): Rich {
  const shown = worksIn(printed)
  const silent = works.filter(({ work }) => !shown.includes(work))
  const added = silent.flatMap((cited) => ['; ', ...inFull(set, cited, set.fallback(cited.work))])
  return silent.length ? afterLastWork(printed, added) : printed
}

/** What the style prints for these cites, which may be nothing. */
export function printCites(set: WorkSet, works: CitedWork[], cites: Cite[], options: CiteOptions): Rich {
  const printed = set.processor.citations.cite(cites, keepOrder(works) ? { ...options, unsorted: true } : options)
  // A comma would not show where the words about one work end, and `p. 3,2` would read as two pages.
  if (works.some(({ before, after }) => before || after.length))
    return withCommasInQuotes(withWordsOutside(withSemicolons(printed, /^, ?$/)), set.style)
  const appended = works.flatMap(({ locator }) => (locator && !set.printsLocators ? [locator.value] : []))
  return appended.length ? withSemicolons(printed, appended.join('').includes(',') ? /^, ?$/ : /^,$/) : printed
}

/** A citation as the style prints it, or in a plain form if the style prints nothing of these works. */
export function printWhole(set: WorkSet, works: CitedWork[], cites: Cite[], options: CiteOptions = {}): Rich {
  const printed = printCites(set, works, cites, options)
  if (printed.length) return set.collapsesRanges ? printed : withSilentWorks(set, works, printed)
  const { prefix, suffix } = set.processor.citations.affixes
  const plain = (work: number): Rich =>
    set.style.form === 'number' ? labelOf(set, work) : (set.shorthandOf(work) ?? set.fallback(work))
  const parts = works.map((cited) => inFull(set, cited, plain(cited.work)))
  return [prefix, ...joined(parts, '; '), suffix]
}

export function withUnknown(text: Rich, keys: readonly string[], separator: string): Rich {
  return keys.length ? afterLastWork(text, [keys.map((key) => separator + key).join('')]) : text
}

export const isBracketed = (rich: Rich): boolean => /^[([（［][\s\S]*[)\]）］]$/.test(plainText(rich))

export function withoutBrackets(rich: Rich): Rich {
  return isBracketed(rich) ? splitAt(splitAt(rich, plainText(rich).length - 1)[0], 1)[1] : rich
}
