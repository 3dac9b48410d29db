import type { CslItem } from '../../model/entry'
import { seal } from '../../model/markers'
import { isArxivId } from '../../text/archive-ids'
import { own } from '../base/tables'
import { texToMarkup } from '../tex/convert'
import { type Dialect, listToMarkup } from '../tex/lists'
import { address, addressInField, bareDoi } from '../tex/verbatim'
import type { FieldReader } from './field-reader'
import { takeFromNotes } from './note-fields'
import { splitAccessDate } from './notes'
import type { MayTake } from './taken-from-notes'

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
const INFORMAL = new Set(['document', 'manuscript', 'pamphlet', 'article'])
/** An `eprint` elsewhere may be a post, or a work that was published. */
const HOLDS_PREPRINTS = /rxiv$|^(hal|iacr|osf|ssrn)$/

/** Adds what a reader needs to find the work: who issued it, its address, its DOI or its place in an archive. */
export function addWhereToFind(item: CslItem, field: FieldReader, dialect: Dialect, mayTake: MayTake): void {
  const markup = (name: string): string => texToMarkup(field(name) ?? '')
  const list = (name: string): string => listToMarkup(name, field(name) ?? '', dialect)
  const [url, doi] = [addressInField(field('url') ?? ''), bareDoi(address(field('doi') ?? ''))]
  if (url) item.URL = url
  if (doi) item.DOI = doi
  const { note, howPublished } = takeFromNotes(item, field, mayTake)
  delete item.note

  const body = list('school') || list('institution') || list('organization')
  const publisher = String(item.publisher ?? '')
  const venue = item.type === 'manuscript' ? markup('venue') : ''
  // Common styles print no note, and it is often all that says what an informal work is.
  const noteTellsSource = INFORMAL.has(item.type) && !splitAccessDate(howPublished).rest && !body && !item.publisher
  const sources = [venue, publisher.includes(body) ? '' : body, publisher, howPublished, noteTellsSource ? note : '']
  if (sources.some(Boolean)) item.publisher = [...new Set(sources.filter(Boolean))].join(', ')
  if (note && !noteTellsSource) item.note = note

  const state = markup('pubstate')
  if (state) item.status = own(STATES, state) ?? state
  addEprint(item, field)
}

function addEprint(item: CslItem, field: FieldReader): void {
  const eprint = address(field('eprint') ?? '')
  if (!eprint) return
  const archive = address(field('eprinttype') ?? field('archiveprefix') ?? (isArxivId(eprint) ? 'arXiv' : ''))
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
  if (item.type !== 'webpage' || HOLDS_PREPRINTS.test(name)) item.type = 'article'
  if (base === undefined || !item.URL?.includes(id)) {
    const reference = seal([name === 'arxiv' ? 'arXiv' : archive, id].filter(Boolean).join(':'))
    item.publisher = item.publisher && item.publisher !== 'arXiv' ? `${item.publisher}, ${reference}` : reference
  } else if (name === 'arxiv') item.publisher ??= 'arXiv'
}
