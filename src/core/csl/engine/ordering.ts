// Sorts as citeproc does, but asks for a work's later sort keys only where its first one ties with another's.
import { USUAL_PRESORT } from '../../model/entry'
import type { AreaFacts } from '../styles/facts'
import type { Formatter } from './formatter'
import type { NumberedItem, PreparedItem } from './prepared-item'
import { sortingIn } from './sorted-as'
import type { SortArea, SortKey } from './types'

const ASCENDING = { descends: false, isNumber: false }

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
    private readonly item: NumberedItem,
    private readonly area: SortArea,
    private readonly formatter: Formatter,
  ) {}

  at(index: number): SortKey {
    if (index === 0) this.first ??= this.formatter.sortKeys(this.item, this.area, 'first')
    else this.all ??= this.formatter.sortKeys(this.item, this.area, 'all')
    return (index === 0 ? this.first : this.all)?.[index]
  }
}

/** A missing key comes last in either direction. */
function compareBy(
  keyOf: (work: number, index: number) => SortKey,
  keys: AreaFacts['sortKeys'],
  locale: string,
): (one: number, other: number) => number {
  return (one, other) => {
    for (const [index, { descends }] of keys.entries()) {
      const [a, b] = [keyOf(one, index), keyOf(other, index)]
      if (a === b) continue
      if (a === undefined || b === undefined) return a === undefined ? 1 : -1
      const order = collatorFor(locale).compare(a, b)
      if (order) return descends ? -order : order
    }
    return 0
  }
}

/** The indexes of `items` in the order of the style's list. */
export function listOrder(items: readonly NumberedItem[], formatter: Formatter): number[] {
  const keys = items.map((item) => new Keys(item, 'bibliography_sort', formatter))
  const keyOf = (work: number, index: number): SortKey => keys[work]?.at(index)
  const { sortKeys } = formatter.facts.bibliography
  const { locale } = formatter.style
  const inStyle = compareBy(keyOf, sortKeys, locale)
  const presorts = items.map(({ item }) => sortingIn(item.csl).presort ?? USUAL_PRESORT)
  // A list in the order of citation is not sorted at all.
  const byPresort = compareBy((work) => presorts[work], sortKeys[0]?.isNumber === false ? [ASCENDING] : [], locale)
  return [...items.keys()].sort((one, other) => byPresort(one, other) || inStyle(one, other))
}

/** Works that needed more names to be told apart go by those names, as in the list, and not by an "and" between them. */
function authorsKey(item: PreparedItem, formatter: Formatter): SortKey {
  const authors = formatter.authors(item)
  return authors === item.plain?.authors ? authors : formatter.authors(item, true)
}

/** The indexes of `items` in the order in which one citation prints them. */
export function citationOrder(items: readonly NumberedItem[], formatter: Formatter): number[] {
  const { citation, groupsByAuthors } = formatter.facts
  const keys = items.map((item) => new Keys(item, 'citation_sort', formatter))
  // The authors are one more key, which sorts in the direction of the style's first.
  const directions = [...citation.sortKeys.slice(0, Number(groupsByAuthors)), ...citation.sortKeys]
  const sortedBy = (order: number[], keyOf: (work: number, index: number) => SortKey): number[] =>
    order.sort(compareBy(keyOf, directions, formatter.style.locale))
  if (!groupsByAuthors || items.length < 2) return sortedBy([...items.keys()], (work, index) => keys[work]?.at(index))

  // Works by the same authors are brought together, and then all take the place of the first of them.
  const authors = items.map(({ item }) => authorsKey(item, formatter))
  const after = (leading: SortKey[]) => (work: number, index: number) =>
    index === 0 ? leading[work] : keys[work]?.at(index - 1)
  const grouped = sortedBy([...items.keys()], after(authors))
  const ranks: SortKey[] = []
  let groupKey: SortKey
  grouped.forEach((work, at) => {
    if (at === 0 || authors[work] !== authors[grouped[at - 1] as number]) groupKey = keys[work]?.at(0)
    ranks[work] = `${groupKey}${at}`
  })
  return sortedBy(grouped, after(ranks))
}
