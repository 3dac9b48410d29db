// The only code of the package that uses the network.
import { isObject } from '../../core/library/csl/values'
import { decode } from '../../core/text/decode'
import { NotAdded } from './not-added'

export const DEFAULT_RESOLVER = 'https://doi.org'
export const DEFAULT_SECONDS = 30
/** The record of a paper with thousands of authors has a few megabytes. */
const MAX_MEGABYTES = 10
const NO_DATA = 'the DOI exists, but its agency has no citation data for it'
const REFUSALS = new Map([
  [204, NO_DATA],
  [404, 'the resolver does not know this DOI'],
  [406, NO_DATA],
])

export interface Resolver {
  /** The address to which a DOI is appended. */
  resolver?: string
  /** For the whole of one reply, with its redirects. */
  seconds?: number
}

export const isResolverAddress = (text: string): boolean => /^https?:\/\//i.test(text) && URL.canParse(text)

/** Asks for a work's record as CSL JSON. The resolver redirects to the agency that holds it. */
export async function fetchRecord(
  doi: string,
  { resolver = DEFAULT_RESOLVER, seconds = DEFAULT_SECONDS }: Resolver,
): Promise<Record<string, unknown>> {
  const address = `${resolver.replace(/\/$/, '')}/${doi.split('/').map(encodeURIComponent).join('/')}`
  try {
    const response = await fetch(address, {
      headers: { accept: 'application/vnd.citationstyles.csl+json', 'user-agent': 'asciidoctor-bibtex' },
      signal: AbortSignal.timeout(Math.ceil(seconds * 1000)),
    })
    if (response.status === 200) return recordIn(decode(await bodyOf(response)))
    await response.body?.cancel()
    throw new NotAdded(refusalOf(response))
  } catch (failure) {
    if (failure instanceof NotAdded) throw failure
    const { name, message, cause } = failure as Error & { cause?: NodeJS.ErrnoException }
    if (name === 'TimeoutError') throw new NotAdded(`timed out: ${resolver} did not answer within ${seconds} s`)
    throw new NotAdded(`the request to ${resolver} failed: ${cause?.message || cause?.code || message}`)
  }
}

function refusalOf({ status, headers, url }: Response): string {
  const { host } = new URL(url)
  const wait = /^\d{1,6}$/.exec(headers.get('retry-after') ?? '')?.[0]
  const advice = `try again ${wait ? `in ${wait} s` : 'later'}`
  if (status === 429) return `${host} has had too many requests (its rate limit); ${advice}`
  return REFUSALS.get(status) ?? `${host} answered with HTTP status ${status}${status >= 500 ? `; ${advice}` : ''}`
}

async function bodyOf({ body }: Response): Promise<Uint8Array> {
  const chunks: Uint8Array[] = []
  let size = 0
  for await (const chunk of body ?? []) {
    size += chunk.length
    if (size > MAX_MEGABYTES * 2 ** 20) throw new NotAdded(`the reply is too large: over ${MAX_MEGABYTES} MB`)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

function recordIn(text: string): Record<string, unknown> {
  // An agency without content negotiation leads to the publisher's page.
  if (/^\s*</.test(text)) throw new NotAdded('the reply is a web page, not citation data')
  try {
    const [record] = [JSON.parse(text)].flat()
    if (isObject(record)) return record
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) throw cause
  }
  throw new NotAdded('the reply is not citation data in CSL JSON')
}
