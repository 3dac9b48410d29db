// Reads what output-format.ts has citeproc write.
import {
  CODE_END,
  CODE_START,
  hasMarkers,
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
import { gapsIn, spliced } from '../../model/parts'
import { formattedExcept } from '../../model/reset-formatting'
import {
  append,
  contains,
  type Formatted,
  type Formatting,
  mapNodes,
  type Part,
  type PrintedCite,
  plainText,
  type Rich,
  type RichNode,
  unwrapped,
} from '../../model/rich-text'
import { safeAddress } from '../../text/addresses'
import { withoutStrayPunctuation, withSoftStopsSettled } from './punctuation'

const TOKEN = new RegExp(
  `${SPAN_START}([^${SPAN_NAME_END}]*)${SPAN_NAME_END}|${LINK_START}(${SEALED_DIGIT}*)${LINK_START}|[${SPAN_END}${LINK_END}${CODE_START}${CODE_END}]`,
  'g',
)
const RESOLVER = /https?:\/\/(?:dx\.)?doi\.org\/$/

/** A hyphen before a placeholder is the dash of a range of pages; see fitting/pages.ts. */
const RANGE_DASH = new RegExp(`-(${SPAN_START}[^${SPAN_NAME_END}]*${SPAN_NAME_END})?${PLACEHOLDER}`, 'g')

function readText(text: string): string {
  const single = text.includes('  ') ? text.replace(/ {2,}/g, ' ') : text
  return hasMarkers(single) ? withoutMarkers(unshieldText(unseal(single))) : single
}

/** A style writes a DOI's resolver as a prefix, and the link should cover it. */
function withResolverInLink(rich: Rich): Rich {
  return gapsIn(rich).reduceRight((result, { text, end, after }) => {
    const link = after?.node.children[0]
    const resolver = typeof link === 'object' && link.kind === 'link' ? RESOLVER.exec(text)?.[0] : undefined
    if (!resolver || typeof link !== 'object' || link.kind !== 'link') return result
    const longer = mapNodes(result, 'link', (node) => [
      node.address === link.address ? { ...node, children: [resolver + plainText(link.children)] } : node,
    ])
    return spliced(longer, { start: end - resolver.length, end }, [])
  }, rich)
}

/** Joins the pieces that one cite printed, such as its year and the a after it, with what stands between them. */
function addCite(siblings: Rich, cite: PrintedCite): void {
  const at = siblings.findLastIndex((node) => typeof node !== 'string')
  const last = siblings[at]
  if (typeof last !== 'object' || last.kind !== 'cite' || last.entry !== cite.entry) siblings.push(cite)
  else for (const node of [...siblings.splice(at + 1), ...cite.children]) append(last.children, node)
}

function addClosed(siblings: Rich, node: Exclude<RichNode, string>): void {
  if (node.kind === 'link') {
    const children = node.children.length ? node.children : [node.address]
    const address = safeAddress(node.address)
    for (const part of address ? [{ ...node, address, children }] : children) append(siblings, part)
  } else if (node.kind === 'cite') addCite(siblings, node)
  else if (node.children.length) siblings.push(node)
}

/** Ends a kind of formatting around each node that turns it off. The kinds of those nodes start with `no-`. */
function withResetsApplied(rich: Rich): Rich {
  return rich.flatMap((node): Rich => {
    if (typeof node === 'string') return [node]
    const children = withResetsApplied(node.children)
    const reset: string = node.kind === 'superscript' || node.kind === 'subscript' ? 'no-shift' : `no-${node.kind}`
    if (!contains(children, reset as Formatting)) return [{ ...node, children }]
    return formattedExcept(node.kind as Formatting, children, (part) => typeof part !== 'string' && part.kind === reset)
  })
}

/** Punctuation after a part that has a line to itself would start the next line. */
function appendText(siblings: Rich, text: string): void {
  const last = siblings.at(-1)
  const mark = typeof last === 'object' && last.kind === 'line' ? /^[.,;:]/.exec(text)?.[0] : undefined
  if (mark) append((last as Formatted).children, mark)
  append(siblings, mark ? text.slice(1) : text)
}

/** A cite in the result holds its own index in the citation. */
export function readOutput(output: string): Rich {
  const parsed = parseSpans(withSoftStopsSettled(output).replace(RANGE_DASH, '–$1'))
  const rich = output.includes('doi.org/') ? withResolverInLink(parsed) : parsed
  if (!output.includes(`${SPAN_START}no-`)) return withoutStrayPunctuation(rich)
  return withoutStrayPunctuation(unwrapped(withResetsApplied(rich), (kind) => kind.startsWith('no-')))
}

function nodeNamed(name: string): Exclude<RichNode, string> {
  const space = name.indexOf(' ')
  if (space > 0)
    return { kind: 'part', role: name.slice(0, space) as Part['role'], source: name.slice(space + 1), children: [] }
  return /^\d/.test(name)
    ? { kind: 'cite', entry: Number(name), children: [] }
    : { kind: name as Formatting, children: [] }
}

function parseSpans(text: string): Rich {
  const root: Rich = []
  const open: Exclude<RichNode, string>[] = []
  const current = (): Rich => open.at(-1)?.children ?? root
  const close = (): void => {
    const node = open.pop()
    if (node) addClosed(current(), node)
  }
  let from = 0
  for (const match of text.matchAll(TOKEN)) {
    const [token, name, address] = match
    appendText(current(), readText(text.slice(from, match.index)))
    from = match.index + token.length
    if (name || token === CODE_START) open.push(nodeNamed(name ?? 'code'))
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
  return parseSpans(text)
}
