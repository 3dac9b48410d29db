// What can be told of a style's conditions from a work's type and from which variables it has.
import type { CslNode } from '../../../model/csl-node'
import type { CslDate, CslItem } from '../../../model/entry'

/** Variables that citeproc makes up, or that come with a citation. */
const DERIVED =
  /^(?:citation-|first-|locator|year-suffix$|page-first$|hereinafter$|country$|language-name)|-(?:short|main|sub)$/

/** Undefined where it cannot be told. */
type Verdict = boolean | undefined

/** Nothing is told of an uncertain date, so a date that a work is known to have is a certain one. */
export function has(item: CslItem, variable: string): Verdict {
  const value = item[variable]
  if (value === undefined) return DERIVED.test(variable) ? undefined : false
  if (typeof value === 'string' || Array.isArray(value)) return value.length ? true : undefined
  const date = value as CslDate | null
  return date?.['date-parts']?.[0]?.[0] && !date.circa ? true : undefined
}

/** Every verdict is the same for works of one shape. */
export function shapeOf(item: CslItem): string {
  const variables = Object.keys(item).map((variable) => (has(item, variable) ? variable : `${variable}?`))
  return `${item.type} ${variables.sort()}`
}

/** Whether a branch's condition holds for a work. */
export function holds({ name, attrs }: CslNode, item: CslItem): Verdict {
  if (name === 'else') return true
  const tests: Verdict[] = []
  for (const [test, list] of Object.entries(attrs)) {
    const values = list.trim().split(/\s+/)
    // To citeproc, a list of types is one test that any of them passes, whatever `match` says.
    if (test === 'type') tests.push(values.includes(item.type))
    else if (test === 'variable') tests.push(...values.map((variable) => has(item, variable)))
    else if (test === 'is-uncertain-date')
      tests.push(...values.map((variable) => (has(item, variable) === undefined ? undefined : false)))
    else if (test === 'is-numeric')
      tests.push(...values.map((variable) => (has(item, variable) === false ? false : undefined)))
    else if (test !== 'match') tests.push(undefined)
  }
  const some = tests.includes(true) ? true : tests.includes(undefined) ? undefined : false
  if (attrs.match === 'any') return some
  if (attrs.match === 'none') return some === undefined ? undefined : !some
  if (attrs.match && attrs.match !== 'all') return undefined
  return tests.includes(false) ? false : tests.includes(undefined) || !tests.length ? undefined : true
}

export const namesAuthors = ({ name, attrs }: CslNode): boolean =>
  name === 'names' && (attrs.variable?.split(' ').includes('author') ?? false)
