import type { Entry, Library, LibrarySource } from '../model/entry'
import { replaceLinks } from '../model/field-markup'
import { OTHERS, unseal, unshieldText, withoutMarkers } from '../model/markers'
import { withMarksInside } from './base/name-marks'
import { isObject } from './csl/values'
import { userCommandsOf } from './entry'
import { partialBibtex, wholeBibtex } from './export-bibtex'
import { usedDefinitions } from './tex/user-commands'

export type ExportFormat = 'bibtex' | 'csl-json' | 'json' | 'yaml' | 'xml'

interface ExportedEntry {
  key: string
  type: string
  fields: Record<string, string>
  /** The definitions of the library's own commands in these fields. */
  preamble?: string
}

/** Without `entries`, the whole library. `openLibrary` reads every format back. */
export function exportLibrary(
  sources: readonly LibrarySource[],
  library: Library,
  entries: readonly Entry[] | undefined,
  format: ExportFormat,
): string {
  if (format === 'bibtex') return entries ? partialBibtex(sources, library, entries) : wholeBibtex(sources, library)
  const chosen = entries ?? library.all()
  if (format === 'csl-json') return `${JSON.stringify(chosen.map(toCsl), asPlainCsl, 2)}\n`
  const exported = chosen.map(toExported)
  if (format === 'json') return `${JSON.stringify(exported, undefined, 2)}\n`
  if (format === 'xml')
    return `<?xml version="1.0" encoding="UTF-8"?>\n<entries>\n${exported.map(toXml).join('')}</entries>\n`
  const { stringify }: typeof import('yaml') = require('yaml')
  return stringify(exported, { lineWidth: 0 })
}

function toExported(entry: Entry): ExportedEntry {
  const preamble = usedDefinitions(entry.fields.values(), userCommandsOf(entry))
  return { key: entry.key, type: entry.type, fields: Object.fromEntries(entry.fields), ...(preamble && { preamble }) }
}

/** CSL has no place for many BibTeX fields, so all of them also travel in `custom`. */
function toCsl(entry: Entry): object {
  const { key: _key, ...bibtex } = toExported(entry)
  const { abstract, annote, keyword } = entry.csl
  return { ...entry.csl, abstract, annote, keyword, custom: { bibtex } }
}

function asPlainCsl(_name: string, value: unknown): unknown {
  if (isObject(value) && isObject(value.marks)) return withMarksInside(value)
  if (typeof value !== 'string') return value
  if (value === OTHERS) return 'others'
  const linked = replaceLinks(value, (address, label) =>
    label && label !== address ? `${label} (${address})` : address,
  )
  return withoutMarkers(unshieldText(unseal(linked)))
}

function toXml({ key, type, fields, preamble }: ExportedEntry): string {
  const escaped = (text: string): string =>
    text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;')
  return [
    `  <entry key="${escaped(key)}" type="${escaped(type)}">\n`,
    ...Object.entries(fields).map(([name, value]) => `    <field name="${escaped(name)}">${escaped(value)}</field>\n`),
    preamble ? `    <preamble>${escaped(preamble)}</preamble>\n` : '',
    '  </entry>\n',
  ].join('')
}
