// PubMed's own format, which it saves as .nbib or .txt. Its tags are those of the National Library of Medicine.
import type { CslName } from '../../model/entry'
import type { EntryRecord } from '../base/record'
import type { SourceText } from '../base/source-text'
import { itemRecord } from './items'
import { MadeKeys } from './made-keys'
import { readTagged, readTaggedName, type TaggedRecord } from './tagged'

const TYPES: [publicationType: RegExp, type: string][] = [
  [/^Preprint/, 'article'],
  [/^Journal Article/, 'article-journal'],
  [/^Newspaper Article/, 'article-newspaper'],
  [/Dissertation/, 'thesis'],
  [/^(Technical Report|Reports -)/, 'report'],
  [/^Books?$/, 'book'],
]

export function readMedline(source: SourceText): EntryRecord[] {
  const keys = new MadeKeys()
  // ERIC writes the format without PubMed's numbers, and then only an empty line parts its records.
  const hasNumbers = /^PMID[-–]/m.test(source.text)
  const layout = {
    line: /^([A-Z][A-Z\d]{1,3}) {0,2}[-–](?: (.*)|$)/,
    opener: 'PMID',
    isEnd: (line: string) => !hasNumbers && !line.trim(),
  }
  return readTagged(source.text, layout).map((record) => {
    const key = record.first('PMID') ?? keys.next(record.first('FAU', 'AU', 'TI'), record.first('DP'))
    return itemRecord(source, record.start, key, () => ({ ...toCsl(record), ...record.tooLong() }))
  })
}

function toCsl(record: TaggedRecord): Record<string, unknown> {
  const type = typeOf(record)
  const isPeriodical = type.startsWith('article')
  const title = record.first('TI', 'BTI')?.replace(/(?<!\.\p{L}|\.)\.$/u, '')
  const page = record.first('PG')
  return {
    type,
    title,
    author: namesOf(record, 'FAU', 'AU', 'CN'),
    editor: namesOf(record, 'FED', 'ED'),
    issued: record.first('DP')?.replace(/^Article \S+ /, ''),
    'container-title': isPeriodical ? journalOf(record) : type === 'chapter' ? record.first('BTI') : undefined,
    'container-title-short': record.first('TA'),
    'collection-title': record.first('CTI'),
    // A journal's PL is only its country.
    ...(!isPeriodical && { publisher: record.first('PB', 'JT'), 'publisher-place': record.first('PL') }),
    edition: record.first('EN'),
    volume: record.first('VI'),
    issue: record.first('IP'),
    page: page?.replace(/\b(\d+)-(\d+)\b/g, withWholeEnd),
    number: page || !record.first('VI') ? undefined : identifiers(record, 'pii', 'LID').find(isArticleNumber),
    DOI: identifiers(record, 'doi', 'LID', 'AID')[0],
    URL: record.all('AID', 'LID').find((value) => /^https?:/.test(value)),
    PMID: record.first('PMID'),
    PMCID: record.first('PMC'),
    ISSN: /\d{4}-\d{3}[\dX]/.exec(record.first('IS', 'ISSN') ?? '')?.[0],
    ISBN: record.first('ISBN')?.replace(/^ISBN-/, ''),
    // A title in brackets is a translation into English.
    language: title?.startsWith('[') ? undefined : record.first('LA'),
    abstract: record.first('AB'),
    keyword: record.all('OT', 'MH').map((term) => term.replaceAll('*', '')),
  }
}

function typeOf(record: TaggedRecord): string {
  if (record.first('BTI')) return record.first('TI') ? 'chapter' : 'book'
  const given = record.all('PT')
  const type = TYPES.find(([pattern]) => given.some((name) => pattern.test(name)))?.[1]
  return type && !(type === 'report' && record.first('VI')) ? type : 'article-journal'
}

/** The catalogue adds a place or a sponsor to some titles: "Science (New York, N.Y.)". */
function journalOf(record: TaggedRecord): string | undefined {
  const [full, short] = [record.first('JT'), record.first('TA')]
  const title = full?.split(' : ')[0] ?? short
  return short?.includes('(') ? title : full?.replace(/ \([^()]*\)$/, '').split(' : ')[0] || title
}

/** A person has a short name, and since 2002 a full one before it. A group stands among them in its place. */
function namesOf(record: TaggedRecord, full: string, short: string, group?: string): CslName[] {
  return record.lines.flatMap(([tag, value], index) => {
    if (tag === group) return { literal: value.replace(/\.$/, '') }
    const isPerson = tag === full || (tag === short && record.lines[index - 1]?.[0] !== full)
    return isPerson ? readTaggedName(value, true) : []
  })
}

/** The values that are marked as of one kind, as in `10.1000/1 [doi]`. */
function identifiers(record: TaggedRecord, kind: string, ...tags: string[]): string[] {
  const mark = ` [${kind}]`
  return record.all(...tags).flatMap((value) => (value.endsWith(mark) ? value.slice(0, -mark.length) : []))
}

const isArticleNumber = (identifier: string): boolean => /^[a-z]{0,6}\d{1,10}$/i.test(identifier)

/** PubMed writes 475-82 for 475-482. */
function withWholeEnd(_range: string, start: string, end: string): string {
  const whole = start.slice(0, Math.max(0, start.length - end.length)) + end
  return `${start}-${Number(whole) > Number(start) ? whole : end}`
}
