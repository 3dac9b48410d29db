import { sortingOf } from '../library/controls'
import { editorsOf } from '../library/csl/roles'
import { creatorsOf, type Entry, USUAL_PRESORT } from '../model/entry'
import { withoutMarkup } from '../model/field-markup'
import { forthcoming } from './forthcoming'
import { sortName } from './names'
import { compareValues, fieldText, toValue, type Value, yearOf } from './values'

export interface SortField {
  field: string
  descending: boolean
}

const alphabeticalKeys = new WeakMap<Entry, (Value[] | undefined)[]>()

function sortKey(entry: Entry, field: string, typeOf: (entry: Entry) => string): Value[] | undefined {
  if (field === 'author') return sortName(sortingOf(entry)?.names ?? creatorsOf(entry.csl))
  if (field === 'editor') return sortName(editorsOf(entry))
  if (field === 'type') return [typeOf(entry)]
  if (field === 'key') return [entry.key]
  const coming = (field === 'date' || field === 'year') && forthcoming(entry)
  if (coming) return [[coming.year]]
  const sortTitle = field === 'title' && sortingOf(entry)?.title
  const text = sortTitle ? withoutMarkup(sortTitle) : fieldText(entry, field)
  if (text === undefined) return undefined
  const value = toValue(text, field)
  const year = (field === 'date' || field === 'year') && typeof value === 'string' ? yearOf(entry) : undefined
  // A year in other words stays text, which sorts as later than any date.
  return [year === undefined ? value : [year]]
}

function compareKeys(a: Value[] | undefined, b: Value[] | undefined, descending = false): number {
  if (!a || !b) return Number(!a) - Number(!b)
  let difference = 0
  for (let index = 0; !difference && index < Math.min(a.length, b.length); index++) {
    difference = compareValues(a[index] as Value, b[index] as Value)
  }
  return (difference || a.length - b.length) * (descending ? -1 : 1)
}

/** Stable, with missing values last in either direction. */
export function sortEntries(
  entries: readonly Entry[],
  by: readonly SortField[],
  typeOf: (entry: Entry) => string,
): Entry[] {
  return entries
    .map((entry) => ({ entry, keys: by.map(({ field }) => sortKey(entry, field, typeOf)) }))
    .sort((a, b) =>
      by.reduce((order, { descending }, index) => order || compareKeys(a.keys[index], b.keys[index], descending), 0),
    )
    .map(({ entry }) => entry)
}

/** By authors, or else editors, or else title; then by year; then by title. The library's sorting fields go first. */
export function compareAlphabetically(a: Entry, b: Entry): number {
  const [one, other] = [alphabeticalKey(a), alphabeticalKey(b)]
  return one.reduce((order: number, key, index) => order || compareKeys(key, other[index]), 0)
}

function alphabeticalKey(entry: Entry): (Value[] | undefined)[] {
  let key = alphabeticalKeys.get(entry)
  if (!key) {
    const { presort = USUAL_PRESORT, key: sortKey, names, title = entry.csl.title } = sortingOf(entry) ?? {}
    const byTitle = title ? [withoutMarkup(title).replace(/^[^\p{L}\p{N}]+/u, '')] : undefined
    const year = yearOf(entry)
    const first = sortKey ? [sortKey] : (sortName(names ?? creatorsOf(entry.csl)) ?? byTitle)
    key = [[presort], first, year === undefined ? undefined : [[year]], byTitle]
    alphabeticalKeys.set(entry, key)
  }
  return key
}
