import type { Entry } from '../model/entry'
import type { Definitions } from './definitions'
import { forthcoming } from './forthcoming'
import { fold } from './text'
import { typeHeading } from './types'
import { compareValues, fieldText, keywordsOf, toValue, type Value, yearOf } from './values'

export interface EntryGroup {
  heading?: string
  entries: Entry[]
}

function headingsOf(entry: Entry, field: string, definitions: Definitions | undefined): string[] {
  if (field === 'keyword' || field === 'keywords') return keywordsOf(entry)
  if (field === 'type') {
    const type = definitions?.typeOf(entry) ?? entry.type
    return [definitions?.heading(type) ?? typeHeading(type)]
  }
  const text = (field === 'year' ? yearOf(entry)?.toString() : undefined) ?? fieldText(entry, field)
  return text === undefined ? [] : [text]
}

/** Groups keep the order of sorted entries. Otherwise years go newest first, and other headings by name. */
export function groupEntries(
  entries: readonly Entry[],
  field: string,
  isSorted: boolean,
  definitions?: Definitions,
): EntryGroup[] {
  const isDate = field === 'year' || field === 'date'
  const rest = isDate ? 'Undated' : 'Other'
  const groups = new Map<string, Required<EntryGroup>>()
  const yearsToCome = new Map<string, Value>()
  for (const entry of entries) {
    const coming = isDate && forthcoming(entry)
    if (coming) yearsToCome.set(coming.heading, [coming.year])
    const headings = coming ? [coming.heading] : headingsOf(entry, field, definitions)
    for (const heading of headings.length > 0 ? headings : [rest]) {
      const group = groups.get(fold(heading)) ?? { heading, entries: [] }
      groups.set(fold(heading), group)
      if (group.entries.at(-1) !== entry) group.entries.push(entry)
    }
  }
  const rankOf = (heading: string): Value => yearsToCome.get(heading) ?? toValue(heading, field)
  const byHeading = (a: string, b: string): number => compareValues(rankOf(a), rankOf(b)) * (isDate ? -1 : 1)
  return [...groups.values()].sort(
    (a, b) =>
      Number(a.heading === rest) - Number(b.heading === rest) || (isSorted ? 0 : byHeading(a.heading, b.heading)),
  )
}
