// The entries of a `[bibliography]` list that an author writes out, and whose labels ours must not repeat.
import { attributeOf, contextOf } from '../host'
import type { Slot } from './walk'

export interface HandWrittenEntry {
  /** Such as `[[[gof,1]]]`. */
  anchor: string
  /** What Asciidoctor prints in brackets: the text after the comma, or else the id. */
  label: string
}

const ANCHOR = /^\[\[\[([\p{L}_:][\p{L}\p{N}_:.-]*)(?:, *(.+?))?\]\]\]/u

export function handWrittenIn({ node, raw }: Slot): HandWrittenEntry[] {
  const [anchor, id = '', label = id] = ANCHOR.exec(raw) ?? []
  if (!anchor || contextOf(node) !== 'list_item') return []
  return attributeOf(node.getParent(), 'style') === 'bibliography' ? [{ anchor, label }] : []
}
