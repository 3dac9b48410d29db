// The changes to the source that replace the macros of one text.

import type { Span } from '../../core/model/span'
import { type Edit, type Written, withEdits } from '../../core/syntax/placing'
import { attributeOf, contextOf, headerOf, idOf } from '../host'
import type { FilledText } from '../read/filled-text'
import type { FoundCitation, FoundText } from '../read/scan'
import { editsFor, type MacroEdit } from '../write/text-edits'
import type { AddedAttributes } from './added-attributes'
import { asTyped, attributeValueAt, inSingleQuotes, styleWithId } from './attribute-lists'
import { type CitationDestination, isAsciiDoc } from './citation-source'
import type { SourceMap } from './source-map'

export interface TextExpansion {
  source: SourceMap
  attributes: AddedAttributes
  notesAfterPunctuation: boolean
  write(citation: FoundCitation, destination: Pick<CitationDestination, 'found' | 'readsMarkup' | 'source'>): Written
}

/** A stretch of the filled text that is replaced as one. */
interface Region extends Span {
  edits: MacroEdit[]
}

const ATTRIBUTE_ENTRY = /^:[\w-]+:/
/** A part of an attribute's value that means the same when it is typed into the text. */
const PLAIN_VALUE = /^(?:[\p{L}\p{N} .,!?()[\]-]|:(?!:)|;(?!;))*$/u

/** The source can be changed only in whole macros and whole attribute references. */
function regionsOf({ references }: FilledText, edits: readonly MacroEdit[]): Region[] {
  const valueAround = (offset: number): Span | undefined =>
    references.find(({ start, end }) => start < offset && offset < end)
  const regions: Region[] = []
  for (const edit of edits) {
    const [from, to] = [Math.min(edit.start, edit.macro.start), Math.max(edit.end, edit.macro.end)]
    const [start, end] = [valueAround(from)?.start ?? from, valueAround(to)?.end ?? to]
    const last = regions.at(-1)
    if (last && start <= last.end) Object.assign(last, { end: Math.max(last.end, end), edits: [...last.edits, edit] })
    else regions.push({ start, end, edits: [edit] })
  }
  return regions
}

/** Keeps a changed line from being read as a blank line, a list item, a block's attributes or a line break. */
function guarded(text: string, { start, end }: Span, { slot, filled }: FoundText): string {
  const [before, after] = [filled.text.slice(Math.max(0, start - 20), start), filled.text.slice(end, end + 1)]
  const startsLine = /(?:^|\n)[ \t]*$/.test(before)
  const endsLine = after === '' || after === '\n'
  if (text === '') return (startsLine ? !/\p{L}/u.test(after) : endsLine && /\s$/.test(before)) ? 'pass:[]' : ''
  if (slot.part !== 'text') return text
  const nothing = slot.expandsAttributes ? '{empty}' : 'pass:[]'
  const mayEndAttributes = endsLine && text.endsWith(']') && /^\[/m.test(filled.text)
  return (startsLine && /^[^\p{L}{]/u.test(text) ? nothing : '') + text + (mayEndAttributes ? nothing : '')
}

/** A title's id is made of its text, and has to stay what it was. */
function keptId({ slot: { node, part } }: FoundText, source: SourceMap, offset: number): Edit[] {
  const isHeading = part === 'title' && /^(?:section|floating_title)$/.test(contextOf(node))
  const id = isHeading && node !== headerOf(node.getDocument()) && !attributeOf(node, 'id') ? idOf(node) : undefined
  const line = source.lineAt(offset)
  return id && offset >= 0 && /^[=#]+\s/.test(source.slice(line))
    ? [{ start: line.start, end: line.start, text: `[${styleWithId('', id)}]\n` }]
    : []
}

/** A paragraph of nothing but `nocite` macros leaves nothing, unless something above belongs to it. */
function isDropped({ slot, filled }: FoundText, edits: readonly Edit[], source: SourceMap, start: number): boolean {
  const rest = withEdits(edits, 0, filled.text.length, (from, to) => filled.text.slice(from, to))
  const followsBlank = start === 0 || source.slice({ start: start - 2, end: start }) === '\n\n'
  return contextOf(slot.node) === 'paragraph' && slot.part === 'text' && rest.trim() === '' && followsBlank
}

/** The edits are not yet escaped for a table. Gives nothing if the text cannot be found in the source. */
export function citationEdits(found: FoundText, expansion: TextExpansion): Edit[] | undefined {
  const { source, attributes, notesAfterPunctuation } = expansion
  const { slot, filled } = found
  // A title without macros is here because it refers to a title that cites.
  if (!found.macros.length) return keptId(found, source, source.text.indexOf(`= ${slot.raw}\n`))
  const isValue = !isAsciiDoc(found)
  const readsMarkup = !isValue || ['attribution', 'citetitle', 'caption'].includes(slot.part)
  const stretch = (start: number, end: number): string =>
    filled.source(start, end, (value) => (PLAIN_VALUE.test(value) ? value : attributes.referenceTo(`pass:[${value}]`)))
  const edits = editsFor(found, (citation) => expansion.write(citation, { found, readsMarkup, source: stretch }), {
    notesAfterPunctuation,
    isConverted: isValue,
  })

  const value = readsMarkup && isValue ? attributeValueAt(source, source.offsetOfTagIn(slot.raw) ?? 0) : undefined
  if (value && source.text[value.start] !== "'") {
    const text = withEdits(edits, 0, filled.text.length, (start, end) => asTyped(stretch(start, end)))
    return [{ ...value, text: inSingleQuotes(text) }]
  }

  const result: Edit[] = []
  let dropsAll: boolean | undefined
  for (const region of regionsOf(filled, edits)) {
    const span = source.spanOf(slot.raw, { start: filled.rawOffset(region.start), end: filled.rawOffset(region.end) })
    if (!span || ATTRIBUTE_ENTRY.test(source.slice(source.lineAt(span.start)))) return undefined
    const text = withEdits(region.edits, region.start, region.end, stretch)
    dropsAll ??= isDropped(found, edits, source, span.start)
    result.push({ ...span, text: isValue || dropsAll ? text : guarded(text, region, found) })
  }
  return [...keptId(found, source, result[0]?.start ?? 0), ...result]
}
