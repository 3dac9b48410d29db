import type { CslName } from '../../model/entry'
import { isRisType, risToCsl } from '../base/citation-js'
import type { EntryRecord } from '../base/record'
import type { SourceText } from '../base/source-text'
import { own, type Table } from '../base/tables'
import { parseWith } from '../base/unreadable'
import { isBookkeeping } from '../csl/notes'
import { isNoPage } from '../csl/numbers'
import { repeatsType } from '../csl/types'
import { isObject, isTooLong } from '../csl/values'
import { NAME_VARIABLES } from '../csl/variables'
import { itemRecord } from './items'
import { MadeKeys } from './made-keys'
import { accessedOf, issuedOf } from './ris-dates'
import { readTagged, readTaggedName, type TaggedRecord } from './tagged'

type Item = Record<string, unknown>

const LAYOUT = {
  // A word processor turns the hyphen into a dash.
  line: /^[ \t]*([A-Z][A-Z\d]) {1,2}[-–](?: (.*)|$)/,
  opener: 'TY',
  isEnd: (line: string) => /^[ \t]*ER {1,2}[-–](?: |$)/.test(line),
}
/**
 * Kept from citation-js. It throws on dates in words and on a DOI that it does not recognise, takes Ovid's affiliations
 * in M2 for a first page, and prefers the translations in TA and TT to the work's own authors and title.
 */
const OWN_TAGS = /^(TY|PY|Y1|Y2|DA|DO|M2|TA|TT)$/
const NAME_TAGS = /^(AU|A[1-4])$/
/** Types for which citation-js maps few tags, and a type that has the same tags. */
const READ_AS: Table = { EJOUR: 'JOUR', JOURN: 'JOUR', WEB: 'ELEC' }
/** Where a type's T2 belongs, if citation-js puts it elsewhere. */
const SECOND_TITLES: Table = {
  CASE: 'container-title',
  EBOOK: 'collection-title',
  EDBOOK: 'collection-title',
  ELEC: 'container-title',
  THES: 'division',
}
const DOI = /\b10\.\d{4,9}\/\S*[^\s.,;]/

export function readRis(source: SourceText): EntryRecord[] {
  const keys = new MadeKeys()
  return readTagged(source.text, LAYOUT).map((record) => {
    const key =
      record.first('ID') ?? keys.next(record.first('AU', 'A1', 'ED', 'A2', 'TI', 'T1'), record.first('PY', 'Y1', 'DA'))
    return itemRecord(source, record.start, key, () => ({ ...toCsl(record), ...record.tooLong() }))
  })
}

/** citation-js maps the tags as the specification has them. What exporters do otherwise is set right here. */
function toCsl(record: TaggedRecord): Item {
  const givenType = record.first('TY')?.toUpperCase() ?? 'GEN'
  const type = own(READ_AS, givenType) ?? (isRisType(givenType) ? givenType : 'GEN')
  const item = mapTags(record, type)
  const isArticle = String(item.type).startsWith('article-')
  const isPaper = item.type === 'paper-conference'
  const names = (...tags: string[]): CslName[] => record.all(...tags).map((name) => readTaggedName(name))
  item.title ??= record.first('TI', 'T1', 'TT')
  if (!(item.director ?? item.composer) && type !== 'EDBOOK') item.author ??= names('AU', 'A1')
  item.editor ??= names('ED')
  item.page = isNoPage(record.first('SP') ?? '') ? undefined : (pagesOf(record) ?? item.page)
  item.DOI = doiOf(record)
  item.issued = issuedOf(record)
  item.accessed = accessedOf(record, isArticle || isPaper)
  item.note = record.all('N1', 'RN').filter((note) => !isBookkeeping(note))
  item['container-title'] = containerOf(record, item)
  placeSecondTitle(record, item, type)
  if (isArticle || isPaper) {
    // EndNote gives an electronic article's issue as M1.
    item.issue ??= record.first('IS') ?? (givenType === 'EJOUR' ? record.first('M1') : undefined)
    placeArticleNumber(item, record.first('C7'))
  }
  if (type === 'RPRT' || type === 'STAND') item.number ??= record.first('IS')
  // The older specification has a patent's number in IS, its classes in M1, and the day of filing in Y2.
  if (type === 'PAT' && record.first('IS') && !record.first('SN'))
    Object.assign(item, { number: record.first('IS'), submitted: item.accessed, accessed: undefined })
  // In M3, databases say "Article" or "Review", name a subject, or give the DOI.
  const genre = record.first('M3') ?? ''
  if (item.type === 'article-journal' || repeatsType(genre) || DOI.test(genre)) item.genre = undefined
  // Scopus gives PubMed's number where EndNote has PubMed Central's.
  if (/^\d+$/.test(String(item.PMCID))) [item.PMID, item.PMCID] = [item.PMCID, undefined]
  for (const variable of ['ISSN', 'ISBN']) {
    if (item[variable]) item[variable] = record.all('SN').map((number) => number.replace(/ \(IS[SB]N\)/g, ''))
  }
  return item
}

function mapTags(record: TaggedRecord, type: string): Item {
  const tags = new Map<string, string[]>()
  const names: string[] = []
  for (const [tag, value] of record.lines) {
    if (!value || OWN_TAGS.test(tag) || isTooLong(value)) continue
    // citation-js decides which role a name has. It gets the name's number, since its reading of names is too simple.
    const given = NAME_TAGS.test(tag) ? String(names.push(value) - 1) : value
    if (!tags.get(tag)?.push(given)) tags.set(tag, [given])
  }
  // Web of Science lists affiliations in C3, where a conference paper has its proceedings.
  if (record.first('AN')?.startsWith('WOS:')) tags.delete('C3')
  const input = [...tags].map(([tag, values]) => [tag, values.length > 1 ? values : values[0]])
  const item = parseWith(() => risToCsl({ ...Object.fromEntries(input), TY: type }))
  for (const [variable, value] of Object.entries(item)) {
    if (!NAME_VARIABLES.has(variable) || !Array.isArray(value)) continue
    item[variable] = value.map((name) => {
      const text = isObject(name) ? names[Number(name.family)] : undefined
      return text === undefined ? name : readTaggedName(text)
    })
  }
  // A report's A3 is its publisher, and so has come back as a number.
  if (type === 'RPRT') item.publisher = record.first('PB', 'A3')
  return item
}

function containerOf(record: TaggedRecord, item: Item): unknown {
  // Where both are given, JO is the abbreviation of JF.
  if (String(item.type).startsWith('article-')) return record.first('T2', 'JF', 'JO', 'JA', 'J1', 'J2')
  const given = item['container-title'] ?? record.first('JF', 'JO', 'JA')
  if (given || (item.type !== 'chapter' && item.type !== 'paper-conference')) return given
  // A paper with pages has been printed, so its T2 names the proceedings and not only the meeting.
  return (record.first('TI', 'T1') && record.first('BT')) ?? (item.page ? record.first('T2') : undefined)
}

function placeSecondTitle(record: TaggedRecord, item: Item, type: string): void {
  const [variable, title] = [own(SECOND_TITLES, type), record.first('T2')]
  if (!variable || !title) return
  for (const other of ['container-title', 'collection-title']) if (item[other] === title) item[other] = undefined
  item[variable] ??= title
}

function pagesOf(record: TaggedRecord): string | undefined {
  const [start, end] = [record.first('SP'), record.first('EP')]
  if (!start || !end) return undefined
  if (start === end || [...'-‐‑–'].some((dash) => start.endsWith(dash + end))) return start
  return `${start}${start.includes('-') ? '–' : '-'}${end}`
}

function doiOf(record: TaggedRecord): string | undefined {
  const given = record.first('DO')
  if (given && !given.includes(' ')) return given
  // Some databases break the long DOIs of the 1990s with spaces.
  if (given && /^10\..*\.CO;2(-.)?$/i.test(given)) return given.replaceAll(' ', '')
  return [given ?? '', ...record.all('L3', 'M3', 'DI')].map((text) => DOI.exec(text)?.[0]).find(Boolean) ?? given
}

/** Real pages win over an article's number, which some exporters repeat as the page. */
function placeArticleNumber(item: Record<string, unknown>, number: string | undefined): void {
  if (!number) return
  if (item.page === number) item.page = undefined
  // CSL's `number` could also be that of the proceedings, so the entry gets biblatex's field too.
  if (!item.page) Object.assign(item, { number: item.number ?? number, eid: number })
  else if (item.number === number) item.number = undefined
}
