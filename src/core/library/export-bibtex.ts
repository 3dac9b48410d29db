import type { Entry, Library, LibrarySource } from '../model/entry'
import { closeOf } from './bibtex/blocks'
import { BibtexRecord, type Database } from './bibtex/database'
import { userCommandsOf } from './entry'
import { indexFiles } from './files'
import { referredBy } from './references'
import { usedDefinitions } from './tex/user-commands'

/** The BibTeX files as they are, followed by the entries of other formats. */
export function wholeBibtex(sources: readonly LibrarySource[], library: Library): string {
  const parts = indexFiles(sources).files.flatMap(({ source, format, records }) => {
    if (format === 'bibtex') return source.text.trim()
    return records
      .flatMap(({ key }) => library.find(key) ?? [])
      .filter(({ file }) => file === source.name)
      .map(writeEntry)
  })
  return joinBlocks([...new Set(parts)])
}

/** The entries as their author wrote them, with the strings, preambles and other entries that they need. */
export function partialBibtex(sources: readonly LibrarySource[], library: Library, entries: readonly Entry[]): string {
  const { files, database } = indexFiles(sources)
  const records = new Map(
    files
      .flatMap((file) => file.records)
      .reverse()
      .map((record) => [record.key, record]),
  )
  // BibTeX wants a parent after its children.
  const all = [...new Set([...entries, ...referredBy(entries, library)])]
  const parents = referredBy(all, library, ['crossref', 'xdata'])
  const needed = [...all.filter((entry) => !parents.has(entry)), ...parents]

  const originals = new Map<Entry, BibtexRecord>()
  for (const entry of needed) {
    const record = records.get(entry.key)
    if (record instanceof BibtexRecord && record.scan().faults.length === 0) originals.set(entry, record)
  }
  const usesCommands = needed.some(({ fields }) => [...fields.values()].some((value) => value.includes('\\')))
  const preambles = usesCommands ? database.definitions.filter(({ block }) => block.type === 'preamble') : []
  const { strings, isRedefined } = stringsFor([...preambles, ...originals.values()], database)
  const blocks = needed.map((entry) => {
    const record = originals.get(entry)
    return record && !isRedefined ? written(record) : writeEntry(entry)
  })
  return joinBlocks([...new Set([...strings.map(written), ...preambles.map(written), ...blocks])])
}

function stringsFor(records: BibtexRecord[], database: Database): { strings: BibtexRecord[]; isRedefined: boolean } {
  const byOrder = new Map(database.definitions.map((record) => [record.order, record]))
  const needed = new Set(records)
  const meanings = new Map<string, BibtexRecord>()
  let isRedefined = false
  for (const record of needed) {
    for (const { text, isString } of record.scan().fields.flatMap(({ pieces }) => pieces)) {
      const definition = isString && byOrder.get(database.strings.find(text, record.order)?.order ?? -1)
      if (!definition) continue
      isRedefined ||= (meanings.get(text.toLowerCase()) ?? definition) !== definition
      meanings.set(text.toLowerCase(), definition)
      needed.add(definition)
    }
  }
  return {
    strings: [...needed].filter(({ block }) => block.type === 'string').sort((a, b) => a.order - b.order),
    isRedefined,
  }
}

function written({ source, block }: BibtexRecord): string {
  return source.text.slice(block.start, closeOf(source.text, block) ?? block.end).trim()
}

function writeEntry(entry: Entry): string {
  const definitions = usedDefinitions(entry.fields.values(), userCommandsOf(entry))
  const preamble = definitions && `@preamble{{${definitions}}}\n\n`
  return preamble + entryBlock(entry)
}

export function entryBlock({ type, key, fields }: Pick<Entry, 'type' | 'key' | 'fields'>): string {
  const lines = [...fields].map(([name, value]) => `  ${name.replace(/[\s=,{}()"#%]/g, '-')} = {${balanced(value)}},\n`)
  return `@${type.replace(/[^\w:-]/g, '')}{${key.replace(/[,{}]/g, '-')},\n${lines.join('')}}`
}

/** BibTeX counts every brace, escaped or not, so one without a partner is spelled out or dropped. */
function balanced(value: string): string {
  const parts = value.split(/(\\?[{}])/)
  const open: number[] = []
  const stray: number[] = []
  for (let index = 1; index < parts.length; index += 2) {
    if (parts[index]?.endsWith('{')) open.push(index)
    else if (open.pop() === undefined) stray.push(index)
  }
  for (const index of [...open, ...stray]) {
    parts[index] = parts[index] === '\\{' ? '\\textbraceleft{}' : parts[index] === '\\}' ? '\\textbraceright{}' : ''
  }
  return parts.join('')
}

function joinBlocks(blocks: string[]): string {
  return blocks
    .filter(Boolean)
    .map((block) => `${block}\n`)
    .join('\n')
}
