// Where keys stand within one entry of a library, in each format.
import { isScalar, parseDocument, type Scalar } from 'yaml'
import type { EntryRecord } from '../../core/library/base/record'
import { clean } from '../../core/library/base/source-text'
import { BibtexRecord } from '../../core/library/bibtex/database'
import type { LibraryFormat } from '../../core/library/formats/detect'
import { FIELDS_WITH_KEYS } from '../../core/library/references'
import type { Span } from '../../core/model/span'
import type { KeySpan } from '../../core/syntax/macro-spans'

export interface WrittenKey extends KeySpan {
  /** Missing for the entry's own key. */
  field?: string
  /** A number in JSON, whose place another key takes only in quotes. */
  isNumber?: boolean
}

const KEY_FIELDS = [...FIELDS_WITH_KEYS, 'ids']
/** Where CSL, Zotero and our exports keep a key. An item may have it in several. */
const KEY_MEMBERS = ['id', 'citation-key', 'key', 'citationKey', 'citekey', 'itemKey']
const ZOTERO_EXTRA = /Citation Key: *([^\s"\\]+)/dgi
const RIS_ID = /^ID[ \u00a0]{1,2}[-–][ \u00a0]+(\S(?:.*\S)?)/dgm
const XML_KEY = /^<entry\b[^>]*?\skey\s*=\s*(?:"([^"]*)"|'([^']*)')/dg
const XML_FIELD = /(<field\s+name\s*=\s*["'](\w+)["']\s*>)([^<]*)/g

/** The keys in a value that starts at `offset`. */
function listedKeys(field: string, value: string, offset: number): WrittenKey[] {
  return Array.from(value.matchAll(/[^\s,](?:[^,]*[^\s,])?/g), ({ 0: key, index }) => ({
    key: clean(key),
    field,
    start: offset + index,
    end: offset + index + key.length,
  }))
}

/** The first group that each match has. */
function captured(pattern: RegExp, text: string, offset: number): WrittenKey[] {
  return [...text.matchAll(pattern)].map(({ indices }) => {
    const [start, end] = indices?.slice(1).find(Boolean) ?? [0, 0]
    return { key: clean(text.slice(start, end)), start: offset + start, end: offset + end }
  })
}

function inBibtex(record: BibtexRecord): WrittenKey[] {
  const { source, block, fieldsStart, key } = record
  const { text } = source
  const typed = text.slice(block.body, fieldsStart)
  const own = { key, start: fieldsStart - typed.trimStart().length, end: block.body + typed.trimEnd().length }
  const inFields = record.scan().fields.flatMap(({ name, offset, pieces: [piece, second] }) => {
    if (!KEY_FIELDS.includes(name) || !piece || second) return []
    const start = text.indexOf(piece.text, text.indexOf('=', fieldsStart + offset))
    return /[{"]/.test(text.charAt(start - 1)) ? listedKeys(name, piece.text, start) : []
  })
  return [own, ...inFields]
}

/** JSON is YAML too, and only YAML's parser gives places. */
function inItem({ source, key }: EntryRecord, { start, end }: Span, isJson: boolean): WrittenKey[] {
  const { text } = source
  const indent = isJson ? 0 : start - text.lastIndexOf('\n', start) - 1
  const item = parseDocument(' '.repeat(indent) + text.slice(start, end), { schema: 'failsafe', uniqueKeys: false })
  const scalarsAt = (...paths: string[][]): Scalar[] => paths.map((path) => item.getIn(path, true)).filter(isScalar)
  const spanOf = ({ range, type }: Scalar): Span => {
    const [from = 0, to = 0] = range ?? []
    const quote = type === 'PLAIN' ? 0 : 1
    return { start: start - indent + from + quote, end: start - indent + to - quote }
  }
  const own = scalarsAt(...KEY_MEMBERS.flatMap((name) => [[name], ['data', name]]))
    .filter(({ value }) => clean(String(value)).trim() === key)
    .map((scalar) => ({ key, ...spanOf(scalar), isNumber: isJson && scalar.type === 'PLAIN' }))
  const pinned = isJson ? captured(ZOTERO_EXTRA, text.slice(start, end), start).filter((one) => one.key === key) : []
  const inFields = KEY_FIELDS.flatMap((field) =>
    scalarsAt(['fields', field], ['custom', 'bibtex', 'fields', field])
      .map(spanOf)
      .flatMap((span) => listedKeys(field, text.slice(span.start, span.end), span.start)),
  )
  return [...own, ...pinned, ...inFields]
}

function inXml(key: string, text: string, offset: number): WrittenKey[] {
  const inFields = [...text.matchAll(XML_FIELD)].flatMap(({ 1: tag = '', 2: field = '', 3: value = '', index }) =>
    KEY_FIELDS.includes(field) ? listedKeys(field, value, offset + index + tag.length) : [],
  )
  return [...captured(XML_KEY, text, offset).map((span) => ({ ...span, key })), ...inFields]
}

/** Leaves out a key that is not written there: one that we made up, a PMID, or the value of a `@string`. */
export function keysWrittenIn(record: EntryRecord, span: Span, format: LibraryFormat): WrittenKey[] {
  if (record instanceof BibtexRecord) return inBibtex(record)
  if (format === 'json' || format === 'yaml') return inItem(record, span, format === 'json')
  const text = record.source.text.slice(span.start, span.end)
  if (format === 'xml') return inXml(record.key, text, span.start)
  return format === 'ris' ? captured(RIS_ID, text, span.start).slice(0, 1) : []
}
