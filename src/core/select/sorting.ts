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

/**
 * By shorthand, or else authors, editors or title; then by year; then by title. The library's sorting fields go first.
 * Numbers in a text compare by value: RFC 20, RFC 791, RFC 2119.
 */
export function sortedAlphabetically(
  entries: readonly Entry[],
  shorthandOf: (entry: Entry) => string | undefined = () => undefined,
): Entry[] {
  return entries
    .map((entry) => ({ entry, keys: alphabeticalKeys(entry, shorthandOf(entry)) }))
    .sort((a, b) => a.keys.reduce((order: number, key, index) => order || compareKeys(key, b.keys[index]), 0))
    .map(({ entry }) => entry)
}

function alphabeticalKeys(entry: Entry, shorthand: string | undefined): (Value[] | undefined)[] {
  const { presort = USUAL_PRESORT, key, names, title = entry.csl.title } = sortingOf(entry) ?? {}
  const byTitle = title ? [withoutMarkup(title).replace(/^[^\p{L}\p{N}]+/u, '')] : undefined
  const year = yearOf(entry)
  const given = key ?? (shorthand && withoutMarkup(shorthand).replace(/\s+/g, ' '))
  const first = given ? [given] : (sortName(names ?? creatorsOf(entry.csl)) ?? byTitle)
  return [[presort], first, year === undefined ? undefined : [[year]], byTitle]
}
