// The DOI that an identifier stands for, and those by which an entry is known.
import { addressInField, bareDoi, verbatimText } from './tex/verbatim'

const DOI = /^10\.\d{4,9}(\.\d+)*\/\S+$/
const ARXIV =
  /^(?:arxiv[: ] ?|10\.48550\/arxiv\.|(?:https?:\/\/)?(?:\w+\.)?arxiv\.org\/(?:abs|pdf|html)\/)?(?:(\d{4}\.\d{4,5})|([a-z-]+)(?:\.[a-z-]+)?(\/\d{7}))(?:v\d+)?(?:\.pdf|\/| ?\[.*\])?(?:[?#].*)?$/i
const RFC =
  /^(?:10\.17487\/|(?:https?:\/\/)?(?:\w+\.)?(?:rfc-editor|ietf)\.org\/(?:\w+\/)+)?rfc[ :-]?0*(\d{1,5})(?:\.[a-z]+|\/)?(?:#.*)?$/i
/** Many publishers' addresses end in the DOI. */
const IN_ADDRESS = /^https?:\/\/[^?#]*?\/(10\.\d{4,9}\/[^?#]+?)(?:\.pdf|\/(?:full|abstract|pdf|meta))?\/?(?:[?#].*)?$/
/** Google Scholar gives an arXiv number as the journal, and older files have a DOI in a note. */
const IN_PROSE = /^(?:arxiv preprint )?(arxiv: ?\S+|doi: ?\S+|\\(?:url|doi)\{[^{}]+\})/i

/** A DOI without `doi:`, the resolver's address or the like. Any other text gives nothing. */
export function spelledDoi(text: string): string | undefined {
  const doi = bareDoi(text.replace(/^(urn:doi:|info:doi\/)/i, ''))
  return DOI.test(doi) ? doi : undefined
}

/** The DOI of a DOI in any spelling, of an arXiv or RFC number, or of an address that holds one of them. */
export function doiFor(identifier: string): string | undefined {
  const text = spelledDoi(identifier) ?? identifier
  const [, number, archive, oldNumber] = ARXIV.exec(text) ?? []
  if (number || archive) return `10.48550/arXiv.${number ?? `${archive}${oldNumber}`}`
  const rfc = RFC.exec(text)?.[1]
  if (rfc) return `10.17487/RFC${rfc.padStart(4, '0')}`
  return spelledDoi(text) ?? IN_ADDRESS.exec(text.replace(/%2f/gi, '/'))?.[1]
}

/** The same for all spellings of one DOI. */
export const doiIdentity = (identifier: string): string | undefined => doiFor(identifier)?.toLowerCase()

/** Things by the identities of their DOIs. One that has a DOI in `doi` wins over one that only points to it. */
export function indexByDoi<Thing>(things: readonly Thing[], fieldsOf: (thing: Thing) => ReadonlyMap<string, string>) {
  const index = new Map<string, Thing>()
  const add = (identifier: string, thing: Thing): void => {
    const identity = doiIdentity(identifier)
    if (identity && !index.has(identity)) index.set(identity, thing)
  }
  const read = things.map((thing) => [thing, fieldsOf(thing)] as const)
  for (const [thing, fields] of read) add(verbatimText('doi', fields.get('doi') ?? ''), thing)
  for (const [thing, fields] of read) {
    for (const name of ['url', 'eprint']) add(verbatimText(name, fields.get(name) ?? ''), thing)
    for (const name of ['journal', 'journaltitle', 'howpublished', 'note']) {
      add(addressInField(IN_PROSE.exec(fields.get(name) ?? '')?.[1] ?? ''), thing)
    }
  }
  return index
}
