// Citations in styles that give a work a number or a label.
import type { Locator } from '../../csl/engine/cite'
import { citeOf, withoutBrackets } from '../../model/cites'
import { isLocator, isNumber, withGaps } from '../../model/parts'
import { joined, plainText, type Rich } from '../../model/rich-text'
import { inTemplate } from '../works/numbers'
import type { WorkSet } from '../works/work-set'
import { type CitedWork, inFull, keepOrder, toCite } from './cited-work'
import { printWhole, withUnknown } from './in-style'

/** Whether a word sets the locator off from the number: its label, or one of its own as in `Clause 6`. */
const isNamed = ({ label, value }: Locator): boolean => label !== undefined || /^[\p{L}§¶][^\d\s,]*\s\S*\d/u.test(value)

/** Whether it has a comma of its own, so that a comma would not show where the next work starts. */
const hasComma = ({ locator, after }: CitedWork): boolean =>
  after.length > 0 || (locator !== undefined && (!isNamed(locator) || locator.value.includes(',')))

/** The inside of a numeric citation: ascending, with three or more in a row as a range. */
function printNumbers(set: WorkSet, works: CitedWork[], unknownKeys: string[]): Rich {
  const rankOf = ({ work }: CitedWork): number => set.rankOf(work)
  const isBare = ({ work, locator, before, after }: CitedWork): boolean =>
    !locator && !before && !after.length && !set.shorthandOf(work)
  const inOrder = keepOrder(works) ? works : works.toSorted((a, b) => rankOf(a) - rankOf(b))
  const runs: CitedWork[][] = []
  for (const cited of inOrder) {
    const run = runs.at(-1)
    const last = run?.at(-1)
    if (run && last && rankOf(last) + 1 === rankOf(cited) && isBare(last) && isBare(cited)) run.push(cited)
    else runs.push([cited])
  }
  const print = (cited: CitedWork): Rich =>
    inFull(set, cited, set.labelOf(cited.work), cited.locator && isNamed(cited.locator) ? ' ' : ', ')
  const parts = runs.flatMap((run): Rich[] => {
    const [first, last] = [run[0] as CitedWork, run.at(-1) as CitedWork]
    const between = run.slice(1, -1).flatMap(({ work }) => citeOf(work, []))
    return between.length ? [[...print(first), '–', ...between, ...print(last)]] : run.map(print)
  })
  // After a locator and a comma, a number would read as one more page, unless a locator of its own follows it.
  const runsOn = inOrder.some(({ locator }, at) => !locator && inOrder[at - 1]?.locator)
  const separator = runsOn || keepOrder(works) || works.some(hasComma) ? '; ' : ', '
  return withUnknown(joined(parts, separator), unknownKeys, separator)
}

/** Some styles count on the label of a locator to set it off from the number, and free text has none. */
function withLocatorsSetOff(printed: Rich, works: readonly CitedWork[]): Rich {
  const unnamed = works.flatMap(({ work, locator }) => (locator && !isNamed(locator) ? work : []))
  if (!unnamed.length) return printed
  return withGaps(printed, ({ text, before, after }) => {
    const runsOn = isNumber(before) && isLocator(after) && text.trim() === ''
    return runsOn && unnamed.includes(after?.cite?.entry as number) ? ', ' : text
  })
}

export function printNumeric(set: WorkSet, works: CitedWork[], unknownKeys: string[] = []): Rich {
  if (set.template) return inTemplate(set.template, printNumbers(set, works, unknownKeys))
  return withUnknown(withLocatorsSetOff(printWhole(set, works, works.map(toCite)), works), unknownKeys, ', ')
}

/** Without brackets and on the line, as in "see ref. 3". */
export function printBareNumeric(set: WorkSet, works: CitedWork[], unknownKeys: string[] = []): Rich {
  if (set.form === 'number') return printNumbers(set, works, unknownKeys)
  return withoutBrackets(printNumeric(set, works, unknownKeys))
}

export function startsRaised(rich: Rich): boolean {
  const first = rich.find((node) => plainText([node]) !== '')
  return typeof first === 'object' && (first.kind === 'superscript' || startsRaised(first.children))
}
