// A node's text and title as the author typed them. Fields are read, because the getters would run substitutions.
import { setAttribute } from './attributes'
import { replaceConversion } from './early-conversion'
import { asText, isCompiled, memberOf, present, setMember, untyped, withMembers } from './internals'
import { contextOf, idOf, isItemOrCell } from './nodes'
import type { HostDocument, HostNode, HostProcessor } from './types'

/** The names of the substitutions that Asciidoctor will apply to the node's text. */
export function subsOf(node: HostNode): string[] {
  const hasOwnField = contextOf(node) === 'table_cell' && !isCompiled(node)
  return present(memberOf(node, hasOwnField ? '_subs' : 'subs')) ?? []
}

/** Marks a block or list item whose text is converted already. */
export function withoutSubs(node: HostNode): HostNode {
  setMember(node, 'subs', [])
  return node
}

export function withNormalSubs(node: HostNode): HostNode {
  setMember(node, 'subs', ['specialcharacters', 'quotes', 'attributes', 'replacements', 'macros', 'post_replacements'])
  return node
}

/** What goes before a block's title, such as "Table 1. ". */
export function captionOf(node: HostNode): string | undefined {
  return contextOf(node) === 'admonition' ? undefined : asText(memberOf(node, 'caption'))
}

export function setCaption(node: HostNode, caption: string): void {
  setMember(node, 'caption', caption)
}

export function rawTitleOf(node: HostNode): string | undefined {
  return asText(memberOf(node, isCompiled(node) ? 'title' : 'rawTitle'))
}

/** The raw text of a list item, a cell or a block with lines. */
export function rawTextOf(node: HostNode): string | undefined {
  if (isItemOrCell(node)) return asText(memberOf(node, isCompiled(node) ? 'text' : '_text'))
  const { lines } = contextOf(node) === 'paragraph' ? withMembers(node, 'lines') : untyped(node)
  return Array.isArray(lines) && lines.length ? lines.join('\n') : undefined
}

const staleNodes = new WeakMap<HostDocument, Set<HostNode>>()

/** In version 4, nothing would convert the new text of a node in a nested document. */
function convertAgain(node: HostNode): void {
  if (isCompiled(node) || !untyped(node.getDocument()).isNested()) return
  withMembers(node, 'precomputeTitle', 'precomputeReftext', ...(isItemOrCell(node) ? ['precomputeText'] : []))
  const document = withMembers(node.getDocument(), '_footnotesDeferred')
  const known = staleNodes.get(document)
  const nodes = known ?? new Set()
  staleNodes.set(document, nodes.add(node))
  if (known) return
  const { convert } = document
  document.convert = async (...options: unknown[]): Promise<string> => {
    for (const stale of nodes) {
      await untyped(stale).precomputeTitle()
      await untyped(stale).precomputeReftext()
      document._footnotesDeferred = true
      await untyped(stale).precomputeText?.()
      document._footnotesDeferred = false
    }
    return convert.apply(document, options)
  }
}

/**
 * Version 4 converts titles in document order. A title that refers to a later node would get that node's text
 * unconverted, with our passthroughs in it.
 */
function convertWhenReferred(node: HostNode): void {
  if (isCompiled(node) || Object.hasOwn(node, 'xreftext')) return
  const target = withMembers(node, 'xreftext', 'precomputeTitle', 'precomputeReftext', '_convertedReftext')
  const { xreftext } = target
  target.xreftext = async (style: unknown): Promise<unknown> => {
    await target.precomputeTitle()
    if (target._convertedReftext === undefined) await target.precomputeReftext()
    return xreftext.call(target, style)
  }
}

export function setRawText(node: HostNode, text: string): void {
  if (isItemOrCell(node)) {
    replaceConversion(node)
    setMember(node, 'text', text)
  } else setMember(node, 'lines', text.split('\n'))
  convertAgain(node)
}

/** Sets what a cross reference to a block prints. */
export function setReftext(node: HostNode, text: string): void {
  setAttribute(node, 'reftext', text)
  convertWhenReferred(node)
  convertAgain(node)
}

/** Sets what a cross reference to an inline anchor prints. */
export function setAnchorText(document: HostDocument, id: string, text: string): void {
  const host = untyped(document)
  const anchor = present(isCompiled(document) ? host.catalog['$[]']('refs')['$[]'](id) : host.getRefs()[id])
  if (anchor && contextOf(anchor) === 'anchor') setMember(anchor, 'text', text)
}

export function setRawTitle(node: HostNode, title: string): void {
  replaceConversion(node)
  untyped(node).setTitle(title)
  if (idOf(node)) convertWhenReferred(node)
  convertAgain(node)
}

/** Makes `<<id>>` a valid reference that prints `reftext`. */
export function registerId(processor: HostProcessor, document: HostDocument, id: string, reftext: string): void {
  const anchor = untyped(processor).createInline(document, 'anchor', reftext, { type: 'ref', id })
  if (isCompiled(document)) untyped(document).$register('refs', [id, anchor])
  else withMembers(document, 'register').register('refs', [id, anchor])
}
