// Text that goes into the source of a table must not end its cell.
import type { Edit } from '../../core/syntax/placing'
import { attributeOf, cellsOf, contextOf, type HostDocument, type HostNode, innerDocumentOf, rawTextOf } from '../host'
import { walk } from '../read/walk'
import type { SourceMap } from './source-map'

export interface Cell {
  node: HostNode
  table: HostNode
  /** CSV has quotes around a cell. The other formats have a backslash before a separator. */
  isCsv: boolean
  separator: string
  /** The cell that holds this one's table. */
  outer?: Cell
}

function separatorOf(table: HostNode, isNested: boolean): string {
  const usual: Record<string, string> = { csv: ',', tsv: '\t', dsv: ':' }
  const given = attributeOf(table, 'separator')?.replace('\\t', '\t')
  return given || (usual[attributeOf(table, 'format') ?? ''] ?? (isNested ? '!' : '|'))
}

/** `text` as it has to be typed in a cell, and in those around that. */
export function typedIn(cell: Cell | undefined, text: string): string {
  if (!cell) return text
  const typed = cell.isCsv ? text.replaceAll('"', '""') : text.split(cell.separator).join(`\\${cell.separator}`)
  return typedIn(cell.outer, typed)
}

export const enclosing = (cell: Cell | undefined): Cell[] => (cell ? [cell, ...enclosing(cell.outer)] : [])

/**
 * A table's first line tells its columns and whether it has a header. Before that line is split or joined, this
 * attribute line has to say so. Gives nothing if `above`, the last line before `line` with text, is not the delimiter.
 */
export function shapeLine({ table, isCsv, separator, outer }: Cell, above: string, line: string): string | undefined {
  if (!/^[|,:!]={3,}$/.test(above) || !(isCsv || line.includes(separator))) return undefined
  const header = attributeOf(table, 'header-option') === undefined ? 'noheader' : 'header'
  const columns = attributeOf(table, 'cols') ? '' : `cols=${attributeOf(table, 'colcount')},`
  return typedIn(outer, `[${columns}opts=${header}]`)
}

export class TableCells {
  /** By the cell's node, and by the document in it. */
  private readonly cells = new Map<HostNode, Cell>()

  constructor(document: HostDocument) {
    walk(document, {
      slot: () => {},
      block: (table) => {
        if (contextOf(table) !== 'table') return
        const outer = this.around(table)
        const isCsv = /^[ct]sv$/.test(attributeOf(table, 'format') ?? '')
        const separator = separatorOf(table, outer !== undefined)
        for (const node of cellsOf(table)) {
          const cell = { node, table, isCsv, separator, outer }
          this.cells.set(node, cell).set(innerDocumentOf(node) ?? node, cell)
        }
      },
    })
  }

  /** The innermost cell that is or holds a node. */
  around(node: HostNode): Cell | undefined {
    return this.cells.get(node) ?? this.cells.get(node.getDocument())
  }

  all(): Cell[] {
    return [...new Set(this.cells.values())]
  }
}

/** The edits that put quotes around a CSV cell that has none. Gives nothing if the cell cannot be found. */
export function quoting(
  { node, separator, outer }: Cell,
  source: SourceMap,
  edits: readonly Edit[],
): Edit[] | undefined {
  const raw = rawTextOf(node) ?? ''
  if (raw.includes(separator) || raw.includes('\n')) return []
  const span = source.spanOf(raw, { start: 0, end: raw.length })
  if (!span) return undefined
  const before = source.slice({ start: Math.max(0, span.start - 80), end: span.start })
  // The quote that ends the cell on the line above starts nothing.
  if (/(?:(?:^|\n|[^"\p{L}\p{N}])"\s*)$/u.test(before) && /^\s*"/.test(source.text.slice(span.end, span.end + 80)))
    return []
  const quoteAt = (at: number): Edit => ({ start: at, end: at, text: typedIn(outer, '"') })
  const inner = [...source.slice(span).matchAll(/"+/g)]
    .filter(({ 0: quotes }) => quotes.length === 1)
    .map(({ index }) => span.start + index)
    .filter((at) => !edits.some(({ start, end }) => start <= at && at < end))
  return [span.start, ...inner, span.end].map(quoteAt)
}
