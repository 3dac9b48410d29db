import type { CslItem } from '../../model/entry'
import { link, seal } from '../../model/markers'
import { type Link, plainText } from '../../model/rich-text'
import { doiLink, urlLink } from '../../text/addresses'
import { sealMeetingMarks } from './punctuation'

/** citeproc would change the case and the quotation marks of an address, so it is sealed against changes. */
function sealedAddress(address: Link | string): string {
  return typeof address === 'string' ? seal(address) : link(address.address, seal(plainText(address.children)))
}

/** A work as citeproc gets it. Its key is left out, so that results can be kept whatever it is called. */
export function prepareItem(work: CslItem): CslItem {
  const item: CslItem = { ...work, id: '' }
  for (const variable in item) {
    const value = item[variable]
    if (typeof value === 'string') item[variable] = sealMeetingMarks(value)
  }
  if (work.URL) item.URL = sealedAddress(urlLink(work.URL))
  if (work.DOI) item.DOI = sealedAddress(doiLink(work.DOI))
  return item
}
