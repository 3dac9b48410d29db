// The change to the source that replaces one `bibliography::[]`.
import { PLACEHOLDER } from '../../core/model/markers'
import type { Edit } from '../../core/syntax/placing'
import { attributeOf, contextOf, idOf } from '../host'
import { type FoundList, LIST_ATTRIBUTES } from '../read/scan'
import { LIST_MACRO } from '../read/source-lines'
import { styleWithId } from './attribute-lists'
import type { ListDestination } from './list-source'
import type { SourceMap } from './source-map'
import { edited } from './tagged-source'

/** The macro, and before `macroStart` the lines that give it a title and attributes. */
export interface ListSpan {
  start: number
  macroStart: number
  end: number
}

export function spanOfList({ node }: FoundList, source: SourceMap): ListSpan | undefined {
  const attributes = attributeOf(node, LIST_ATTRIBUTES) ?? ''
  const tag = source.offsetOfTagIn(attributes)
  if (tag === undefined) return undefined
  const line = source.lineAt(tag)
  const macroStart = source.text.lastIndexOf(LIST_MACRO, tag)
  // In a table, another cell may follow on the line.
  const closer = source.text.indexOf(']', tag + attributes.length)
  const end = closer < 0 || closer > line.end ? line.end : closer + 1
  return { start: macroStart === line.start ? source.startOfMetadata(macroStart) : macroStart, macroStart, end }
}

/** How many levels deeper than it is typed a heading at this offset is. */
export function levelOffsetAt(source: SourceMap, end: number): number {
  const entries = [...source.slice({ start: 0, end }).matchAll(/^:!?leveloffset!?: *(.*)$/gm)]
  return entries.reduce((offset, [, value = '']) => (/^[+-]/.test(value) ? offset : 0) + (Number(value) || 0), 0)
}

export interface ListReplacement {
  /** Gives the lines of the list. */
  write(destination: Pick<ListDestination, 'above' | 'options'>): string[]
  /** Escapes new text for the table around the list. */
  typed(text: string): string
  /** Those of the citations in the list's title. */
  titleEdits: readonly Edit[]
}

/** Holds the place of the author's lines, which are escaped already. */
const ABOVE = PLACEHOLDER

export function listEdit(found: FoundList, span: ListSpan, source: SourceMap, replacement: ListReplacement): Edit {
  const { node, options, siblings } = found
  const { start, macroStart, end } = span
  const shifted = replacement.titleEdits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }))
  const authors = edited(source.slice({ start, end: macroStart }), shifted).trimEnd()
  const id = options.id ?? idOf(node)
  const role = [attributeOf(node, 'role'), options.role].filter(Boolean).join(' ')
  const above = authors ? [ABOVE] : []
  const list = replacement.write({ above, options: { ...options, id, role } })
  // An empty list still takes the lines above it, and its id can be referred to.
  const empty = id
    ? [...above, ...(options.title ? [`.${options.title}`] : []), `[${styleWithId('', id)}]`, '{empty}', '']
    : []
  const lines = list.length ? list : empty
  const followsList = /list$/.test(contextOf(siblings[siblings.indexOf(node) - 1] ?? node.getDocument()))
  const followsBlank = start === 0 || source.slice({ start: start - 2, end: start }) === '\n\n'
  const whole =
    contextOf(node.getParent()) === 'list_item'
      ? ['--', ...lines, '--']
      : [...(followsBlank ? [] : ['']), ...(followsList ? ['//', ''] : []), ...lines]
  return { start, end, text: replacement.typed(whole.join('\n')).replace(ABOVE, () => authors) }
}
