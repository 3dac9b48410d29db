// The shape of a document's tree, and its catalogue of ids and footnotes.
import { asText, isCompiled, memberOf, present, setMember, untyped, withMembers } from './internals'
import type { HostDocument, HostNode } from './types'

export const contextOf = (node: HostNode): string => String(memberOf(node, 'context'))
export const levelOf = (node: HostNode): number => present(memberOf(node, 'level')) ?? 0

export const isItemOrCell = (node: HostNode): boolean => /^(?:list_item|table_cell)$/.test(contextOf(node))

export const idOf = (node: HostNode): string | undefined => asText(memberOf(node, 'id'))

/** For the document in a table cell. */
export const outerDocumentOf = (document: HostNode): HostDocument | undefined =>
  present(untyped(document).getParentDocument())

/** Leads out of a cell's document too. Nothing is above the root. */
export function parentOf(node: HostNode): HostNode | undefined {
  if (contextOf(node) !== 'document') return node.getParent()
  const outer = outerDocumentOf(node)
  return outer && tablesIn(outer).find((table) => cellsOf(table).some((cell) => innerDocumentOf(cell) === node))
}

const tablesIn = (document: HostDocument): HostNode[] => untyped(document).findBy({ context: 'table' })

export function rootDocumentOf(node: HostNode): HostDocument {
  const outer = outerDocumentOf(node.getDocument())
  return outer ? rootDocumentOf(outer) : node.getDocument()
}

/** Such as `chapter` or `bibliography`, for a section. */
export const sectionNameOf = (node: HostNode): string | undefined =>
  contextOf(node) === 'section' ? asText(memberOf(node, 'sectname')) : undefined

/** Has a special section written as an ordinary one of its level. */
export function makeOrdinary(section: HostNode): void {
  const isChapter = levelOf(section) <= 1 && untyped(section.getDocument()).getDoctype() === 'book'
  setMember(section, 'sectname', isChapter ? 'chapter' : 'section')
}

export function setLevel(node: HostNode, level: number): void {
  setMember(node, 'level', level)
}

/** The section that holds the document's title, if it has one. */
export const headerOf = (document: HostDocument): HostNode | undefined => present(memberOf(document, 'header'))

/** The node's own array, so a change to it changes the tree. For a description list, see `termsAndDescriptionsOf`. */
export const childrenOf = (node: HostNode): HostNode[] => memberOf(node, 'blocks') ?? []

export function termsAndDescriptionsOf(list: HostNode): HostNode[] {
  return childrenOf(list)
    .flat(2)
    .filter((item: unknown) => present(item) !== undefined)
}

export function cellsOf(table: HostNode): HostNode[] {
  const { head, body, foot } = withMembers(memberOf(table, 'rows'), 'head', 'body', 'foot')
  return [...head, ...body, ...foot].flat()
}

/** The document in a cell of the style `a`. */
export function innerDocumentOf(cell: HostNode): HostDocument | undefined {
  return present(memberOf(cell, isCompiled(cell) ? 'inner_document' : 'innerDocument'))
}

/** The first of `replacements` takes over the attribute entries and roles of `node`. */
export function replaceBlock(node: HostNode, siblings: HostNode[], ...replacements: HostNode[]): void {
  for (const first of replacements.slice(0, 1)) setMember(first, 'attributes', memberOf(node, 'attributes'))
  siblings.splice(siblings.indexOf(node), 1, ...replacements)
}

/** Has a block print nothing. It stays in the tree, where it carries the attribute entries above it. */
export function blankOut(block: HostNode): void {
  const [nodeName, contentModel] = isCompiled(block) ? ['node_name', 'content_model'] : ['nodeName', 'contentModel']
  const blank = { context: 'pass', [nodeName]: 'pass', [contentModel]: 'raw', subs: [] }
  // A block that had no lines gets them here.
  Object.assign(withMembers(block, ...Object.keys(blank)), blank, { lines: [] })
}

/** Edits what one block converts to. No converter lets a block have an attribute such as ARIA's `role`. */
export function editConversion(block: HostNode, edit: (converted: string) => string): void {
  const name = isCompiled(block) ? '$convert' : 'convert'
  const convert = memberOf(block, name)
  setMember(block, name, () => {
    const converted = convert.call(block)
    return typeof converted.then === 'function' ? converted.then(edit) : edit(String(converted))
  })
}

/** The catalogue's own array. */
export function footnotesOf(document: HostDocument): object[] {
  const host = untyped(document)
  return isCompiled(document) ? host.$footnotes() : memberOf(host.getCatalog(), 'footnotes')
}

/** Version 4 gives a footnote in a block's title a number that another footnote has too. */
export const numbersTitleFootnotes = (document: HostDocument): boolean => isCompiled(document)

export function hasId(document: HostDocument, id: string): boolean {
  const host = untyped(document)
  return isCompiled(document) ? host.catalog['$[]']('refs')['$key?'](id) : Object.hasOwn(host.getRefs(), id)
}

/** Whether the whole of a file is included, so that a cross reference to it stays in the document. `name` has no extension. */
export function hasIncluded(document: HostDocument, name: string): boolean {
  const host = untyped(document)
  if (isCompiled(document)) return host.catalog['$[]']('includes')['$[]'](name) === true
  return memberOf(host.getCatalog(), 'includes')[name] === true
}
