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
  PLACEHOLDER,
  SEALED_DIGIT,
  SPAN_END,
  SPAN_NAME_END,
  SPAN_START,
  unseal,
  unshieldText,
  withoutMarkers,
} from '../../model/markers'
import { formattedExcept } from '../../model/reset-formatting'
import {
  append,
  contains,
  type Formatted,
  type Formatting,
  type Link,
  plainText,
  type Rich,
  type RichNode,
} from '../../model/rich-text'
import { safeAddress } from '../../text/addresses'
import { withoutStrayPunctuation, withSoftStopsSettled } from './punctuation'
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
  const formatting = `(?:${SPAN_END}|${SPAN_START}[a-z-]+${SPAN_NAME_END})*`
  const before = new RegExp(
    `(?<!\\p{L})(?:${label}\\s*){1,2}(${formatting})\\s*(?=${formatting}${FREE_LOCATOR})`,
    'giu',
  )
  const after = new RegExp(`(${FREE_LOCATOR}${SEALED_DIGIT}+)\\.?\\s*${label}(?!\\p{L})`, 'giu')
  return text.replace(before, '$1').replace(after, '$1')
}

const as = (kind: Formatting) => (_: Engine, text: string) => marked(kind, text)
/** Marks text in which a kind of formatting is turned off again. */
const without = (kind: Formatting | 'shift') => (_: Engine, text: string) => marked(`no-${kind}`, text)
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
  '@font-style/normal': without('emphasis'),
  '@font-variant/small-caps': as('smallcaps'),
  '@font-variant/normal': without('smallcaps'),
  '@font-weight/bold': as('strong'),
  '@font-weight/normal': without('strong'),
  '@font-weight/light': without('strong'),
  '@text-decoration/underline': as('underline'),
  '@text-decoration/none': without('underline'),
  // `adaptStyle` moves this value here, since citeproc throws on it as a `vertical-align`.
  '@text-decoration/baseline': without('shift'),
  '@vertical-align/sup': as('superscript'),
  '@vertical-align/sub': as('subscript'),
  '@vertical-align/baseline': without('shift'),
  '@passthrough/true': unchanged,
  '@strip-periods/true': unchanged,
  '@strip-periods/false': unchanged,
  '@quotes/true': quoted('open-quote', 'close-quote', undefined),
  '@quotes/inner': quoted('open-inner-quote', 'close-inner-quote', '’'),
  '@quotes/false': unchanged,
  '@display/block': (_: Engine, text: string) => ` ${marked('line', text)} `,
  '@display/indent': (_: Engine, text: string) => ` ${marked('line', text)} `,
  '@display/left-margin': spaced,
  '@display/right-inline': (_: Engine, text: string) => ` ${text}`,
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
  // A hyphen before a placeholder is the dash of a range of pages; see fitting/pages.ts.
  return unshieldText(unseal(single.replaceAll(`-${PLACEHOLDER}`, '–')))
    .split(LABEL_END)
    .map(withoutMarkers)
    .join(LABEL_END)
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

/** Replaces the nodes that turn formatting off, whose kinds start with `no-`, by gaps in that formatting. */
function withResetsApplied(rich: Rich, isOutermost = true): Rich {
  const isReset = (node: RichNode): boolean => typeof node !== 'string' && node.kind.startsWith('no-')
  const applied = rich.flatMap((node): Rich => {
    if (typeof node === 'string') return [node]
    const children = withResetsApplied(node.children, false)
    const reset: string = node.kind === 'superscript' || node.kind === 'subscript' ? 'no-shift' : `no-${node.kind}`
    if (!contains(children, reset as Formatting)) return [{ ...node, children }]
    return formattedExcept(node.kind as Formatting, children, (part) => typeof part !== 'string' && part.kind === reset)
  })
  const unwrapped = (nodes: Rich): Rich =>
    nodes.flatMap((node) =>
      typeof node === 'string'
        ? node
        : isReset(node)
          ? unwrapped(node.children)
          : { ...node, children: unwrapped(node.children) },
    )
  return isOutermost ? unwrapped(applied) : applied
}

/** Punctuation after a part that has a line to itself would start the next line. */
function appendText(siblings: Rich, text: string): void {
  const last = siblings.at(-1)
  const mark = typeof last === 'object' && last.kind === 'line' ? /^[.,;:]/.exec(text)?.[0] : undefined
  if (mark) append((last as Formatted).children, mark)
  append(siblings, mark ? text.slice(1) : text)
}

/** Reads citeproc's output. A `work` in the result holds the engine's id of the work. */
export function readMarks(marks: string): Rich {
  const rich = parseMarks(withoutStrayPunctuation(withSoftStopsSettled(marks)))
  return marks.includes(`${SPAN_START}no-`) ? withResetsApplied(rich) : rich
}

function parseMarks(text: string): Rich {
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
    appendText(current(), readText(text.slice(from, match.index)))
    from = match.index + token.length
    if (name && /^\d/.test(name)) open.push({ kind: 'work', entry: Number(name), children: [] })
    else if (name || token === CODE_START) open.push({ kind: (name ?? 'code') as Formatting, children: [] })
    else if (address !== undefined) open.push({ kind: 'link', address: unseal(address), children: [] })
    else close()
  }
  appendText(current(), readText(text.slice(from)))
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
  return parseMarks(text)
}
