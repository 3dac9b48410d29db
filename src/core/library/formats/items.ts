import { error } from '../../model/problem'
import type { EntryData, EntryRecord } from '../base/record'
import type { SourceText } from '../base/source-text'
import { isObject, sanitize, scalar } from '../csl/sanitize'
import { fieldsFromCsl } from '../csl/to-fields'

/** A CSL item, or an entry of our own JSON, YAML and XML exports. `load` may throw, which loses this entry alone. */
export function itemRecord(source: SourceText, start: number, key: string, load: () => unknown): EntryRecord {
  const read = (): EntryData => {
    try {
      const item = load()
      return readItem(key, isObject(item) ? item : {})
    } catch (cause) {
      const lost = error(
        'broken-entry',
        `entry "${key}" cannot be read: ${(cause as Error).message}`,
        source.position(start),
      )
      return { type: 'misc', fields: new Map(), problems: [], lost }
    }
  }
  return { key, source, start, read, mayHaveAliases: () => hasAliases(load) }
}

function hasAliases(load: () => unknown): boolean {
  try {
    const item = load()
    return isObject(item) && isObject(item.fields) && 'ids' in item.fields
  } catch {
    return false
  }
}

export function keyOf(item: unknown): string {
  if (!isObject(item)) return ''
  const id = scalar(item.id)
  // Zotero's own id is an address; the key that its user cites is then in citation-key.
  const citationKey = scalar(item['citation-key'])
  return (/^https?:/.test(id) && citationKey) || id || citationKey || scalar(item.key)
}

function readItem(key: string, item: Record<string, unknown>): EntryData {
  if (isObject(item.fields)) return readExported(item, item.fields)
  const csl = sanitize(key, item)
  const original = isObject(item.custom) && item.custom.bibtex
  if (isObject(original) && isObject(original.fields)) return { ...readExported(original, original.fields), csl }
  return { ...fieldsFromCsl(csl, item), csl, problems: [], preamble: '' }
}

function readExported(item: Record<string, unknown>, fields: Record<string, unknown>): EntryData {
  return {
    type: scalar(item.type).toLowerCase() || 'misc',
    fields: new Map(Object.entries(fields).map(([name, value]) => [scalar(name).toLowerCase(), scalar(value)])),
    problems: [],
    preamble: scalar(item.preamble),
  }
}
