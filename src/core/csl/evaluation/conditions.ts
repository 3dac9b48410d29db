// Evaluates the conditions of a style, its <if> and <else-if>, for a work and without citeproc.
import type { CslNode } from '../../model/csl-node'
import type { CslDate, CslItem } from '../../model/entry'

/** Undefined where it cannot be told. */
export type Verdict = boolean | undefined

/** Answers one test of a condition: `variable="author editor"` makes two. */
type Test = (item: CslItem, attribute: string, value: string) => Verdict

/** Variables that citeproc makes up, or that come with a citation. */
const DERIVED =
  /^(?:citation-|first-|locator|year-suffix$|page-first$|hereinafter$|country$|language-name)|-(?:short|main|sub)$/

export const words = (list: string | undefined): string[] => list?.trim().split(/\s+/) ?? []

export const isNumeric = (value: unknown): boolean =>
  typeof value === 'string' && /^\d+[a-z]*(?:\s*[-–,&]|$)/i.test(value)

const isUncertain = (value: unknown): boolean => Boolean((value as CslDate | undefined)?.circa)

/** Whether citeproc finds the variable. An uncertain date gets no verdict, which gives its work a shape of its own. */
export function has(item: CslItem, variable: string): Verdict {
  const value = item[variable]
  if (value === undefined) return DERIVED.test(variable) ? undefined : false
  if (typeof value === 'string' || Array.isArray(value)) return value.length ? true : undefined
  return (value as CslDate | null)?.['date-parts']?.[0]?.[0] && !isUncertain(value) ? true : undefined
}

/** Answers only what is sure, wherever and however the work is cited. */
export const inEveryCite: Test = (item, attribute, value) => {
  if (attribute === 'variable') return has(item, value)
  if (attribute === 'is-uncertain-date' && has(item, value) !== undefined) return false
  return attribute === 'is-numeric' && has(item, value) === false ? false : undefined
}

/** Answers everything, as for an entry or a first cite with no locator. */
export const inFirstCite: Test = (item, attribute, value) => {
  if (attribute === 'variable') return Boolean(item[value])
  if (attribute === 'is-uncertain-date') return isUncertain(item[value])
  if (attribute === 'is-numeric') return isNumeric(item[value])
  return attribute === 'position' && value === 'first'
}

/** The same for works to which `inEveryCite` gives the same answers. */
export function shapeOf(item: CslItem): string {
  const variables = Object.keys(item).map((variable) => (has(item, variable) ? variable : `${variable}?`))
  return `${item.type} ${variables.sort()}`
}

/** The same for works to which `inFirstCite` gives the same answers. */
export function firstCiteShapeOf(item: CslItem): string {
  let shape = item.type
  for (const variable in item) {
    const value = item[variable]
    if (value) shape += ` ${variable}${isNumeric(value) ? '#' : isUncertain(value) ? '~' : ''}`
  }
  return shape
}

/** Whether the condition of a branch of a `<choose>` holds for a work. */
export function holds({ name, attrs }: CslNode, item: CslItem, test: Test): Verdict {
  if (name === 'else') return true
  const verdicts: Verdict[] = []
  for (const attribute in attrs) {
    // To citeproc, a list of types is one test that any of them passes, whatever `match` says.
    if (attribute === 'type') verdicts.push(words(attrs.type).includes(item.type))
    else if (attribute !== 'match')
      for (const value of words(attrs[attribute])) verdicts.push(test(item, attribute, value))
  }
  const isOpen = verdicts.includes(undefined)
  const { match = 'all' } = attrs
  if (match === 'all') return verdicts.includes(false) ? false : isOpen || !verdicts.length ? undefined : true
  if (match !== 'any' && match !== 'none') return undefined
  return verdicts.includes(true) ? match === 'any' : isOpen ? undefined : match === 'none'
}
