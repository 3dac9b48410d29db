// A document as one list of lines, with all its includes merged and its conditionals decided.
import type { DocumentLocation, Files } from '../../core/model/files'
import {
  type HostDocument,
  type HostModule,
  innerDocumentOf,
  locationOf,
  type Place,
  rawTextOf,
  setAttribute,
  watchFiles,
} from '../host'
import { loadQuietly } from '../host/loading'
import { withLocalReferences } from './file-references'
import { type MergedLine, merge } from './merge'
import { type Cell, shapeLine, TableCells, typedIn } from './table-cells'

/** The attributes by which a conditional tells a backend, beside the backend's own name. */
export const BACKENDS = {
  pdf: { basebackend: 'html', filetype: 'pdf' },
  html5: { basebackend: 'html', filetype: 'html' },
  docbook5: { basebackend: 'docbook', filetype: 'xml' },
}

export type Backend = keyof typeof BACKENDS

export interface Merging {
  host: HostModule
  attributes: Record<string, string>
  backend?: Backend
  filesFor(location: DocumentLocation): Files
  /** Called with the path of each included file. */
  onInclude(path: string): void
}

export interface Merged {
  lines: MergedLine[]
  /** What Asciidoctor said of the directives. */
  messages: { text: string; place?: Place }[]
}

/** An include that follows the separator of a cell, or the quote that starts one. */
const CELL_INCLUDE = /(?<=[^\s\\\p{L}\p{N}+`][ \t]*)include::[^\s[][^[]*\[[^\]]*\]/gu
/** Asciidoctor's own limit on the depth of includes. */
const DEEPEST = 64

/** The backend's converter need not be installed, so the document is loaded for HTML and then told otherwise. */
function pretendBackend(document: HostDocument, backend: Backend): void {
  const set = (chosen: Backend, change: (name: string) => void): void => {
    for (const [name, value] of Object.entries({ backend: chosen, ...BACKENDS[chosen] })) {
      setAttribute(document, name, value)
      change(`${name}-${value}`)
    }
  }
  set('html5', (name) => document.removeAttribute(name))
  set(backend, (name) => setAttribute(document, name, ''))
}

async function mergeText(text: string, merging: Merging, folder?: string): Promise<Merged> {
  const { host, attributes, backend, onInclude } = merging
  const options = { attributes, parse: false, ...(folder && { base_dir: folder }) }
  const { document, messages } = await loadQuietly(host, text, options)
  if (backend) pretendBackend(document, backend)
  watchFiles(document.getReader(), onInclude)
  const lines = await merge(document, merging.filesFor(locationOf(document)))
  for (const line of lines) if (!line.isVerbatim) line.text = withLocalReferences(line.text, document)
  const faults = messages().filter((message) => /WARN|ERROR/.test(message.getSeverity()))
  return {
    lines,
    messages: faults.map((message) => {
      const at = message.getSourceLocation()
      return { text: message.getText(), place: at && { file: at.getFile(), line: at.getLineNumber() } }
    }),
  }
}

interface CellInclude {
  line: number
  offset: number
  directive: string
  cell: Cell
}

/** Only the parser knows which cells hold AsciiDoc. It is given a copy with a word in the place of each include. */
async function cellIncludesIn(lines: readonly MergedLine[], { host, attributes }: Merging): Promise<CellInclude[]> {
  const candidates: Omit<CellInclude, 'cell'>[] = []
  const copy = lines.map(({ text, isVerbatim }, line) =>
    isVerbatim || !text.includes('include::')
      ? text
      : text.replace(
          CELL_INCLUDE,
          (directive, offset) => `include${candidates.push({ line, offset, directive }) - 1}x`,
        ),
  )
  if (!candidates.length) return []
  const { document } = await loadQuietly(host, copy.join('\n'), { attributes })
  const found = new Map<number, CellInclude>()
  for (const cell of new TableCells(document).all()) {
    const number = Number(/^\s*include(\d+)x$/m.exec(rawTextOf(cell.node)?.trimStart().split('\n', 1)[0] ?? '')?.[1])
    const candidate = candidates[number]
    if (candidate && innerDocumentOf(cell.node)) found.set(number, { ...candidate, cell })
  }
  return [...found].sort(([a], [b]) => b - a).map(([, include]) => include)
}

/** The lines that take the place of the one with the include. */
async function mergeCell(lines: readonly MergedLine[], include: CellInclude, merging: Merging): Promise<Merged> {
  const { offset, directive, cell } = include
  const line = lines[include.line] as MergedLine
  const entries = lines.slice(0, include.line).filter(({ sets }) => sets !== undefined)
  const text = [...entries.map((entry) => entry.text), '', directive].join('\n')
  let isFound = false
  const onInclude = (path: string): void => {
    isFound = true
    merging.onInclude(path)
  }
  // Asciidoctor.js 4 looks beside the file with the table, and the versions before it beside the document.
  const folder = String(line.place.file ?? '').replace(/[^\\/]*$/, '')
  const beside = await mergeText(text, { ...merging, onInclude }, folder)
  const { lines: merged, messages } = isFound ? beside : await mergeText(text, { ...merging, onInclude })
  const included = merged
    .slice(entries.length + 1)
    .map((one) => ({ ...one, sets: undefined, text: typedIn(cell, one.text) }))
  const atCell = messages.map((message) => ({ ...message, place: line.place }))
  const [before, after] = [line.text.slice(0, offset), line.text.slice(offset + directive.length)]
  const quote = cell.isCsv && !/"\s*$/.test(before) ? typedIn(cell.outer, '"') : ''
  const rest = quote + after ? [{ ...line, text: quote + after }] : []
  return { lines: [{ ...line, text: before + quote }, ...included, ...rest], messages: isFound ? messages : atCell }
}

function keepShape(lines: MergedLine[], { line, cell }: CellInclude): void {
  const at = lines.slice(0, line).findLastIndex(({ text }) => text !== '')
  const above = lines[at]
  const text = above && shapeLine(cell, above.text, lines[line]?.text ?? '')
  if (text) lines.splice(at, 0, { ...above, text })
}

export async function mergeDocument(text: string, merging: Merging): Promise<Merged> {
  const { lines, messages } = await mergeText(text, merging)
  for (let depth = 0; depth < DEEPEST; depth++) {
    const includes = await cellIncludesIn(lines, merging)
    if (!includes.length) break
    // They are merged from the last to the first, so that the line numbers of the others hold.
    for (const [index, include] of includes.entries()) {
      const cell = await mergeCell(lines, include, merging)
      lines.splice(include.line, 1, ...cell.lines)
      messages.push(...cell.messages)
      if (includes[index + 1]?.line !== include.line) keepShape(lines, include)
    }
  }
  return { lines, messages }
}
