import type { CslItem } from '../../model/entry'
import { isArchiveId } from '../../text/archive-ids'
import { texToMarkup } from '../tex/convert'
import type { FieldReader } from './field-reader'

/** The names of biblatex, ACM, Web of Science and MDPI, and Scopus. */
const ARTICLE_NUMBERS = ['eid', 'articleno', 'article-number', 'articlenumber', 'art_number']
const SCOPUS_RECORD = /^2-s2\.0-/

/** What Wiley and EBSCO give as the pages of an article that has none. */
export function isNoPage(text: string): boolean {
  return /^(n\/a|N\.PAG)([-–]+\1)?$/i.test(text)
}

/** A dash between pages becomes an en dash, and a hyphen stays one: it may belong to a page, as in `034702-1`. */
function pagesOf(tex: string): string {
  return texToMarkup(tex).replace(/\s?([-\u2010-\u2015\u2212]+)\s?/g, (_, dash: string) =>
    /^[-\u2010\u2011]$/.test(dash) ? dash : '–',
  )
}

/** The pages, unless they only repeat the article's number, as some exporters have it. */
export function pagesIn(field: FieldReader): string {
  const pages = pagesOf(field('pages') ?? '')
  const given = texToMarkup(givenNumber(field) ?? '')
  if (pages && !isNoPage(pages) && pages !== given) return pages
  // ADS numbers a preprint by its identifier, which says where it is found, as pages do.
  return isArchiveId(given) ? given : ''
}

const givenNumber = (field: FieldReader): string | undefined =>
  ARTICLE_NUMBERS.map(field).find((tex) => tex && !SCOPUS_RECORD.test(tex))

/** What counts the work among the articles of a journal or of proceedings, as markup. Real pages win over it. */
export function articleNumberOf(item: Partial<CslItem>, field: FieldReader): string | undefined {
  return (!item.page && texToMarkup(givenNumber(field) ?? '')) || undefined
}

/** The entry's own `number` must be in its variable already. */
export function addArticleNumber(item: CslItem, field: FieldReader): void {
  const number = articleNumberOf(item, field)
  if (number) item.number ??= number
}
