// What stands in a page's HTML for a citation, a list or a citing title, until all pages are converted.
// Asciidoctor substitutes nothing in a placeholder, so it needs no passthrough.
import { isUtf8 } from 'node:buffer'
import { PENDING } from '../../core/model/markers'

/** A placeholder names its kind by a digit, which an extension that changes the case of a text leaves alone. */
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

export function placeholder({ kind, owner, index, words }: Placeholder): string {
  return `${PENDING}${KINDS.indexOf(kind)}${owner}.${index}${PENDING}${words}${PENDING}`
}

const PLACEHOLDER_OR_LINK = new RegExp(
  `${PENDING}([0-2])(\\d+)\\.(\\d+)${PENDING}([^${PENDING}]*)${PENDING}|<a[\\s>]|</a>`,
  'g',
)

/** An extension that parses a page and writes it again may spell the marker as a character reference. */
const CODE = PENDING.charCodeAt(0)
const SPELLINGS = [`&#x${CODE.toString(16)};`, `&#x${CODE.toString(16).toUpperCase()};`, `&#${CODE};`]
const SPELLED_MARKER = new RegExp(SPELLINGS.join('|'), 'g')
const MARKER_BYTES = [PENDING, ...SPELLINGS].map((text) => Buffer.from(text))

/** The marker's three bytes also turn up by chance in an archive or image. */
export const mayHoldPlaceholder = (contents: unknown): boolean =>
  Buffer.isBuffer(contents) && MARKER_BYTES.some((bytes) => contents.includes(bytes)) && isUtf8(contents)

/** A placeholder at one place in the HTML. A heading's is also in the contents, and in each link to the heading. */
export interface Occurrence extends Placeholder {
  setting: 'text' | 'link' | 'attribute'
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

export function parseHtml(given: string): ParsedHtml {
  const html = given.replace(SPELLED_MARKER, PENDING)
  const occurrences: Occurrence[] = []
  let isInLink = false
  let from = 0
  for (const match of html.matchAll(PLACEHOLDER_OR_LINK)) {
    const [whole, kind, owner, index, words = ''] = match
    if (kind === undefined) {
      isInLink = whole !== '</a>'
      continue
    }
    const isInTag = html.lastIndexOf('<', match.index) > html.lastIndexOf('>', match.index)
    occurrences.push({
      kind: KINDS[Number(kind)] as Kind,
      owner: Number(owner),
      index: Number(index),
      words,
      setting: isInTag ? 'attribute' : isInLink ? 'link' : 'text',
      source: whole,
      before: html.slice(from, match.index),
    })
    from = match.index + whole.length
  }
  return { occurrences, rest: html.slice(from) }
}

export function joinHtml({ occurrences, rest }: ParsedHtml, replace: (occurrence: Occurrence) => string): string {
  return occurrences.map((occurrence) => occurrence.before + replace(occurrence)).join('') + rest
}
