// Writes a page's rendered citations and lists into its source, as plain AsciiDoc.
import type { RenderedCitation } from '../../core/model/citation'
import type { RenderedList } from '../../core/model/list'
import { warning } from '../../core/model/problem'
import { passthrough } from '../../core/output/passthrough'
import { escapeText } from '../../core/output/xml'
import type { Edit, Written } from '../../core/syntax/placing'
import type { Page } from '../read/page'
import type { FoundCitation, FoundList, FoundText } from '../read/scan'
import { latexCitation, latexList } from '../write/write-latex'
import { headingLevel } from '../write/write-list'
import { AddedAttributes } from './added-attributes'
import { citationEdits, type TextExpansion } from './citation-edits'
import { citationSource } from './citation-source'
import { withKeyReferences } from './key-references'
import { levelOffsetAt, listEdit, spanOfList } from './list-edit'
import { type ListDestination, listSource } from './list-source'
import type { PageRendering } from './page-rendering'
import { SourceMap } from './source-map'
import { type Cell, enclosing, quoting, shapeLine, TableCells, typedIn } from './table-cells'
import { edited, type TaggedSource, withoutTags } from './tagged-source'

const inOrder = (edits: readonly Edit[]): Edit[] => edits.toSorted((a, b) => a.start - b.start || a.end - b.end)

class Expansion {
  readonly attributes = new AddedAttributes()
  /** By their span. A repeated cell is in the tree several times, and in the source once. */
  private readonly edits = new Map<string, Edit>()
  private readonly csvCells = new Map<Cell, FoundCitation | FoundList | undefined>()
  private readonly cells: TableCells
  private readonly printed: Map<FoundCitation, RenderedCitation | undefined>

  constructor(
    private readonly source: SourceMap,
    private readonly page: Page,
    private readonly rendering: PageRendering,
  ) {
    this.cells = new TableCells(page.scan.document)
    this.printed = new Map(page.scan.citations.map((found, index) => [found, rendering.citations[index]]))
  }

  private warn(found: FoundCitation | FoundList | undefined, fault: string): void {
    const macro = found && 'typed' in found ? withoutTags(found.typed).replace(/\s+/g, ' ') : 'a macro'
    const subject = found && 'node' in found ? 'bibliography::[]' : macro
    this.page.report(warning('unexpanded-macro', `${subject} ${fault}`), found && this.page.placeOf(found))
  }

  private add(edit: Edit, found: FoundCitation | FoundList | undefined, cell: Cell | undefined): void {
    const span = `${edit.start}:${edit.end}`
    const earlier = this.edits.get(span)
    if (!earlier) this.edits.set(span, edit)
    else if (earlier.text !== edit.text)
      this.warn(found, 'is in a repeated cell, and is expanded as in the first of them; write the cells out')
    if (cell && (edit.text + this.source.slice(edit)).includes('\n')) this.keepShape(cell, edit.start)
    for (const around of enclosing(cell)) if (around.isCsv) this.csvCells.set(around, found)
  }

  private keepShape(cell: Cell, offset: number): void {
    const { source } = this
    const above = source.lineAbove(offset)
    const line = shapeLine(cell, source.slice(above), source.slice(source.lineAt(offset)))
    if (line) this.edits.set(`shape ${above.start}`, { start: above.start, end: above.start, text: `${line}\n` })
  }

  private write(citation: FoundCitation, destination: Parameters<TextExpansion['write']>[1], cell?: Cell): Written {
    const { page, rendering, attributes } = this
    const { forPdf, forAssembler } = rendering
    const { latex } = page.settings
    const pretext = rendering.pretexts?.get(citation)
    if (latex) {
      const command = [citation.macro.pretext, latexCitation(page, latex, citation)].filter(Boolean).join(' ')
      return citationSource(citation, { text: [command] }, { ...destination, attributes })
    }
    // Assembler puts colons into each link.
    const mayLink = !(forAssembler && enclosing(cell).some(({ separator }) => separator === ':'))
    const referenceTo = mayLink ? rendering.links.fromCitation() : undefined
    const printed = this.printed.get(citation) as RenderedCitation
    return citationSource(citation, printed, { ...destination, referenceTo, pretext, attributes, forPdf, forAssembler })
  }

  addText(found: FoundText): void {
    const cell = this.cells.around(found.slot.node)
    const [first] = found.citations
    const edits = citationEdits(found, {
      source: this.source,
      attributes: this.attributes,
      notesAfterPunctuation: this.page.settings.notesAfterPunctuation,
      write: (citation, destination) => this.write(citation, destination, cell),
    })
    if (!edits) this.warn(first, 'is not expanded: type it where it is printed, and not in an attribute')
    for (const edit of edits ?? []) this.add({ ...edit, text: typedIn(cell, edit.text) }, first, cell)
  }

  private listLines(found: FoundList, list: RenderedList, destination: Omit<ListDestination, 'document'>): string[] {
    const { page, rendering } = this
    const { latex } = page.settings
    if (!latex)
      return listSource(list, rendering.entries, rendering.links, { ...destination, document: page.scan.document })
    return [
      ...(destination.above ?? []),
      ...latexList(page, latex, found).map((line) => passthrough(escapeText(line))),
      '',
    ]
  }

  /** Call it after the last `addText`. */
  addList(found: FoundList, list: RenderedList): void {
    const span = spanOfList(found, this.source)
    const cell = this.cells.around(found.node)
    if (!span) {
      this.warn(found, 'is not expanded: it cannot be found in the source')
      return
    }
    const inTitle = [...this.edits].filter(([, { start, end }]) => start >= span.start && end <= span.macroStart)
    for (const [key] of inTitle) this.edits.delete(key)
    const edit = listEdit(found, span, this.source, {
      write: (destination) =>
        this.listLines(found, list, {
          ...destination,
          headingLevel: headingLevel(found.node) - levelOffsetAt(this.source, span.start),
          forPdf: this.rendering.forPdf,
          isInTable: cell !== undefined,
          spacing: this.page.settings.spacing,
        }),
      typed: (text) => typedIn(cell, text),
      titleEdits: inOrder(inTitle.map(([, one]) => one)),
    })
    this.add(edit, found, cell)
  }

  result(): string {
    const edits = [...this.edits.values()]
    const quotes = new Map<number, Edit>()
    for (const [cell, found] of this.csvCells) {
      const added = quoting(cell, this.source, edits)
      if (!added) this.warn(found, 'may split its cell, which cannot be found in the source')
      for (const quote of added ?? []) quotes.set(quote.start, quote)
    }
    return edited(this.source.text, inOrder([...edits, ...quotes.values()]))
  }
}

/** `page` is the scan of `source.text`. What cannot be expanded is reported to it. */
export function expandPage(source: TaggedSource, page: Page, rendering: PageRendering): string[] {
  const { document, texts, lists } = page.scan
  const map = new SourceMap(withKeyReferences(source.text, document, rendering.links.idsUnlikeKeys))
  const expansion = new Expansion(map, page, rendering)
  for (const found of texts) expansion.addText(found)
  for (const [index, found] of lists.entries()) expansion.addList(found, rendering.lists[index] as RenderedList)
  const body = expansion.result()
  return source.restored([...expansion.attributes.lines, body].join('\n')).split('\n')
}
