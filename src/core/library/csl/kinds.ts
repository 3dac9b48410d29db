import type { CslItem } from '../../model/entry'
import { bibtexConfig, bibtexModules } from '../base/citation-js'
import { own } from '../base/tables'
import { texToMarkup } from '../tex/convert'
import type { FieldReader } from './field-reader'
import { articleNumberOf } from './numbers'

const MORE_TYPES: Readonly<Record<string, string>> = {
  booklet: 'pamphlet',
  bookinbook: 'chapter',
  suppbook: 'chapter',
  suppcollection: 'chapter',
  suppperiodical: 'article-journal',
  inreference: 'entry-encyclopedia',
  review: 'article-journal',
  periodical: 'article-journal',
  manual: 'book',
  // Most styles are older than CSL's "standard", and print a number and an issuing body only for a report.
  standard: 'report',
  masterthesis: 'thesis',
  webpage: 'webpage',
  presentation: 'speech',
  talk: 'speech',
  preprint: 'article',
  data: 'dataset',
  softwareversion: 'software',
}
const SUBTYPES: Readonly<Record<string, string>> = { magazine: 'article-magazine', newspaper: 'article-newspaper' }
const GENRES: Readonly<Record<string, string>> = {
  phdthesis: 'PhD thesis',
  mastersthesis: 'Master’s thesis',
  masterthesis: 'Master’s thesis',
}
const PART_OF_SERIES = new Set(['book', 'chapter', 'entry-encyclopedia', 'paper-conference'])

/** Whether a genre only says what the entry's type says already. */
export function repeatsType(genre: string): boolean {
  return /^((journal )?article( in press)?|(conference|proceedings) paper|book( chapter)?)$/i.test(genre)
}

function cslTypeOf(type: string): string {
  return own(MORE_TYPES, type) ?? own(bibtexConfig().types.biblatex.source, type) ?? 'document'
}

/** Sets the CSL type, the genre, and the number in the variable that styles print for that type. It needs the pages. */
export function addKind(item: CslItem, type: string, field: FieldReader): void {
  item.type = cslTypeOf(type)
  if (type === 'article') item.type = own(SUBTYPES, field('entrysubtype') ?? '') ?? item.type
  if (type === 'manual' && field('number')) item.type = 'report'
  const namesPart = item['container-title'] || item.page || item['chapter-number'] || articleNumberOf(item, field)
  if (type === 'inbook' && !namesPart) item.type = 'book'

  delete item.genre
  const kind = field('type')
  const named = kind && own(bibtexModules().shared.TYPE_KEYS, kind)
  const genre = named ? named.charAt(0).toUpperCase() + named.slice(1) : kind ? texToMarkup(kind) : own(GENRES, type)
  // Scopus and Web of Science class every record in "type", as "Article", "Review" or "Note".
  const isClassed = field('source') === 'Scopus' || /^\{?(WOS|ISI):/.test(field('unique-id') ?? '')
  if (genre && !repeatsType(genre) && !(isClassed && kind)) item.genre = genre
  if (type === 'techreport' && !item.genre) item.genre = 'Technical report'

  const number = field('number')
  const inSeries = PART_OF_SERIES.has(item.type) && item['collection-title']
  if (number && (inSeries || !item.issue)) {
    delete item['collection-number']
    delete item.issue
    item[inSeries ? 'collection-number' : item.type === 'article-journal' ? 'issue' : 'number'] = texToMarkup(number)
  }
  if (item.type === 'article-journal' && item['collection-title']) {
    item['collection-title'] = String(item['collection-title'])
      .replace(/^(new|old)series$/, '$1 series')
      .replace(/^\d+$/, 'series $&')
  }
}
