// How Ruby's asciidoctor-pdf numbers footnotes. To measure a block, it converts that block on trial and then forgets the
// notes that it made. A title stays converted, so its note is lost.
import {
  attributeOf,
  childrenOf,
  contextOf,
  type HostDocument,
  type HostNode,
  idOf,
  levelOf,
  outerDocumentOf,
  parentOf,
  rawTitleOf,
  sectionNameOf,
} from '../host'
import type { NotedText } from '../read/found'
import { type Fate, isHeading, type NoteTarget } from '../read/note-targets'

const NEVER_MEASURED = /^(?:document|preamble|section)$/
const MEASURED_WITH_TITLE = /^(?:admonition|example|quote|sidebar|verse)$/

function blocksAround(node: HostNode): HostNode[] {
  const parent = parentOf(node)
  return parent ? [parent, ...blocksAround(parent)] : []
}

const isHorizontalList = (node: HostNode): boolean =>
  contextOf(node) === 'dlist' && attributeOf(node, 'style') === 'horizontal'

/** Ruby's parser converts a heading to make its id. Asciidoctor.js 4, which may have read the document, converts all. */
const hasGeneratedId = (heading: HostNode): boolean =>
  attributeOf(heading, 'id') === undefined &&
  Boolean(idOf(heading)?.startsWith(attributeOf(heading.getDocument(), 'idprefix') ?? '_'))

/** Whether a block's title is converted only when it is printed. A theme may measure the block after a heading. */
function keepsTitleNotes({ slot: { node, part }, cell, isEarly, isQuotedBefore }: NotedText): boolean {
  if (part !== 'title' || cell || isEarly || isQuotedBefore || isHorizontalList(node)) return false
  const followsHeading = contextOf(node.getParent()) === 'section' && childrenOf(node.getParent())[0] === node
  const isKeptWhole = ['breakable-option', 'unbreakable-option'].some((name) => attributeOf(node, name) !== undefined)
  return (
    /^(?:paragraph|[dou]list|image|table)$/.test(contextOf(node)) &&
    !followsHeading &&
    !isKeptWhole &&
    blocksAround(node).every((block) => NEVER_MEASURED.test(contextOf(block)))
  )
}

/** Only a table's last AsciiDoc cell keeps its notes. A block that is measured inside a cell counts its notes twice. */
function fateInCell(node: HostNode, cell: HostDocument, root: HostDocument): Fate {
  const around = [node, ...blocksAround(node)]
  const inCell = around.slice(0, around.indexOf(cell))
  const isPlain = inCell.every(
    (block) => /^(?:paragraph|[dou]list|list_item)$/.test(contextOf(block)) && !isHorizontalList(block),
  )
  return isPlain && outerDocumentOf(cell) === root ? 'unprinted' : 'erratic'
}

/** The table of a plain cell, or the horizontal list of a term. These texts are converted before all else in it. */
function gridOf({ slot: { node, part } }: NotedText): HostNode | undefined {
  if (part !== 'text') return undefined
  if (contextOf(node) === 'table_cell') return blocksAround(node).find((block) => contextOf(block) === 'table')
  const list = node.getParent()
  // The items of such a list are pairs of terms and a description.
  const isTerm = (): boolean => (childrenOf(list) as unknown as HostNode[][][]).some(([terms]) => terms?.includes(node))
  return isHorizontalList(list) && isTerm() ? list : undefined
}

function inTurn(texts: readonly NotedText[]): NotedText[] {
  const firstInside = new Map<HostNode, number>()
  const keyed = texts.map((text, index) => {
    const { node } = text.slot
    // The way out of an AsciiDoc cell is slow, and a citation there takes no number.
    const isIdle = text.cell && !text.marks.length
    for (const block of isIdle ? [] : [node, ...blocksAround(node)])
      if (!firstInside.has(block)) firstInside.set(block, index)
    const grid = isIdle ? undefined : gridOf(text)
    return grid
      ? { text, start: firstInside.get(grid) as number, depth: blocksAround(grid).length }
      : { text, start: index, depth: Number.MAX_SAFE_INTEGER }
  })
  return keyed.sort((one, other) => one.start - other.start || one.depth - other.depth).map(({ text }) => text)
}

/** For each `chapter` of a scan, how many chapters of a book have ended before it. Each prints its notes at its end. */
function seriesByChapter(root: HostDocument): number[] {
  const sectionsIn = (node: HostNode): HostNode[] =>
    childrenOf(node).flatMap((child) =>
      contextOf(child) === 'section' && levelOf(child) <= 1 ? [child, ...sectionsIn(child)] : [],
    )
  const sections = sectionsIn(root)
  const [first] = childrenOf(root)
  const hasTitledPreamble = first !== undefined && contextOf(first) === 'preamble' && Boolean(rawTitleOf(first))
  const startsWithAbstract =
    hasTitledPreamble && childrenOf(first).some((block, at) => !at && attributeOf(block, 'style') === 'abstract')
  // A preamble with a title becomes a preface, on the level of the section after it.
  let ended = Number(
    hasTitledPreamble && !startsWithAbstract && sections[0] !== undefined && levelOf(sections[0]) === 1,
  )
  return [
    0,
    ...sections.map((section) => (levelOf(section) === 1 && sectionNameOf(section) !== 'abstract' ? ended++ : ended)),
  ]
}

/** With `hasChapters`, the notes count from 1 after each section of the first level. */
export function pdfTarget(root: HostDocument, hasChapters = attributeOf(root, 'doctype') === 'book'): NoteTarget {
  const series = hasChapters ? seriesByChapter(root) : []
  return {
    fateIn(text) {
      const { slot, cell, isEarly, isQuotedBefore } = text
      if (slot.part === 'text') return cell ? fateInCell(slot.node, cell, root) : 'numbered'
      if (isHeading(text) && isEarly && hasGeneratedId(slot.node)) return 'apart'
      if (keepsTitleNotes(text)) return 'numbered'
      return MEASURED_WITH_TITLE.test(contextOf(slot.node)) && !cell && !isEarly && !isQuotedBefore
        ? 'dropped'
        : 'erratic'
    },
    // A table's caption stands above or below its cells, as the theme says, and is numbered between them.
    carriesNotes: (text) =>
      text.slot.part === 'text' ? !text.cell : keepsTitleNotes(text) && contextOf(text.slot.node) !== 'table',
    inTurn,
    seriesOf: ({ chapter }) => series[chapter] ?? 0,
  }
}
