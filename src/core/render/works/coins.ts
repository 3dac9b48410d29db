// COinS: a work as an OpenURL context object (Z39.88-2004), which reference managers read from a page.
import type { CslItem, CslName } from '../../model/entry'
import { withoutMarkup } from '../../model/field-markup'
import { safeAddress } from '../../text/addresses'

/** One of OpenURL's formats, and for each of its keys the CSL variable. */
interface Kind {
  format: string
  keys: Record<string, string>
  genre?: string
}

const IN_JOURNAL = { atitle: 'title', jtitle: 'container-title', volume: 'volume', issue: 'issue', issn: 'ISSN' }
const PUBLISHED = { pub: 'publisher', place: 'publisher-place', edition: 'edition', series: 'collection-title' }
const WHOLE = { btitle: 'title', isbn: 'ISBN', tpages: 'number-of-pages', ...PUBLISHED }
const IN_BOOK = { atitle: 'title', btitle: 'container-title', isbn: 'ISBN', ...PUBLISHED }

function kindOf(type: string): Kind {
  if (/^(?:article-|review)/.test(type)) return { format: 'journal', genre: 'article', keys: IN_JOURNAL }
  if (type === 'article') return { format: 'journal', genre: 'preprint', keys: IN_JOURNAL }
  if (type === 'paper-conference') return { format: 'book', genre: 'proceeding', keys: IN_BOOK }
  if (/^(?:chapter|entry)/.test(type)) return { format: 'book', genre: 'bookitem', keys: IN_BOOK }
  if (/^(?:book|classic|pamphlet)$/.test(type)) return { format: 'book', genre: 'book', keys: WHOLE }
  if (type === 'report' || type === 'standard') return { format: 'book', genre: 'report', keys: WHOLE }
  if (type === 'thesis') return { format: 'dissertation', keys: { title: 'title', inst: 'publisher', degree: 'genre' } }
  if (type === 'patent') return { format: 'patent', keys: { title: 'title', number: 'number' } }
  return { format: 'dc', keys: { title: 'title', source: 'container-title', publisher: 'publisher' } }
}

/** Dublin Core leaves a work's type open. Zotero reads its own names there, and takes all else for a web page. */
const ZOTERO_TYPES: Record<string, string> = {
  dataset: 'dataset',
  document: 'document',
  legal_case: 'case',
  legislation: 'statute',
  manuscript: 'manuscript',
  motion_picture: 'film',
  'post-weblog': 'blogPost',
  software: 'computerProgram',
  speech: 'presentation',
}

type Pair = [key: string, value: unknown]

const words = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' ')

function namePair(name: CslName, key: string): Pair {
  if (name.literal) return ['aucorp', name.literal]
  const family = words(name['non-dropping-particle'], name.family)
  return [key, [family, words(name.given, name['dropping-particle'], name.suffix)].filter(Boolean).join(', ')]
}

export function contextObjectOf(item: CslItem): string {
  const { format, genre, keys } = kindOf(item.type)
  const date = item.issued?.['date-parts']?.[0]?.map((part) => `${part}`.padStart(2, '0'))
  // Months above 12 are seasons.
  const day = Number(date?.[1]) > 12 ? date?.[0] : date?.join('-')
  const role = format === 'dc' ? 'creator' : format === 'patent' ? 'inventor' : 'au'
  const names = item.author ?? (keys === WHOLE ? item.editor : undefined) ?? []
  const described: Pair[] = [
    ['genre', genre],
    ['type', format === 'dc' && ZOTERO_TYPES[item.type]],
    ...Object.entries(keys).map(([key, variable]): Pair => [key, item[variable]]),
    ...names.map((name) => namePair(name, role)),
    ['date', day],
    ['pages', typeof item.page === 'string' && item.page.replaceAll('–', '-')],
  ]
  const pairs: Pair[] = [
    ['ctx_ver', 'Z39.88-2004'],
    ['rft_val_fmt', `info:ofi/fmt:kev:mtx:${format}`],
    ['rft_id', item.DOI && `info:doi/${item.DOI}`],
    ['rft_id', item.URL && safeAddress(item.URL)],
    ...described.map(([key, value]): Pair => [`rft.${key}`, value && withoutMarkup(`${value}`)]),
  ]
  return pairs.flatMap(([key, value]) => (value ? `${key}=${encodeURIComponent(`${value}`)}` : [])).join('&')
}
