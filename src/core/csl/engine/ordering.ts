// Sorts as citeproc does, but asks for a work's later sort keys only where its first one ties with another's.
import { USUAL_PRESORT } from '../../model/entry'
import { oncePer } from '../../model/memo'
import type { AreaFacts } from '../styles/facts'
import type { Style } from '../styles/style'
import type { Formatter } from './formatter'
import type { NumberedItem, PreparedItem } from './prepared-item'
import { sortingIn } from './sorted-as'
import type { SortArea, SortKey } from './types'

const ASCENDING = { descends: false, isNumber: false }

type KeyOf = (work: number, index: number) => SortKey

const collatorOf = oncePer(
  ({ locale }: Style) => new Intl.Collator(locale, { sensitivity: 'base', ignorePunctuation: true, numeric: true }),
)

/** Each key is found when it is first needed. */
function keysOf(items: readonly NumberedItem[], area: SortArea, formatter: Formatter): KeyOf {
  const [first, all] = (['first', 'all'] as const).map((which) =>
    oncePer((item: NumberedItem) => formatter.sortKeys(item, area, which)),
  )
  return (work, index) => (index ? all : first)?.(items[work] as NumberedItem)[index]
}

/** A missing key comes last in either direction. */
function compareBy(keyOf: KeyOf, keys: AreaFacts['sortKeys'], style: Style): (one: number, other: number) => number {
  return (one, other) => {
    for (const [index, { descends }] of keys.entries()) {
      const [a, b] = [keyOf(one, index), keyOf(other, index)]
      if (a === b) continue
      if (a === undefined || b === undefined) return a === undefined ? 1 : -1
      const order = collatorOf(style).compare(a, b)
      if (order) return descends ? -order : order
    }
    return 0
  }
}

/** The indexes of `items` in the order of the style's list. */
export function listOrder(items: readonly PreparedItem[], formatter: Formatter): number[] {
  const { style, facts } = formatter
  const { sortKeys } = facts.bibliography
  const numbered = items.map((item, work) => ({ item, number: work + 1 }))
  const inStyle = compareBy(keysOf(numbered, 'bibliography_sort', formatter), sortKeys, style)
  const presorts = items.map(({ csl }) => sortingIn(csl).presort ?? USUAL_PRESORT)
  // A list in the order of citation is not sorted at all.
  const byPresort = compareBy((work) => presorts[work], sortKeys[0]?.isNumber === false ? [ASCENDING] : [], style)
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
  const keyOf = keysOf(items, 'citation_sort', formatter)
  // The authors are one more key, which sorts in the direction of the style's first.
  const directions = [...citation.sortKeys.slice(0, Number(groupsByAuthors)), ...citation.sortKeys]
  const sortedBy = (order: number[], by: KeyOf): number[] => order.sort(compareBy(by, directions, formatter.style))
  if (!groupsByAuthors || items.length < 2) return sortedBy([...items.keys()], keyOf)

  // Works by the same authors are brought together, and then all take the place of the first of them.
  const authors = items.map(({ item }) => authorsKey(item, formatter))
  const after = (leading: SortKey[]) => (work: number, index: number) =>
    index ? keyOf(work, index - 1) : leading[work]
  const grouped = sortedBy([...items.keys()], after(authors))
  const ranks: SortKey[] = []
  let groupKey: SortKey
  grouped.forEach((work, at) => {
    if (at === 0 || authors[work] !== authors[grouped[at - 1] as number]) groupKey = keyOf(work, 0)
    ranks[work] = `${groupKey}${at}`
  })
  return sortedBy(grouped, after(ranks))
}
