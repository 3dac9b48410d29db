// The fields by which one entry refers to others.
import type { Entry, Library } from '../model/entry'

const REFERRING_FIELDS = ['crossref', 'xdata', 'related', 'entryset']
/** With `xref`, which lends an entry nothing, and so matters to biblatex alone. */
export const FIELDS_WITH_KEYS = [...REFERRING_FIELDS, 'xref']

export function keyList(field: string | undefined): string[] {
  return field?.split(',').flatMap((key) => key.trim() || []) ?? []
}

/** What these entries refer to, and what that refers to in turn. */
export function referredBy(entries: Iterable<Entry>, library: Library, fields = REFERRING_FIELDS): Set<Entry> {
  const found = new Set<Entry>()
  const follow = (entry: Entry): void => {
    for (const key of fields.flatMap((field) => keyList(entry.fields.get(field)))) {
      const other = library.find(key)
      if (other) found.add(other)
    }
  }
  for (const entry of entries) follow(entry)
  found.forEach(follow)
  return found
}
