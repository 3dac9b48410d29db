// What citeproc prints of a work follows from the few values here, whatever else is cited. So they key all reuse.
import type { CslItem, CslName } from '../../model/entry'
import { withoutMarkup } from '../../model/field-markup'
import { MAX_SIGNS } from '../../model/limits'
import { link, seal } from '../../model/markers'
import type { Reuse } from '../../model/reuse'
import { type Link, plainText } from '../../model/rich-text'
import { doiLink, urlLink } from '../../text/addresses'
import type { Disambiguation } from './types'

/** A name that a cite prints, with its place in its list of names. */
export interface CitedName {
  name: CslName
  position: number
}

/** How a work is cited before it is told apart from any other. */
export interface PlainCite {
  text: string
  /** The names by which it is grouped with its neighbours in a citation. */
  authors?: string
  names: CitedName[]
  disambiguation: Disambiguation
}

/** An item as citeproc gets it, with what tells it from the others. */
export interface PreparedItem {
  csl: CslItem
  /** Stands for all the other members. */
  digest: string
  /** Missing where no work is told from another. */
  plain?: PlainCite
  /** Other people, in other works, with the family name of one of its own. */
  namesakes: CitedName[]
  disambiguation?: Disambiguation
}

export interface NumberedItem {
  item: PreparedItem
  number: number
}

/** citeproc would change the case and the quotation marks of an address, so it is sealed against changes. */
function sealedAddress(address: Link | string): string {
  return typeof address === 'string' ? seal(address) : link(address.address, seal(plainText(address.children)))
}

const SIGNS = /[^\p{L}\p{M}\p{N} ]+/gu

/** Text with too many signs loses its formatting, and citeproc does not see them. So does such a name or date. */
function tamed<Value>(value: Value): Value {
  if (typeof value === 'string') {
    const isWild = value.length > MAX_SIGNS && value.length - value.replace(SIGNS, '').length > MAX_SIGNS
    return (isWild ? withoutMarkup(value).replace(SIGNS, seal) : value) as Value
  }
  if (typeof value !== 'object' || !value) return value
  if (Array.isArray(value)) return value.map(tamed) as Value
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, tamed(member)])) as Value
}

/** The key is left out, so that results can be kept whatever the work is called. */
export function prepared(item: CslItem, reuse: Reuse): PreparedItem {
  const csl: CslItem = { ...tamed(item), id: '' }
  if (item.URL) csl.URL = sealedAddress(urlLink(item.URL))
  if (item.DOI) csl.DOI = sealedAddress(doiLink(item.DOI))
  return { csl, digest: reuse.digest(JSON.stringify(csl)), namesakes: [] }
}

/** The same item with other values. `change` stands for them in the digest. */
export function changed(item: PreparedItem, values: Partial<PreparedItem>, change: string, reuse: Reuse): PreparedItem {
  return { ...item, ...values, digest: reuse.digest(item.digest + change) }
}
