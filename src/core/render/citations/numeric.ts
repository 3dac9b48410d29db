// Citations in styles that give a work a number or a label.
import { joined, plainText, type Rich } from '../../model/rich-text'
import { inTemplate } from '../works/numbered'
import type { WorkSet } from '../works/work-set'
import { amongWords, type CitedWork, keepOrder, labelOf, toCite, workNode } from './cited-work'
import { printWhole, withoutBrackets, withUnknown } from './in-style'
import { type Locator, withLabel } from './locators'

/** Whether a word sets the locator off from the number: its label, or one of its own as in `Clause 6`. */
const isNamed = ({ label, value }: Locator): boolean => label !== undefined || /^[\p{L}§¶][^\d\s,]*\s\S*\d/u.test(value)

/** Whether it has a comma of its own, so that a comma would not show where the next work starts. */
const hasComma = ({ locator, after }: CitedWork): boolean =>
  after.length > 0 || (locator !== undefined && (!isNamed(locator) || locator.value.includes(',')))

function printNumber(set: WorkSet, cited: CitedWork): Rich {
  const { work, locator } = cited
  const place = locator ? `${isNamed(locator) ? ' ' : ', '}${withLabel(locator, set)}` : ''
  return amongWords(cited, workNode(work, [...labelOf(set, work), ...(place ? [place] : [])]))
}

/** The inside of a numeric citation: ascending, with three or more in a row as a range. */
function printNumbers(set: WorkSet, works: CitedWork[], unknownKeys: string[]): Rich {
  const numberOf = ({ work }: CitedWork): number => set.numberOf(work)
  const isBare = ({ work, locator, before, after }: CitedWork): boolean =>
    !locator && !before && !after.length && !set.shorthandOf(work)
  const runs: CitedWork[][] = []
  for (const cited of keepOrder(works) ? works : works.toSorted((a, b) => numberOf(a) - numberOf(b))) {
    const run = runs.at(-1)
    const last = run?.at(-1)
    if (run && last && numberOf(last) + 1 === numberOf(cited) && isBare(last) && isBare(cited)) run.push(cited)
    else runs.push([cited])
  }
  const parts = runs.flatMap((run) => {
    const numbers = run.map((cited) => printNumber(set, cited))
    return run.length < 3 ? numbers : [joined([numbers[0] as Rich, numbers.at(-1) as Rich], '–')]
  })
  const separator = keepOrder(works) || works.some(hasComma) ? '; ' : ', '
  return withUnknown(joined(parts, separator), unknownKeys, separator)
}

/** Some styles count on the label of a locator to set it off, and free text has none. */
function runsIntoNumber(set: WorkSet, { work, locator }: CitedWork, printed: Rich): boolean {
  if (!locator || isNamed(locator)) return false
  const text = plainText(printed)
  return text
    .slice(0, text.lastIndexOf(locator.value))
    .trimEnd()
    .endsWith(`${set.numberOf(work)}`)
}

export function printNumeric(set: WorkSet, works: CitedWork[], unknownKeys: string[] = []): Rich {
  if (set.template) return inTemplate(set.template, printNumbers(set, works, unknownKeys))
  const print = (asSuffix: CitedWork[]): Rich =>
    printWhole(
      set,
      works,
      works.map((cited) => toCite(set, cited, asSuffix.includes(cited))),
    )
  const printed = print([])
  const runOn = works.filter((cited) => runsIntoNumber(set, cited, printed))
  return withUnknown(runOn.length ? print(runOn) : printed, unknownKeys, ', ')
}

/** Without brackets and on the line, as in "see ref. 3". */
export function printBareNumeric(set: WorkSet, works: CitedWork[], unknownKeys: string[] = []): Rich {
  if (set.style.form === 'number') return printNumbers(set, works, unknownKeys)
  return withoutBrackets(printNumeric(set, works, unknownKeys))
}

export function startsRaised(rich: Rich): boolean {
  const first = rich.find((node) => plainText([node]) !== '')
  return typeof first === 'object' && (first.kind === 'superscript' || startsRaised(first.children))
}
