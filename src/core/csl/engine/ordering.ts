// Sorts as citeproc does, but asks for a work's later sort keys only where its first one ties with another's.
import type { Formatter } from './formatter'
import type { SortArea, SortDirections, SortKey } from './types'
import type { NumberedWork, Work } from './work'

const collators = new Map<string, Intl.Collator>()

function collatorFor(locale: string): Intl.Collator {
  const collator =
    collators.get(locale) ?? new Intl.Collator(locale, { sensitivity: 'base', ignorePunctuation: true, numeric: true })
  collators.set(locale, collator)
  return collator
}

/** A work's sort keys, each found when it is first needed. */
class Keys {
  private first: SortKey[] | undefined
  private all: SortKey[] | undefined

  constructor(
    private readonly work: NumberedWork,
    private readonly area: SortArea,
    private readonly formatter: Formatter,
  ) {}

  at(index: number): SortKey {
    if (index === 0) this.first ??= this.formatter.sortKeys(this.work, this.area, 'first')
    else this.all ??= this.formatter.sortKeys(this.work, this.area, 'all')
    return (index === 0 ? this.first : this.all)?.[index]
  }
}

/** A missing key comes last in either direction. */
function compareBy<Item>(
  keyOf: (item: Item, index: number) => SortKey,
  directions: SortDirections,
  locale: string,
): (one: Item, other: Item) => number {
  return (one, other) => {
    for (const [index, [less, greater]] of directions.entries()) {
      const [a, b] = [keyOf(one, index), keyOf(other, index)]
      if (a === b) continue
      if (a === undefined || b === undefined) return a === undefined ? 1 : -1
      const order = collatorFor(locale).compare(a, b)
      if (order) return order < 0 ? less : greater
    }
    return 0
  }
}

/** The indexes of `works` in the order of the style's list. */
export function listOrder(works: readonly NumberedWork[], formatter: Formatter): number[] {
  const { sortDirections, sortLocale } = formatter.facts
  const keys = works.map((work) => new Keys(work, 'bibliography_sort', formatter))
  const keyOf = (work: number, index: number): SortKey => keys[work]?.at(index)
  return [...works.keys()].sort(compareBy(keyOf, sortDirections.bibliography_sort, sortLocale))
}

/** Works that needed more names to be told apart go by those names, as in the list, and not by an "and" between them. */
function authorsKey(work: Work, formatter: Formatter): SortKey {
  const authors = formatter.authors(work)
  return authors === work.plain?.authors ? authors : authors?.replace(` ${formatter.term('and', 'long', false)} `, ' ')
}

/** The indexes of `works` in the order in which one citation prints them. */
export function citationOrder(works: readonly NumberedWork[], formatter: Formatter): number[] {
  const { sortDirections, sortLocale, groupsByAuthors } = formatter.facts
  const keys = works.map((work) => new Keys(work, 'citation_sort', formatter))
  const sortedBy = (order: number[], keyOf: (work: number, index: number) => SortKey): number[] =>
    order.sort(compareBy(keyOf, sortDirections.citation_sort, sortLocale))
  if (!groupsByAuthors || works.length < 2) return sortedBy([...works.keys()], (work, index) => keys[work]?.at(index))

  // Works by the same authors are brought together, and then all take the place of the first of them.
  const authors = works.map(({ work }) => authorsKey(work, formatter))
  const after = (leading: SortKey[]) => (work: number, index: number) =>
    index === 0 ? leading[work] : keys[work]?.at(index - 1)
  const grouped = sortedBy([...works.keys()], after(authors))
  const places: SortKey[] = []
  let groupKey: SortKey
  grouped.forEach((work, at) => {
    if (at === 0 || authors[work] !== authors[grouped[at - 1] as number]) groupKey = keys[work]?.at(0)
    places[work] = `${groupKey}${at}`
  })
  return sortedBy(grouped, after(places))
}
