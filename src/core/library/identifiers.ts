// The addresses of a work's identifiers.
import type { Entry } from '../model/entry'
import { withoutMarkup } from '../model/field-markup'
import { doiLink, encodeAddress, safeAddress } from '../text/addresses'
import { own, type Table } from './base/tables'
import { ARCHIVES, eprintOf } from './csl/finding'
import { address } from './tex/verbatim'

/** Each name serves as a field and as the type of an `eprint`. */
const RESOLVERS: Table = {
  ...ARCHIVES,
  ascl: 'https://ascl.net/',
  bibcode: 'https://ui.adsabs.harvard.edu/abs/',
  biorxiv: 'https://doi.org/',
  medrxiv: 'https://doi.org/',
  mrnumber: 'https://mathscinet.ams.org/mathscinet-getitem?mr=',
  osf: 'https://osf.io/',
  pmcid: 'https://pmc.ncbi.nlm.nih.gov/articles/PMC',
  ssrn: 'https://ssrn.com/abstract=',
  zbl: 'https://zbmath.org/',
}
const SYNONYMS: Table = { arxivid: 'arxiv', pmid: 'pubmed', pmc: 'pmcid', handle: 'hdl', hal_id: 'hal' }
const VARIABLES: Table = { pubmed: 'PMID', pmcid: 'PMCID' }
/** What people type before the identifier itself. */
const PREFIX = /^(?:(?:arxiv|ascl|hdl|pmid|pmcid): ?)?(?:(?:PMC|MR)(?=\d))?/i
/** As Google Scholar, DBLP and arXiv itself give it in place of a journal, an address or a DOI. */
const ARXIV_MENTION = /\b(?:arxiv[:.] ?|abs\/|arxiv\.org\/pdf\/)((?:\d{4}\.\d{4,5}|[a-z.-]+\/\d{7})(?:v\d+)?)/i

export const IDENTIFIERS = ['doi', 'eprint', ...Object.keys(RESOLVERS), ...Object.keys(SYNONYMS)]

const archiveNamed = (name: string): string => own(SYNONYMS, name) ?? name

function addressIn(archive: string, typed: string): string | undefined {
  if (/^[a-z]+:\/\/|^www\./i.test(typed)) return safeAddress(typed)
  const id = typed.replace(PREFIX, '').split(' ', 1)[0] as string
  const isBareNumber = /^(?:bio|med)rxiv$/.test(archive) && !id.startsWith('10.')
  const resolver = own(RESOLVERS, archive)
  if (!resolver) return safeAddress(typed)
  const path = (isBareNumber ? `10.1101/${id}` : id).replace(/[#?&]/g, encodeURIComponent)
  return id ? encodeAddress(resolver + path) : undefined
}

function idElsewhere(entry: Entry, archive: string): string | undefined {
  const variable = entry.csl[own(VARIABLES, archive) ?? '']
  if (typeof variable === 'string') return withoutMarkup(variable)
  if (archive !== 'arxiv') return undefined
  const texts = ['journal', 'volume', 'number', 'note', 'howpublished', 'url', 'doi'].map((name) => entry.text(name))
  return ARXIV_MENTION.exec(texts.join(' '))?.[1]
}

/** `name` is one of the `IDENTIFIERS`. An archive's name also finds an `eprint` of that type. */
export function identifierAddress(entry: Entry, name: string): string | undefined {
  if (name === 'doi') return entry.csl.DOI && doiLink(entry.csl.DOI).address
  const eprint = eprintOf((field) => entry.fields.get(field))
  const held = eprint && archiveNamed(eprint.archive.toLowerCase() || (/^ascl:/.test(eprint.id) ? 'ascl' : ''))
  if (name === 'eprint') return eprint && addressIn(held ?? '', eprint.id)
  const archive = archiveNamed(name)
  const typed = address(entry.fields.get(name) ?? '')
  const id = typed || (held === archive ? eprint?.id : idElsewhere(entry, archive))
  return id && addressIn(archive, id)
}
