import { dateParts, monthNumber, readDate } from '../library/base/dates'
import type { Entry } from '../model/entry'
import { commaList, compareText } from './text'

/** A number, or a date as year, month and day, or else text. */
export type Value = number[] | string

/** A field’s text. `citekey` and `entrytype` are the entry’s own, and so are `key` and `type` without such a field. */
export function fieldText(entry: Entry, field: string): string | undefined {
  if (field === 'citekey' || field === 'entrytype') return field === 'citekey' ? entry.key : entry.type
  return entry.text(field) ?? (field === 'key' || field === 'type' ? entry[field] : undefined)
}

export function keywordsOf(entry: Entry): string[] {
  return commaList(entry.text('keywords'))
}

export function yearOf(entry: Entry): number | undefined {
  const year = /^-?\d+$|\d{4}/.exec(entry.text('year') ?? '')?.[0]
  return year === undefined ? undefined : Number(year)
}

export function toValue(text: string, field: string): Value {
  if (/^-?\d+(\.\d+)?$/.test(text)) return [Number(text)]
  const month = field === 'month' && monthNumber(text)
  if (month) return [month]
  // A title may well hold a month and a year.
  if (field.endsWith('title')) return text
  return (text.includes('/') ? readDate(text)['date-parts']?.[0] : dateParts(text)) ?? text
}

/** Numbers and dates come before text. With `loosely`, dates are compared only as far as both are given. */
export function compareValues(a: Value, b: Value, loosely = false): number {
  if (typeof a === 'string') return typeof b === 'string' ? compareText(a, b) : 1
  if (typeof b === 'string') return -1
  const length = (loosely ? Math.min : Math.max)(a.length, b.length)
  for (let index = 0; index < length; index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0)
    if (difference) return difference
  }
  return 0
}
