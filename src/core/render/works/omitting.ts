import type { WorkToFit } from '../../csl/fitting/fit'
import type { Style } from '../../csl/styles/style'
import { own } from '../../library/base/tables'
import type { CslDate, Entry } from '../../model/entry'
import type { Styling } from '../../model/styling'
import { withAbbreviation } from './abbreviations'
import { workToFit } from './items'

/** Fields that say the same as another, or nothing without it. */
const GOES_WITH: Readonly<Record<string, string[]>> = {
  year: ['date', 'month', 'day'],
  date: ['year', 'month', 'day'],
  month: ['day'],
  url: ['urldate', 'lastaccessed'],
}

const withDependants = (names: readonly string[]): string[] =>
  names.flatMap((name) => [name, ...(own(GOES_WITH, name) ?? [])])

/** The entry's own fields that go when these names are omitted. */
export const fieldsOmitted = (entry: Entry, names: readonly string[]): string[] =>
  withDependants(names).flatMap((name) => entry.ownFieldsNamed(name))

/** The month and day may be a part of another field. */
function shortened({ season, ...date }: CslDate, length: number): CslDate {
  const ends = new Map(date['date-parts']?.map((end) => [`${end.slice(0, length)}`, end.slice(0, length)]))
  return { ...date, ...(ends.size && { 'date-parts': [...ends.values()] }), ...(length > 1 && season && { season }) }
}

/** An entry on its way to a style, as if the library did not have the fields with these names. */
export function workWithout(entry: Entry, names: readonly string[], style: Style, styling: Styling): WorkToFit {
  const omitted = withDependants(names)
  // A set's item is that of its first member.
  const shown = entry.members[0] ?? entry
  const rest = omitted.length ? shown.without(fieldsOmitted(shown, names)) : entry
  const work = workToFit(rest, style, styling)
  const item = styling.abbreviations ? withAbbreviation(work.item, styling.abbreviations) : work.item
  if (!item.issued || !omitted.includes('day')) return { ...work, item }
  return { ...work, item: { ...item, issued: shortened(item.issued, omitted.includes('month') ? 1 : 2) } }
}
