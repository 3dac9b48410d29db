// The shape of a document's tree, and its catalogue of ids and footnotes.
import { isCompiled, present, type Untyped, untyped, withMembers } from './internals'
import type { HostDocument, HostNode, HostProcessor } from './types'

export const contextOf = (node: HostNode): string => String(untyped(node).context)
export const levelOf = (node: HostNode): number => present(untyped(node).level) ?? 0

export function setLevel(node: HostNode, level: number): void {
  untyped(node).level = level
}

/** The section that holds the document's title, if it has one. */
export const headerOf = (document: HostDocument): HostNode | undefined => present(untyped(document).header)

/** The node's own array, so a change to it changes the tree. For a description list, see `termsAndDescriptionsOf`. */
export const childrenOf = (node: HostNode): HostNode[] => untyped(node).blocks ?? []

export function termsAndDescriptionsOf(list: HostNode): HostNode[] {
  return untyped(list)
    .blocks.flat(2)
    .filter((item: unknown) => present(item) !== undefined)
}

export function cellsOf(table: HostNode): HostNode[] {
  const { head, body, foot } = withMembers(table, 'rows').rows
  return [...head, ...body, ...foot].flat()
}

/** The document in a cell of the style `a`. */
export function innerDocumentOf(cell: HostNode): HostDocument | undefined {
  return present(isCompiled(cell) ? untyped(cell).inner_document : withMembers(cell, 'innerDocument').innerDocument)
}

/** `replacement` takes over the attribute entries and roles of `node`. */
export function replaceBlock(node: HostNode, siblings: HostNode[], replacement: HostNode): void {
  untyped(replacement).attributes = untyped(node).attributes
  siblings.splice(siblings.indexOf(node), 1, replacement)
}

/** A footnote that was made while parsing, because it stands in a title. */
export interface EarlyFootnote {
  readonly index: number | string
  text: string
}

export function earlyFootnotesOf(document: HostDocument): EarlyFootnote[] {
  if (!isCompiled(document)) return withMembers(untyped(document).getCatalog(), 'footnotes').footnotes
  return untyped(document)
    .$footnotes()
    .map((footnote: Untyped) => ({
      index: footnote.$index(),
      get text(): string {
        return String(footnote.$text())
      },
      set text(text: string) {
        footnote['$text='](text)
      },
    }))
}

/** Version 4 gives a footnote in a block's title a number that another footnote has too. */
export const numbersTitleFootnotes = (document: HostDocument): boolean => isCompiled(document)

export function hasId(document: HostDocument, id: string): boolean {
  const host = untyped(document)
  return isCompiled(document) ? host.catalog['$[]']('refs')['$key?'](id) : Object.hasOwn(host.getRefs(), id)
}

/** Makes `<<id>>` a valid reference that prints `reftext`. */
export function registerId(processor: HostProcessor, document: HostDocument, id: string, reftext: string): void {
  const anchor = untyped(processor).createInline(document, 'anchor', reftext, { type: 'ref', id })
  if (isCompiled(document)) untyped(document).$register('refs', [id, anchor])
  else withMembers(document, 'register').register('refs', [id, anchor])
}
