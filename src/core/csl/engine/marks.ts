// citeproc's output is a string. Our output format writes its structure as marks that no field can hold, and
// `readMarks` turns them into a tree.
import {
  CODE_END,
  CODE_START,
  FREE_LOCATOR,
  hasMarkers,
  LABEL_END,
  LINK_END,
  LINK_START,
  SEALED_DIGIT,
  SPAN_END,
  SPAN_NAME_END,
  SPAN_START,
  unseal,
  unshieldText,
  withoutMarkers,
} from '../../model/markers'
import { append, type Formatting, type Link, plainText, type Rich, type RichNode } from '../../model/rich-text'
import { safeAddress } from '../../text/addresses'
import type { Engine } from './types'

/** `name` is a kind of formatting, or the number of the work that printed the text. */
export function marked(name: Formatting | number | string, text: string): string {
  return `${SPAN_START}${name}${SPAN_NAME_END}${text}${SPAN_END}`
}

/**
 * A free locator goes through the style as a page, which gives it the right place and punctuation. This takes the
 * word for page off it again, whether the style printed a term or its own letters.
 */
export function unlabelFreeLocators(text: string, pageTerms: readonly string[]): string {
  const words = [...pageTerms, 'pp', 'p', 'S'].map((term) => term.replace(/[^\p{L}\p{M}]/gu, '')).filter(Boolean)
  const label = `(?:${words.join('|')})\\.?`
  const formatting = `(?:${SPAN_END}|${SPAN_START}[a-z]+${SPAN_NAME_END})*`
  const before = new RegExp(
    `(?<!\\p{L})(?:${label}\\s*){1,2}(${formatting})\\s*(?=${formatting}${FREE_LOCATOR})`,
    'giu',
  )
  const after = new RegExp(`(${FREE_LOCATOR}${SEALED_DIGIT}+)\\.?\\s*${label}(?!\\p{L})`, 'giu')
  return text.replace(before, '$1').replace(after, '$1')
}

const as = (kind: Formatting) => (_: Engine, text: string) => marked(kind, text)
const unchanged = (_: Engine, text: string): string => text
const spaced = (_: Engine, text: string): string => `${text} `
const quoted = (open: string, close: string, alone: string | undefined) => (engine: Engine, text?: string) =>
  text === undefined ? (alone ?? engine.getTerm(open)) : `${engine.getTerm(open)}${text}${engine.getTerm(close)}`

export const OUTPUT_FORMAT: Record<string, unknown> = {
  text_escape: (text?: string): string => text || '',
  bibstart: '',
  bibend: '',
  '@font-style/italic': as('emphasis'),
  '@font-style/oblique': as('emphasis'),
  '@font-style/normal': as('upright'),
  '@font-variant/small-caps': as('smallcaps'),
  '@font-variant/normal': unchanged,
  '@font-weight/bold': as('strong'),
  '@font-weight/normal': unchanged,
  '@font-weight/light': unchanged,
  '@text-decoration/underline': as('underline'),
  '@text-decoration/none': unchanged,
  '@vertical-align/sup': as('superscript'),
  '@vertical-align/sub': as('subscript'),
  '@vertical-align/baseline': unchanged,
  '@passthrough/true': unchanged,
  '@strip-periods/true': unchanged,
  '@strip-periods/false': unchanged,
  '@quotes/true': quoted('open-quote', 'close-quote', undefined),
  '@quotes/inner': quoted('open-inner-quote', 'close-inner-quote', '’'),
  '@quotes/false': unchanged,
  '@display/block': (_: Engine, text: string) => ` ${marked('line', text)} `,
  '@display/indent': (_: Engine, text: string) => ` ${marked('line', text)} `,
  '@display/left-margin': spaced,
  '@display/right-inline': unchanged,
  '@showid/true': unchanged,
  '@cite/entry': unchanged,
  '@URL/true': unchanged,
  '@DOI/true': unchanged,
  '@highlight/true': as('highlight'),
  '@work/true': (_: Engine, text: string, id: string) => marked(id, text),
  '@bibliography/entry'(this: { system_id?: string }, engine: Engine, text: string): string {
    engine.sys.printed?.set(this.system_id, text)
    return text
  },
}

const TOKEN = new RegExp(
  `${SPAN_START}([^${SPAN_NAME_END}]*)${SPAN_NAME_END}|${LINK_START}(${SEALED_DIGIT}*)${LINK_START}|[${SPAN_END}${LINK_END}${CODE_START}${CODE_END}]`,
  'g',
)
const RESOLVER = /https?:\/\/(?:dx\.)?doi\.org\/$/

function readText(text: string): string {
  const single = text.includes('  ') ? text.replace(/ {2,}/g, ' ') : text
  if (!hasMarkers(single)) return single
  return unshieldText(unseal(single)).split(LABEL_END).map(withoutMarkers).join(LABEL_END)
}

/** A style writes a DOI's resolver as a prefix, and the link should cover it. */
function withResolver(siblings: Rich, link: Link): Link {
  const before = siblings.at(-1)
  const resolver = typeof before === 'string' && before.endsWith('doi.org/') ? RESOLVER.exec(before) : null
  if (!resolver) return link
  siblings.pop()
  append(siblings, resolver.input.slice(0, resolver.index))
  return { ...link, children: [resolver[0] + plainText(link.children)] }
}

function closed(node: Exclude<RichNode, string>, siblings: Rich): Rich {
  if (node.kind !== 'link') return node.children.length ? [node] : []
  const children = node.children.length ? node.children : [node.address]
  const address = safeAddress(node.address)
  return address ? [withResolver(siblings, { kind: 'link', address, children })] : children
}

/** A `work` in the result holds the engine's id of the work. */
export function readMarks(text: string): Rich {
  const root: Rich = []
  const open: Exclude<RichNode, string>[] = []
  const current = (): Rich => open.at(-1)?.children ?? root
  const close = (): void => {
    const node = open.pop()
    if (node) for (const part of closed(node, current())) append(current(), part)
  }
  let from = 0
  for (const match of text.matchAll(TOKEN)) {
    const [token, name, address] = match
    append(current(), readText(text.slice(from, match.index)))
    from = match.index + token.length
    if (name && /^\d/.test(name)) open.push({ kind: 'work', entry: Number(name), children: [] })
    else if (name || token === CODE_START) open.push({ kind: (name ?? 'code') as Formatting, children: [] })
    else if (address !== undefined) open.push({ kind: 'link', address: unseal(address), children: [] })
    else close()
  }
  append(current(), readText(text.slice(from)))
  while (open.length) close()
  return root
}

const TAGS: Record<string, Formatting> = {
  i: 'emphasis',
  b: 'strong',
  sup: 'superscript',
  sub: 'subscript',
  'span style="font-variant:small-caps;"': 'smallcaps',
}

/** A field that does not pass through citeproc, with its formatting. */
export function readField(markup: string): Rich {
  const kinds: (Formatting | undefined)[] = []
  const text = markup.replace(/<(\/?)([^<>]*)>/g, (_, closes: string, tag: string) => {
    if (closes) return kinds.pop() ? SPAN_END : ''
    const kind = Object.hasOwn(TAGS, tag) ? TAGS[tag] : undefined
    kinds.push(kind)
    return kind ? `${SPAN_START}${kind}${SPAN_NAME_END}` : ''
  })
  return readMarks(text)
}
