import { TOO_LONG } from '../../model/limits'
import { error, type Problem, warning } from '../../model/problem'
import { ambiguityOf } from '../base/dates'
import type { EntryData, EntryRecord } from '../base/record'
import type { SourceText } from '../base/source-text'
import { Unreadable } from '../base/unreadable'
import { withNoteVariables } from '../csl/note-variables'
import { sanitize } from '../csl/sanitize'
import { dateAsText } from '../csl/sanitize-dates'
import { readWithNotes } from '../csl/taken-from-notes'
import { fieldsFromCsl } from '../csl/to-fields'
import { isObject, isTooLong, scalar } from '../csl/values'
import { DATE_VARIABLES } from '../csl/variables'
import { withEverydayNames } from './everyday-names'

type Item = Record<string, unknown>
type Report = (code: string, message: string) => void

/** A CSL item, or an entry of our own JSON, YAML and XML exports. If `load` finds it unreadable, it alone is lost. */
export function itemRecord(source: SourceText, start: number, key: string, load: () => unknown): EntryRecord {
  const tryLoad = (): Item | Unreadable => {
    try {
      const item = load()
      return isObject(item) ? item : {}
    } catch (cause) {
      if (cause instanceof Unreadable) return cause
      throw cause
    }
  }
  const read = (): EntryData => {
    const item = tryLoad()
    const problems: Problem[] = []
    if (item instanceof Unreadable) {
      const lost = error('broken-entry', `entry "${key}" cannot be read: ${item.message}`, source.position(start))
      return { type: 'misc', fields: new Map(), problems, lost }
    }
    const report: Report = (code, message) =>
      problems.push(warning(code, `entry "${key}": ${message}`, source.position(start)))
    return { ...readItem(key, item, report), problems }
  }
  const mayHaveAliases = (): boolean => {
    const item = tryLoad()
    return !(item instanceof Unreadable) && isObject(item.fields) && 'ids' in item.fields
  }
  return { key, source, start, read, mayHaveAliases }
}

export function keyOf(item: unknown): string {
  if (!isObject(item)) return ''
  const id = scalar(item.id)
  // Zotero's own id is an address; the key that its user cites is then in citation-key.
  const citationKey = scalar(item['citation-key'])
  return (/^https?:/.test(id) && citationKey) || id || citationKey || scalar(item.key)
}

function readItem(key: string, item: Item, report: Report): Omit<EntryData, 'problems'> {
  for (const [name, value] of Object.entries(isObject(item.fields) ? item.fields : item)) {
    if (name !== 'custom' && isTooLong(value)) report('too-long', `"${scalar(name)}" is left out: ${TOO_LONG}`)
  }
  if (isObject(item.fields)) return readExported(item, item.fields)
  const original = isObject(item.custom) && item.custom.bibtex
  // The note of our own CSL export has been read once already.
  if (isObject(original) && isObject(original.fields)) {
    return { ...readExported(original, original.fields), csl: sanitize(key, item) }
  }
  const variables = withNoteVariables(item, () => true)
  for (const name of DATE_VARIABLES) {
    const ambiguity = variables[name] ? ambiguityOf(name, dateAsText(variables[name])) : undefined
    if (ambiguity) report('ambiguous-date', ambiguity)
  }
  const { csl, takenFromNotes } = readWithNotes((mayTake) =>
    sanitize(key, withEverydayNames(withNoteVariables(item, mayTake))),
  )
  return { ...fieldsFromCsl(csl, item), csl, isCslData: true, takenFromNotes, preamble: '' }
}

function readExported(item: Item, fields: Item): Omit<EntryData, 'problems'> {
  return {
    type: scalar(item.type).toLowerCase() || 'misc',
    fields: new Map(Object.entries(fields).map(([name, value]) => [scalar(name).toLowerCase(), scalar(value)])),
    preamble: scalar(item.preamble),
  }
}
