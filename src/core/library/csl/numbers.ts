import type { CslItem } from '../../model/entry'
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

/** Adds the pages and the article number. The entry's own `number` must be in its variable already. */
export function addPlaceInVolume(item: CslItem, field: FieldReader): void {
  const pages = pagesOf(field('pages') ?? '')
  const given = ARTICLE_NUMBERS.map(field).find((tex) => tex && !SCOPUS_RECORD.test(tex))
  const article = item.number ? '' : texToMarkup(given ?? '')
  // Some exporters repeat the article number as the page, and ACM's pages, `17:1--17:22`, hold it already.
  if (pages && pages !== article && !isNoPage(pages)) item.page = pages
  if (article && !pages.startsWith(`${article}:`)) item.number = article
}
