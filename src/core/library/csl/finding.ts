import type { CslItem } from '../../model/entry'
import { replaceLinks } from '../../model/field-markup'
import { LINK_START, seal } from '../../model/markers'
import { own } from '../base/tables'
import { texToMarkup } from '../tex/convert'
import { address, bareDoi } from '../tex/verbatim'
import type { FieldReader } from './field-reader'

const ARCHIVES: Readonly<Record<string, string>> = {
  arxiv: 'https://arxiv.org/abs/',
  jstor: 'https://www.jstor.org/stable/',
  pubmed: 'https://pubmed.ncbi.nlm.nih.gov/',
  hdl: 'https://hdl.handle.net/',
  hal: 'https://hal.science/',
  iacr: 'https://eprint.iacr.org/',
  googlebooks: 'https://books.google.com/books?id=',
}
const STATES: Readonly<Record<string, string>> = { inpress: 'in press', inpreparation: 'in preparation' }
const ARXIV_ID = /^(arxiv:)?(\d{4}\.\d{4,5}|[a-z.-]+\/\d{7})(v\d+)?$/i
const INFORMAL = new Set(['document', 'manuscript', 'pamphlet', 'article'])

/** Adds what a reader needs to find the work: who issued it, its address, its DOI or its place in an archive. */
export function addWhereToFind(item: CslItem, field: FieldReader): void {
  const markup = (name: string): string => texToMarkup(field(name) ?? '')
  const [url, doi] = [address(field('url') ?? ''), bareDoi(address(field('doi') ?? ''))]
  if (url) item.URL = url
  if (doi) item.DOI = doi
  const howPublished = withoutAddress(item, markup('howpublished'))
  const note = withoutAddress(item, (item.note as string | undefined) ?? '')
  delete item.note

  const body = markup('school') || markup('institution') || markup('organization')
  const publisher = String(item.publisher ?? '')
  const venue = item.type === 'manuscript' ? markup('venue') : ''
  // Common styles print no note, and it is often all that says what an informal work is.
  const noteTellsSource = INFORMAL.has(item.type) && !howPublished && !body && !item.publisher
  const sources = [venue, publisher.includes(body) ? '' : body, publisher, howPublished, noteTellsSource ? note : '']
  if (sources.some(Boolean)) item.publisher = [...new Set(sources.filter(Boolean))].join(', ')
  if (note && !noteTellsSource) item.note = note

  const state = markup('pubstate')
  if (state) item.status = own(STATES, state) ?? state
  addEprint(item, field)
}

/** Moves a field that is only an address into `URL`, where every style looks for it. */
function withoutAddress(item: CslItem, markup: string): string {
  if (!markup.includes(LINK_START)) return markup
  const links: string[] = []
  const rest = replaceLinks(markup, (target, label) => {
    links.push(target)
    return label
  })
  const [target] = links
  const isOnlyAddress = links.length === 1 && /^(url|online|available( online)?( at| from)?)?[:. ]*$/i.test(rest)
  if (!isOnlyAddress || (item.URL && item.URL !== target)) return markup
  item.URL = target
  return ''
}

function addEprint(item: CslItem, field: FieldReader): void {
  const eprint = address(field('eprint') ?? '')
  if (!eprint) return
  const archive = address(field('eprinttype') ?? field('archiveprefix') ?? (ARXIV_ID.test(eprint) ? 'arXiv' : ''))
  const name = archive.toLowerCase()
  const id = eprint.replace(/^arxiv:/i, '')
  const base = /^https?:\/\//.test(id) ? '' : own(ARCHIVES, name)
  if (base !== undefined && !item.DOI) item.URL ??= base + id
  if (name === 'pubmed') item.PMID = seal(id)
  if (
    item['container-title'] ||
    base === '' ||
    !(INFORMAL.has(item.type) || /^(article-journal|webpage)$/.test(item.type))
  )
    return
  if (item.type !== 'webpage') item.type = 'article'
  if (base === undefined || !item.URL?.includes(id)) {
    const reference = seal([name === 'arxiv' ? 'arXiv' : archive, id].filter(Boolean).join(':'))
    item.publisher = item.publisher && item.publisher !== 'arXiv' ? `${item.publisher}, ${reference}` : reference
  } else if (name === 'arxiv') item.publisher ??= 'arXiv'
}
