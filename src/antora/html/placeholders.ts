// What stands in a page's HTML for a citation, a list or a citing title, until all pages are converted.
// Asciidoctor substitutes nothing in a placeholder, so it needs no passthrough.
import { isUtf8 } from 'node:buffer'
import { hasMarkers, PENDING, SEALED_DIGIT, seal, unseal } from '../../core/model/markers'
import { type InHtml, surroundingsAt } from './reading'

const KINDS = ['citation', 'list', 'title'] as const
type Kind = (typeof KINDS)[number]

export interface Placeholder {
  kind: Kind
  /** The number of the draft that it belongs to or, for a title, of the title. */
  owner: number
  /** Which of the draft's citations or lists it is. */
  index: number
  /** A citation's pretext, or the title without its citations. */
  words: string
}

/** The numbers are sealed. Digits would end up in the id of a heading that refers to a citing title. */
export function placeholder({ kind, owner, index, words }: Placeholder): string {
  return `${PENDING}${seal([KINDS.indexOf(kind), owner, index].join())}${PENDING}${words}${PENDING}`
}

const PLACEHOLDERS = new RegExp(`${PENDING}(${SEALED_DIGIT}+)${PENDING}([^${PENDING}]*)${PENDING}`, 'g')

/** An extension that parses a page and writes it again may spell the markers as character references. */
const CODE = PENDING.charCodeAt(0)
const SPELLINGS = [`&#x${CODE.toString(16)};`, `&#x${CODE.toString(16).toUpperCase()};`, `&#${CODE};`]
const REFERENCE_NEAR_MARKERS = /&#(xfd[de][\da-f]|6[45]\d{3});/gi
/** Asciidoctor encodes a mail's subject and body, and the placeholders in them. */
const ENCODED_MARKERS = /(?:%EF%B7%[9A][\dA-F])+/g
const MARKER_BYTES = [PENDING, encodeURIComponent(PENDING), ...SPELLINGS].map((text) => Buffer.from(text))

/** The marker's three bytes also turn up by chance in an archive or image. */
export const mayHoldPlaceholder = (contents: unknown): boolean =>
  Buffer.isBuffer(contents) && MARKER_BYTES.some((bytes) => contents.includes(bytes)) && isUtf8(contents)

/** A placeholder at one place in the HTML. A heading's is also in the contents, and in each link to the heading. */
export interface Occurrence extends Placeholder, InHtml {
  /** The HTML between the previous placeholder and this one. */
  before: string
  /** The placeholder as it is written. */
  source: string
}

export interface ParsedHtml {
  occurrences: Occurrence[]
  /** The HTML after the last placeholder. */
  rest: string
}

function asMarker(reference: string, code: string): string {
  const character = String.fromCharCode(Number(`0${code}`))
  return hasMarkers(character) ? character : reference
}

export function parseHtml(given: string): ParsedHtml {
  const html = given.replace(REFERENCE_NEAR_MARKERS, asMarker).replace(ENCODED_MARKERS, decodeURIComponent)
  const matches = [...html.matchAll(PLACEHOLDERS)]
  const offsets = matches.map(({ index }) => index)
  const found = offsets.length ? surroundingsAt(html, offsets) : []
  let from = 0
  const occurrences = matches.map(({ 0: source, 1: numbers = '', 2: words = '', index: start }, at): Occurrence => {
    const [kind, owner, index] = unseal(numbers).split(',').map(Number) as [number, number, number]
    const before = html.slice(from, start)
    from = start + source.length
    return { kind: KINDS[kind] as Kind, owner, index, words, ...(found[at] as InHtml), source, before }
  })
  return { occurrences, rest: html.slice(from) }
}

export function joinHtml({ occurrences, rest }: ParsedHtml, replace: (occurrence: Occurrence) => string): string {
  return occurrences.map((occurrence) => occurrence.before + replace(occurrence)).join('') + rest
}
