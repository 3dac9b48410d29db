import type { Link } from '../model/rich-text'

const SAFE_SCHEME = /^(?:(?:https?|ftps?):\/\/|mailto:)\S/i
const BARE_HOST = /^(?:www\.[a-z\d-]+\.|(?:[a-z\d-]{1,63}\.){1,8}[a-z]{2,24}\/)/i

/**
 * Percent-encodes what no address may hold, and leaves what is already encoded. Every link's address has been through
 * this, so an output format has only to escape the rest of what it would read as markup.
 */
export function encodeAddress(address: string): string {
  return address.replace(/[\s\p{Cc}"<>\\^`{|}]/gu, encodeURIComponent)
}

/** The address to link to, if following it is safe. */
export function safeAddress(typed: string): string | undefined {
  const address = typed.trim()
  if (SAFE_SCHEME.test(address)) return encodeAddress(address)
  return BARE_HOST.test(address) ? encodeAddress(`https://${address}`) : undefined
}

export function urlLink(url: string): Link | string {
  const address = safeAddress(url)
  return address ? { kind: 'link', address, children: [url] } : url
}

export function doiLink(doi: string): Link {
  const address = encodeAddress(`https://doi.org/${doi.replace(/[#?]|%(?![\da-f]{2})/gi, encodeURIComponent)}`)
  return { kind: 'link', address, children: [doi] }
}
