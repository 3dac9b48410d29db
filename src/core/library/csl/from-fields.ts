import type { CslDate, CslItem } from '../../model/entry'
import { shieldText } from '../../model/markers'
import { bibtexModules } from '../base/citation-js'
import { ambiguityOf, isAmbiguousDate, readDate, readYear } from '../base/dates'
import { languageTag } from '../base/languages'
import { wordSet } from '../base/tables'
import { texToMarkup, texToText } from '../tex/convert'
import { type Dialect, listToMarkup } from '../tex/lists'
import { dialectOf } from './dialect'
import type { FieldReader } from './field-reader'
import { addWhereToFind } from './finding'
import { addKind } from './kinds'
import { inertNote } from './notes'
import { addArticleNumber, addPages } from './numbers'
import { addNames } from './roles'
import type { MayTake } from './taken-from-notes'

const PROSE = wordSet(
  'series shortseries shortjournal chapter edition venue eventtitle eventtitleaddon isbn issn issue number isrn ismn note part pagetotal numpages pmid pmcid version volume volumes library',
)
const LISTS = wordSet('publisher address location origlocation origpublisher')
const TITLES = wordSet('shorttitle origtitle')
const DATES = Object.entries({
  urldate: 'accessed',
  lastaccessed: 'accessed',
  origdate: 'original-date',
  origyear: 'original-date',
  eventdate: 'event-date',
})
const ANNOTATIONS = Object.entries({ abstract: ['abstract'], annote: ['annotation', 'annote'], keyword: ['keywords'] })

/** citation-js maps the ordinary fields; titles, names, dates and what it drops are added here. */
export function cslFromFields(
  key: string,
  type: string,
  names: Iterable<string>,
  field: FieldReader,
  mayTake: MayTake,
): CslItem {
  const dialect = dialectOf(type, field)
  const { biblatex, shared } = bibtexModules()
  const input: Record<string, unknown> = { [shared.TYPE]: type }
  for (const name of names) {
    const tex = (PROSE.has(name) || TITLES.has(name) || LISTS.has(name)) && field(name)
    const markup = tex && (LISTS.has(name) ? listToMarkup(name, tex, dialect) : texToMarkup(tex, TITLES.has(name)))
    if (markup) input[name] = markup
  }
  const item = biblatex.convertToTarget(input) as CslItem
  item.id = key
  item['citation-key'] = shieldText(key)
  addTitles(item, type, field)
  addNames(item, field)
  addDates(item, field)
  addDetails(item, field, dialect)
  addPages(item, field)
  addKind(item, type, field)
  addArticleNumber(item, field)
  addWhereToFind(item, field, dialect, mayTake)
  if (typeof item.note === 'string') item.note = inertNote(item.note)
  addAnnotations(item, field)
  return item
}

function join(parts: (string | undefined)[], separator: string): string {
  return parts.reduce<string>((text, part) => {
    if (!text || !part) return text || part || ''
    return text + (/[.?!:](<\/\w+>)*$/.test(text.slice(-40)) ? ' ' : separator) + part
  }, '')
}

function addTitles(item: CslItem, type: string, field: FieldReader): void {
  const titleOf = (prefix: string, main = field(`${prefix}title`)): string => {
    if (!main) return ''
    const [subtitle, addon] = [field(`${prefix}subtitle`), field(`${prefix}titleaddon`)]
    const title = join([texToMarkup(main, true), subtitle && texToMarkup(subtitle, true)], ': ')
    return join([title, addon && texToMarkup(addon, true)], '. ')
  }
  const [title, main, book] = [titleOf(''), titleOf('main'), titleOf('book')]
  const journal = titleOf('journal', field('journaltitle') ?? field('journal'))
  const isWhole = /^(mv)?(book|collection|proceedings|reference)$/.test(type)
  // Few styles print volume-title, so a volume's title follows that of the whole work.
  let [ownTitle, container] = [title, join([main, book], ': ') || journal]
  if (isWhole) [ownTitle, container] = [join([main, title || book], ': '), '']
  else if (type === 'periodical') [ownTitle, container] = [titleOf('issue'), title || journal]
  else if (type === 'article') container = journal || book
  if (ownTitle) item.title = ownTitle
  if (container) item['container-title'] = container
}

/** In a date, a final tilde means "circa" and is not TeX's space. */
function dateText(tex: string | undefined): string {
  return tex ? texToText(tex.replace(/(?<=\d)~(?=\/|$)/g, '?')) : ''
}

/** An ambiguous `date` gives way to a year and a month. */
function isDateOverruled(field: FieldReader): boolean {
  return Boolean(field('year') && field('month')) && isAmbiguousDate(field('date') ?? '')
}

/** What to tell the user of the entry's ambiguous dates. */
export function dateAmbiguities(field: FieldReader): string[] {
  const names = [...(isDateOverruled(field) ? [] : ['date']), 'year', ...DATES.map(([name]) => name)]
  return names.flatMap((name) => ambiguityOf(name, field(name) ?? '') ?? [])
}

export function issuedDate(field: FieldReader): CslDate | undefined {
  const date = isDateOverruled(field) ? '' : dateText(field('date'))
  const year = dateText(field('year'))
  const fromDate = date ? readDate(date) : undefined
  return fromDate?.['date-parts'] || !year ? fromDate : readYear(year, dateText(field('month')), dateText(field('day')))
}

function addDates(item: CslItem, field: FieldReader): void {
  const issued = issuedDate(field)
  if (issued) item.issued = issued
  for (const [name, variable] of DATES) {
    const text = dateText(field(name))
    if (text) item[variable] ??= readDate(text)
  }
}

function addDetails(item: CslItem, field: FieldReader, dialect: Dialect): void {
  const label = field('shorthand') ?? field('label')
  if (label) item['citation-label'] = texToMarkup(label)
  const language = field('langid') ?? field('hyphenation') ?? field('language')
  const tag = language && languageTag(texToText(language))
  if (tag) item.language = tag
  const addendum = field('addendum')
  if (addendum) item.note = join([item.note as string | undefined, texToMarkup(addendum)], '. ')
  // ACM gives the publisher's address, and the conference's location.
  const [address, location] = [field('address'), field('location')]
  if (address && location) {
    item['publisher-place'] = listToMarkup('address', address, dialect)
    item['event-place'] ??= texToMarkup(location)
  }
  if (item['event-title']) item.event = item['event-title']
}

/** Long, and printed by few styles: converted when read by name, and passed over when the item is copied. */
function addAnnotations(item: CslItem, field: FieldReader): void {
  for (const [variable, names] of ANNOTATIONS) {
    const tex = names.map(field).find(Boolean)
    if (tex) Object.defineProperty(item, variable, { get: () => texToMarkup(tex), configurable: true })
  }
}
