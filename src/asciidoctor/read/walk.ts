import {
  type Attributes,
  attributeEntriesOf,
  attributeOf,
  captionOf,
  cellsOf,
  childrenOf,
  contextOf,
  type HostDocument,
  type HostNode,
  headerOf,
  innerDocumentOf,
  levelOf,
  rawTextOf,
  rawTitleOf,
  subsOf,
  termsAndDescriptionsOf,
} from '../host'

/** The attributes of a block that a converter prints. `textlabel` is an admonition's caption. */
export const ATTRIBUTE_PARTS = ['reftext', 'alt', 'textlabel', 'attribution', 'citetitle'] as const

/** A piece of raw text in the tree. */
export interface Slot {
  node: HostNode
  part: 'title' | 'text' | 'caption' | (typeof ATTRIBUTE_PARTS)[number]
  raw: string
  expandsMacros: boolean
  expandsAttributes: boolean
  expandsQuotes: boolean
}

interface Visitor {
  /** Whether it is also shown captions, reference texts and alternative texts. */
  wantsAttributeParts?: boolean
  slot(slot: Slot, attributes: Attributes, chapter: number): void
  block?(node: HostNode, siblings: HostNode[], attributes: Attributes, chapter: number): void
  attributeSet?(name: string, value: string | undefined): void
}

/** Visits a document in reading order, with the attributes in force at each place. It changes nothing. */
export function walk(root: HostDocument, visitor: Visitor): void {
  let chapter = 0

  function visitDocument(document: HostDocument): void {
    const changed = new Map<string, string | undefined>()
    const attributes: Attributes = (name) => (changed.has(name) ? changed.get(name) : attributeOf(document, name))

    function offer(node: HostNode, part: Slot['part'], raw: string | undefined): void {
      if (!raw) return
      const subs = part === 'text' ? subsOf(node) : undefined
      const expandsMacros = subs?.includes('macros') ?? true
      const expandsAttributes = subs?.includes('attributes') ?? part === 'title'
      const expandsQuotes = subs?.includes('quotes') ?? true
      visitor.slot({ node, part, raw, expandsMacros, expandsAttributes, expandsQuotes }, attributes, chapter)
    }

    function visit(node: HostNode, siblings: HostNode[]): void {
      for (const { name, value } of attributeEntriesOf(node)) {
        changed.set(name, value)
        visitor.attributeSet?.(name, value)
      }
      const context = contextOf(node)
      if (context === 'section' && document === root && levelOf(node) <= 1) chapter++
      if (visitor.wantsAttributeParts) {
        for (const part of ['reftext', 'alt', 'textlabel'] as const) offer(node, part, attributeOf(node, part))
        offer(node, 'caption', captionOf(node))
      }
      offer(node, 'title', rawTitleOf(node))
      offer(node, 'text', rawTextOf(node))
      visitor.block?.(node, siblings, attributes, chapter)
      if (context === 'table') {
        for (const cell of cellsOf(node)) {
          const inner = innerDocumentOf(cell)
          if (inner) visitDocument(inner)
          else offer(cell, 'text', rawTextOf(cell))
        }
      } else {
        const children = childrenOf(node)
        for (const child of context === 'dlist' ? termsAndDescriptionsOf(node) : children) visit(child, children)
      }
      if (context === 'quote' || context === 'verse') {
        for (const part of ['attribution', 'citetitle'] as const) offer(node, part, attributeOf(node, part))
      }
    }

    const header = headerOf(document)
    if (header) offer(header, 'title', rawTitleOf(header))
    const children = childrenOf(document)
    for (const child of children) visit(child, children)
  }

  visitDocument(root)
}
