import type { CslItem } from '../../model/entry'
import { seal } from '../../model/markers'
import { isArxivId } from '../../text/archive-ids'
import { own } from '../base/tables'
import { listToMarkup, type Program } from '../tex/lists'
import { address, addressInField, bareDoi } from '../tex/verbatim'
import { type FieldReader, keyOrMarkup, markupIn } from './field-reader'
import { takeFromNotes } from './note-fields'
import { splitAccessDate } from './notes'
import type { MayTake } from './taken-from-notes'
import { designationOf, kindOf } from './types'

export const ARCHIVES: Readonly<Record<string, string>> = {
  arxiv: 'https://arxiv.org/abs/',
  jstor: 'https://www.jstor.org/stable/',
  pubmed: 'https://pubmed.ncbi.nlm.nih.gov/',
  hdl: 'https://hdl.handle.net/',
  hal: 'https://hal.science/',
  iacr: 'https://eprint.iacr.org/',
  googlebooks: 'https://books.google.com/books?id=',
}
const INFORMAL = new Set(['document', 'manuscript', 'pamphlet', 'article'])
/** An `eprint` elsewhere may be a post, or a work that was published. */
const HOLDS_PREPRINTS = /rxiv$|^(hal|iacr|osf|ssrn)$/

/** Adds what a reader needs to find the work: who issued it, its address, its DOI or its place in an archive. */
export function addWhereToFind(
  item: CslItem,
  type: string,
  field: FieldReader,
  program: Program,
  mayTake: MayTake,
): void {
  const [url, doi] = [addressInField(field('url') ?? ''), bareDoi(address(field('doi') ?? ''))]
  if (url) item.URL = url
  if (doi) item.DOI = doi
  const { note, howPublished } = takeFromNotes(item, howPublishedIn(type, field), field, mayTake)
  delete item.note

  const bodyField = item.authority ? undefined : ['school', 'institution', 'organization'].find(field)
  const body = bodyField ? listToMarkup(bodyField, field(bodyField) ?? '', program) : ''
  // The publisher of a thesis is the database that holds it, and CSL has the university in that variable.
  if (item.type === 'thesis' && body && item.publisher && !String(item.publisher).includes(body)) {
    item.archive ??= item.publisher
    if (item.archive === item.publisher) delete item.publisher
  }
  // So an article says "Advance online publication".
  const isState =
    item.type === 'article-journal' && item['container-title'] && item.issued && !item.volume && !item.page
  if (isState && howPublished) item.status ??= howPublished
  const how = item.status === howPublished ? '' : howPublished

  const publisher = String(item.publisher ?? '')
  const venue = item.type === 'manuscript' ? markupIn(field, 'venue') : ''
  // Common styles print no note, and it is often all that says what an informal work is.
  const noteTellsSource = INFORMAL.has(item.type) && !splitAccessDate(how).rest && !body && !item.publisher
  const bodies = [publisher.includes(body) || how.endsWith(`, ${body}`) ? '' : body, publisher]
  // As in BibTeX, what an informal work is comes before who issued it.
  const sources = [
    venue,
    ...(item.type === 'document' ? [how, ...bodies] : [...bodies, how]),
    noteTellsSource ? note : '',
  ]
  if (sources.some(Boolean)) item.publisher = [...new Set(sources.filter(Boolean))].join(', ')
  if (note && !noteTellsSource) item.note = note
  addEprint(item, field)
}

/** Without what the genre and the number say already. */
function howPublishedIn(type: string, field: FieldReader): string {
  const tex = field('howpublished') ?? ''
  if (tex && tex === kindOf(type, field).genreKey) return ''
  return designationOf(type, field)?.rest ?? keyOrMarkup(tex)
}

/** The entry's `eprint`, and the archive that it is in. */
export function eprintOf(field: FieldReader): { id: string; archive: string } | undefined {
  const eprint = address(field('eprint') ?? '')
  if (!eprint) return undefined
  const archive = address(field('eprinttype') ?? field('archiveprefix') ?? (isArxivId(eprint) ? 'arXiv' : ''))
  return { id: eprint.replace(/^arxiv:/i, ''), archive: archive.replace(/^arxiv$/i, 'arXiv') }
}

function addEprint(item: CslItem, field: FieldReader): void {
  const eprint = eprintOf(field)
  if (!eprint) return
  const { id, archive } = eprint
  const name = archive.toLowerCase()
  const base = /^https?:\/\//.test(id) ? '' : own(ARCHIVES, name)
  if (base !== undefined && !item.DOI) item.URL ??= base + id
  if (name === 'pubmed') item.PMID = seal(id)
  if (
    item['container-title'] ||
    base === '' ||
    !(INFORMAL.has(item.type) || /^(article-journal|webpage)$/.test(item.type))
  )
    return
  // biblatex-apa has the archive's name in `eprint`.
  const isPreprint = HOLDS_PREPRINTS.test(name || id.toLowerCase()) || field('pubstate') === 'prepublished'
  if (item.type !== 'webpage' || isPreprint) item.type = 'article'
  if (base === undefined || ![item.URL, item.number].some((text) => String(text).includes(id))) {
    const reference = seal([archive, id].filter(Boolean).join(':'))
    item.publisher = item.publisher && item.publisher !== 'arXiv' ? `${item.publisher}, ${reference}` : reference
  } else if (name === 'arxiv') item.publisher ??= 'arXiv'
}
