// Crossref and DataCite answer with something like CSL JSON, each with types and names of its own.
import { sanitizeDate } from '../../core/library/csl/sanitize-dates'
import { fieldsFromCsl } from '../../core/library/csl/to-fields'
import { isObject, scalar } from '../../core/library/csl/values'
import type { CslItem, CslName } from '../../core/model/entry'
import { NO_CASE, withoutMarkup, wrap } from '../../core/model/field-markup'
import { NotAdded } from './not-added'
import { recordMarkup } from './record-markup'

type WorkRecord = Record<string, unknown>

/** A record's type, with the nearest of CSL and of BibTeX. */
const TYPES: [given: RegExp, csl: string, bibtex: string][] = [
  [/^(journal-article|article-(journal|magazine|newspaper))$/, 'article-journal', 'article'],
  [/^(proceedings-article|paper-conference)$/, 'paper-conference', 'inproceedings'],
  [/^(book-(chapter|section|part)|chapter|reference-entry|entry(-.*)?)$/, 'chapter', 'incollection'],
  [/^((edited-|reference-)?book|book-set|monograph)$/, 'book', 'book'],
  [/^proceedings$/, 'book', 'proceedings'],
  [/^report$/, 'report', 'techreport'],
  [/^standard$/, 'report', 'standard'],
  [/^(dissertation|thesis)$/, 'thesis', 'thesis'],
  [/^(dataset|database)$/, 'dataset', 'dataset'],
  [/^software$/, 'software', 'software'],
  [/^(posted-content|article)$/, 'article', 'misc'],
]
const DATES = ['issued', 'published', 'published-print', 'published-online', 'posted', 'approved']
const FIELD_ORDER =
  'author editor translator title journal booktitle series edition volume number eid pages type institution publisher address version year month'.split(
    ' ',
  )

const listOf = (value: unknown): unknown[] => [value ?? []].flat()
const first = (value: unknown): string => recordMarkup(listOf(value)[0])
const nameOf = (value: unknown): string => first(listOf(value).map((one) => (isObject(one) ? one.name : one)))
const isInCapitals = (text: string): boolean => /\p{Lu}{2}/u.test(text) && !/\p{Ll}/u.test(text)
const capitalized = (name: string): string =>
  name.replace(/(?<=\p{L})\p{L}+/gu, (rest) => rest.toLowerCase()).replace(/(?<=\bMc)\p{L}/u, (c) => c.toUpperCase())

const thesisFor = (degree: string): string =>
  /thesis|dissertation/i.test(degree) ? degree : degree ? `${degree} thesis` : 'Thesis'

function nameIn(person: unknown): CslName[] {
  const part = (name: string): string => (isObject(person) ? recordMarkup(person[name]) : '')
  const particles = [part('dropping-particle'), part('non-dropping-particle')]
  const [family, given] = [[...particles, part('family')].join(' ').trim(), part('given')]
  if (!family || !given) {
    const literal = part('literal') || part('name') || family || given || recordMarkup(person)
    return literal ? [{ literal }] : []
  }
  const shouts = isInCapitals(family)
  // Up to three capitals without a vowel are initials, as in "JR".
  const isWord = shouts && isInCapitals(given) && /\p{Lu}{4}|[AEIOUY]/u.test(given)
  const suffix = part('suffix')
  return [{ family: shouts ? capitalized(family) : family, given: isWord ? capitalized(given) : given, suffix }]
}

function namesIn(people: unknown): CslName[] | undefined {
  const names = listOf(people).flatMap(nameIn)
  return names.length ? names : undefined
}

function titleIn(record: WorkRecord): string {
  const [main, subtitle] = [first(record.title) || first(record['original-title']), first(record.subtitle)]
  const isWhole = main.toLowerCase().endsWith(subtitle.toLowerCase())
  const title = isWhole ? main : `${main}${/[.?!:]$/.test(withoutMarkup(main)) ? '' : ':'} ${subtitle}`
  if (isInCapitals(withoutMarkup(title))) return title
  // Braces keep a style from changing "DNA" or "pH".
  return title.replace(/[\p{L}\d]+/gu, (word) => (/.\p{Lu}/u.test(word) ? wrap(NO_CASE, word) : word))
}

function typesOf(record: WorkRecord): [csl: string, bibtex: string] {
  const container = first(record['container-title'])
  // Some publishers deposit chapters as "other", and DataCite calls any text an article of a journal.
  const given = record.type === 'other' && container && first(record.ISBN) ? 'chapter' : scalar(record.type)
  const [, csl = 'document', bibtex = 'misc'] = TYPES.find(([pattern]) => pattern.test(given)) ?? []
  return csl === 'article-journal' && !container ? ['document', 'misc'] : [csl, bibtex]
}

function itemOf(record: WorkRecord, type: string): CslItem {
  const containers = listOf(record['container-title']).map(recordMarkup)
  const isPart = /^(chapter|paper-conference)$/.test(type)
  const isInJournal = type === 'article-journal'
  const body = nameOf(record.institution)
  const variables = {
    author: namesIn(record.author),
    editor: isInJournal ? undefined : namesIn(record.editor),
    translator: namesIn(record.translator),
    title: titleIn(record),
    // Where a part has two containers, the series comes before the book.
    'container-title': isInJournal ? containers[0] : isPart && (containers.at(-1) || nameOf(record.event)),
    'collection-title':
      first(record['collection-title']) || ((type === 'book' || (isPart && containers.length > 1)) && containers[0]),
    edition: first(record.edition ?? record['edition-number']).replace(/^[01]$/, ''),
    volume: first(record.volume),
    page: first(record.page).replace(/^(\w+)-\1$/, '$1'),
    // The publisher of a preprint or a thesis is whoever runs the server.
    publisher: !isInJournal && ((/^(article|thesis)$/.test(type) && body) || nameOf(record.publisher) || body),
    'publisher-place': !isInJournal && first(record['publisher-place'] ?? record['publisher-location']),
    genre: first(record.genre) || (type === 'thesis' && thesisFor(first(record.degree))),
    version: /^(dataset|software)$/.test(type) && first(record.version),
    ISBN: first(record.ISBN),
    language: first(record.language).replace(/^en(-.*|g)?$/i, ''),
  }
  return { id: '', type, ...Object.fromEntries(Object.entries(variables).filter(([, value]) => value)) }
}

/** The BibTeX type and fields for a record, with only what a reference prints. */
export function fieldsOfRecord(record: WorkRecord, doi: string): { type: string; fields: Map<string, string> } {
  const [cslType, type] = typesOf(record)
  const item = itemOf(record, cslType)
  if (!item.title) throw new NotAdded('the reply names no title')
  const { fields } = fieldsFromCsl(item, {})
  const set = (name: string, value: unknown): void => {
    const tex = fieldsFromCsl({ id: '', type: 'book', title: recordMarkup(value) }, {}).fields.get('title')
    if (tex) fields.set(name, tex)
  }
  const rfc = /^10\.17487\/RFC0*(\d+)$/i.exec(doi)?.[1]
  const arxiv = /^10\.48550\/arXiv\.(.+)/i.exec(doi)?.[1]
  const [year, month] =
    DATES.map((name) => sanitizeDate(record[name])?.['date-parts']?.[0]).find((parts) => parts?.[0]) ?? []
  set('year', year)
  if (month && month <= 12 && !item.ISBN) set('month', month)
  set('number', rfc ?? record.issue ?? record.number)
  set('eid', record['article-number'])
  if (fields.get('pages') === fields.get('eid')) fields.delete('pages')
  const range = /^(\w+) ?[-–] ?(\w+)$/.exec(fields.get('pages') ?? '')
  if (range) fields.set('pages', `${range[1]}--${range[2]}`)
  if (rfc) set('type', 'RFC')
  if (arxiv) fields.set('eprint', arxiv).set('archiveprefix', 'arXiv')
  fields.set('doi', doi)
  const rank = (name: string): number => (FIELD_ORDER.includes(name) ? FIELD_ORDER.indexOf(name) : FIELD_ORDER.length)
  return { type, fields: new Map([...fields].sort(([one], [other]) => rank(one) - rank(other))) }
}
