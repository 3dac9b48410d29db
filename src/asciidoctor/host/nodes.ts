// Fields are read instead of getters being called, because a getter of text would run substitutions.
import type { DocumentLocation } from '../../core/model/files'
import { asText, type HostObject, isCompiled, nil, present } from './values'

export const contextOf = (node: HostObject): string => String(node.context)
export const childrenOf = (node: HostObject): HostObject[] => node.blocks ?? []
export const isPresent = (node: HostObject): boolean => present(node) !== undefined
export const headerOf = (document: HostObject): HostObject => present(document.header)
export const levelOf = (node: HostObject): number => present(node.level) ?? 0

export function attributeOf(node: HostObject, name: string): string | undefined {
  if (isCompiled(node)) return asText(node.attributes['$[]'](name))
  return Object.hasOwn(node.attributes, name) ? asText(node.attributes[name]) : undefined
}

export function setAttribute(node: HostObject, name: string, value: string): void {
  if (isCompiled(node)) node.attributes['$[]='](name, value)
  else node.attributes[name] = value
}

/** An attribute as the calling program passed it: `false` where it unset it. */
export function attributeFromCaller(document: HostObject, name: string): string | false | undefined {
  const all = isCompiled(document) ? present(document.options['$[]']('attributes')) : document.options.attributes
  const has = (key: string): boolean => all && (isCompiled(all) ? all['$key?'](key) : key in all)
  if ([`${name}!`, `!${name}`, `${name}!@`, `!${name}@`].some(has)) return false
  const key = [name, `${name}@`].find(has)
  if (key === undefined) return undefined
  const value = isCompiled(all) ? all['$[]'](key) : all[key]
  return value === false || !isPresent(value) ? false : String(value).replace(/@$/, '')
}

/** The attribute entries that stand just before a node. An entry that unsets has no value. */
export function attributeEntriesOf(node: HostObject): { name: string; value?: string }[] {
  const { attributes } = node
  const entries: HostObject[] | undefined = isCompiled(node)
    ? present(attributes['$[]']('attribute_entries'))
    : attributes[Object.getOwnPropertySymbols(attributes).find((key) => key.description === 'attribute_entries') ?? '']
  return (
    entries?.map((entry) => ({
      name: String(entry.name),
      value: entry.negate === true ? undefined : asText(entry.value),
    })) ?? []
  )
}

export function subsOf(node: HostObject): string[] {
  return present(!isCompiled(node) && contextOf(node) === 'table_cell' ? node._subs : node.subs) ?? []
}

export function rawTitleOf(node: HostObject): string | undefined {
  return asText(isCompiled(node) ? node.title : node.rawTitle)
}

/** Asciidoctor converts a title while parsing if it needs it for an id, or if it refers to an attribute. */
export function convertedTitleOf(node: HostObject): string | undefined {
  if (isCompiled(node)) return asText(node.converted_title)
  // Version 4 keeps it private, and falls back on this method when it has none.
  node.applyHeaderSubs = () => undefined
  const title = asText(node.title)
  delete node.applyHeaderSubs
  return title
}

/** The raw text of a list item, a cell or a block with lines. */
export function rawTextOf(node: HostObject): string | undefined {
  const context = contextOf(node)
  if (context === 'list_item' || context === 'table_cell') return asText(isCompiled(node) ? node.text : node._text)
  return Array.isArray(node.lines) && node.lines.length ? node.lines.join('\n') : undefined
}

/** Version 4 converts the list items and cells of a nested document while it parses that document. */
export function convertedTextOf(node: HostObject): string | undefined {
  return isCompiled(node) ? undefined : asText(node._convertedText)
}

const staleNodes = new WeakMap<object, Set<HostObject>>()

/** In version 4, nothing would convert the new text of a node in a nested document. */
function convertAgain(node: HostObject): void {
  const { document } = node
  if (isCompiled(node) || !document.isNested()) return
  const known = staleNodes.get(document)
  const nodes = known ?? new Set()
  staleNodes.set(document, nodes.add(node))
  if (known) return
  const { convert } = document
  document.convert = async (...options: unknown[]): Promise<string> => {
    for (const stale of nodes) {
      await stale.precomputeTitle()
      document._footnotesDeferred = true
      await stale.precomputeText?.()
      document._footnotesDeferred = false
    }
    return convert.apply(document, options)
  }
}

export function setRawText(node: HostObject, text: string): void {
  const context = contextOf(node)
  if (context === 'list_item' || context === 'table_cell') node.text = text
  else node.lines = text.split('\n')
  convertAgain(node)
}

export function setRawTitle(node: HostObject, title: string): void {
  node.setTitle(title)
  convertAgain(node)
}

export function cellsOf({ rows }: HostObject): HostObject[] {
  return [...rows.head, ...rows.body, ...rows.foot].flat()
}

export function innerDocumentOf(cell: HostObject): HostObject {
  return present(isCompiled(cell) ? cell.inner_document : cell.innerDocument)
}

export interface EarlyFootnote {
  readonly index: number | string
  text: string
}

/** The footnotes that were made while parsing, by titles. */
export function earlyFootnotesOf(document: HostObject): EarlyFootnote[] {
  if (!isCompiled(document)) return document.catalog.footnotes
  return document.$footnotes().map((footnote: HostObject) => ({
    index: footnote.$index(),
    get text(): string {
      return String(footnote.$text())
    },
    set text(text: string) {
      footnote['$text='](text)
    },
  }))
}

/** False where a footnote in a block's title would get a number that another has too. */
export const numbersTitleFootnotes = (document: HostObject): boolean => isCompiled(document)

export function hasId(document: HostObject, id: string): boolean {
  return isCompiled(document) ? document.catalog['$[]']('refs')['$key?'](id) : Object.hasOwn(document.catalog.refs, id)
}

export function registerId(processor: HostObject, document: HostObject, id: string, reftext: string): void {
  const anchor = processor.createInline(document, 'anchor', reftext, { type: 'ref', id })
  if (isCompiled(document)) document.$register('refs', [id, anchor])
  else document.register('refs', [id, anchor])
}

/** A block or list item whose text is converted already. */
export function withoutSubs<Node extends { subs: string[] }>(node: Node): Node {
  node.subs = []
  return node
}

/** `replacement` takes over the attribute entries and roles of `node`. */
export function replaceBlock(node: HostObject, siblings: HostObject[], replacement: HostObject): void {
  replacement.attributes = node.attributes
  siblings.splice(siblings.indexOf(node), 1, replacement)
}

/** What a processor returns to say "nothing". */
export const nothing = (document: HostObject): HostObject => (isCompiled(document) ? nil() : undefined)

export function locationOf(document: HostObject): DocumentLocation {
  return {
    safeMode: document.getSafe(),
    baseDir: String(document.getBaseDir()),
    file: attributeOf(document, 'docfile'),
  }
}
