import type { CslItem } from '../../model/entry'
import { replaceLinks, withoutMarkup } from '../../model/field-markup'
import { LINK_START, seal } from '../../model/markers'
import { readDate } from '../base/dates'
import { own, wordSet } from '../base/tables'
import { texToMarkup } from '../tex/convert'
import { listToMarkup } from '../tex/lists'
import { address, addressInField, bareDoi } from '../tex/verbatim'
import type { FieldReader } from './field-reader'
import { type SortedNote, sortNote, splitAccessDate } from './notes'
import { DATE_VARIABLES } from './variables'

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
const NOT_OF_ARTICLES = wordSet('publisher publisher-place event-place event-title number section genre')
const LEADS_TO_ADDRESS = /^(\P{L}*(url|link|online|available|retrieved|at|from|on|see)\b){0,5}[^\p{L}\p{N}]*$/iu
/** Archives of works that were published elsewhere. */
const HOLDS_NO_PREPRINTS = wordSet('jstor pubmed hdl googlebooks')

/** Adds what a reader needs to find the work: who issued it, its address, its DOI or its place in an archive. */
export function addWhereToFind(item: CslItem, field: FieldReader): void {
  const markup = (name: string): string => texToMarkup(field(name) ?? '')
  const list = (name: string): string => listToMarkup(name, field(name) ?? '')
  const [url, doi] = [addressInField(field('url') ?? ''), bareDoi(address(field('doi') ?? ''))]
  if (url) item.URL = url
  if (doi) item.DOI = doi
  if (url && field('url')?.includes(' ')) takeAccess(item, markup('url'))
  const howPublished = takeAccess(item, markup('howpublished'))
  const { remarks, facts } = sortNote((item.note as string | undefined) ?? '')
  const identifiers = takeFacts(item, facts)
  const note = takeAccess(item, remarks)
  delete item.note

  const body = list('school') || list('institution') || list('organization')
  const publisher = String(item.publisher ?? '')
  const venue = item.type === 'manuscript' ? markup('venue') : ''
  // Common styles print no note, and it is often all that says what an informal work is.
  const noteTellsSource =
    INFORMAL.has(item.type) && !howPublished && !body && !item.publisher && splitAccessDate(note).rest !== ''
  const sources = [venue, publisher.includes(body) ? '' : body, publisher, howPublished, noteTellsSource ? note : '']
  if (sources.some(Boolean)) item.publisher = [...new Set(sources.filter(Boolean))].join(', ')
  const notes = [...identifiers, noteTellsSource ? '' : note].filter(Boolean)
  if (notes.length > 0) item.note = notes.join(' ')

  const state = markup('pubstate')
  if (state) item.status = own(STATES, state) ?? state
  addEprint(item, field)
}

/** Fills gaps with the facts of a note, and returns those that stay in it: identifiers, which few styles print. */
function takeFacts(item: CslItem, facts: SortedNote['facts']): string[] {
  return facts.flatMap(({ variable, value, asWritten }) => {
    // Zotero gives a journal as a conference, and repeats the issue as a number.
    const suits = item.type !== 'article-journal' || !NOT_OF_ARTICLES.has(variable)
    if (suits) item[variable] ??= valueOfFact(variable, value)
    return /^(IS[BS]N|PMC?ID)$/.test(variable) ? asWritten : []
  })
}

function valueOfFact(variable: string, markup: string): unknown {
  if (variable === 'DOI') return bareDoi(withoutMarkup(markup))
  return DATE_VARIABLES.has(variable) ? readDate(withoutMarkup(markup)) : markup
}

/** Moves an access date and a lone address to where every style looks for them, and returns what else a field says. */
function takeAccess(item: CslItem, markup: string): string {
  const { accessed, rest } = splitAccessDate(markup)
  const target = loneAddress(rest)
  if (target) item.URL ??= target
  if (accessed) item.accessed ??= accessed
  // Styles print an access date only beside an address.
  if (!item.URL) return markup
  return target === item.URL ? '' : rest
}

function loneAddress(markup: string): string | undefined {
  if (!markup.includes(LINK_START)) return undefined
  const links: string[] = []
  const words = replaceLinks(markup, (target, label) => {
    links.push(target)
    return withoutMarkup(label) === target ? '' : label
  })
  return links.length === 1 && LEADS_TO_ADDRESS.test(withoutMarkup(words)) ? links[0] : undefined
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
  if (item.type !== 'webpage' || !HOLDS_NO_PREPRINTS.has(name)) item.type = 'article'
  if (base === undefined || !item.URL?.includes(id)) {
    const reference = seal([name === 'arxiv' ? 'arXiv' : archive, id].filter(Boolean).join(':'))
    item.publisher = item.publisher && item.publisher !== 'arXiv' ? `${item.publisher}, ${reference}` : reference
  } else if (name === 'arxiv') item.publisher ??= 'arXiv'
}
