import type { RenderedEntry, RenderedList } from '../../core/model/list'
import { plainText } from '../../core/model/rich-text'
import { passthrough } from '../../core/output/passthrough'
import { type Dialect, write } from '../../core/output/write'
import {
  childrenOf,
  contextOf,
  type HostNode,
  levelOf,
  registerId,
  setAttribute,
  setLevel,
  setRawTitle,
  withoutSubs,
} from '../host'
import type { Links } from '../links/links'
import type { Page } from '../read/page'
import type { FoundList } from '../read/scan'
import { blankOut, dialectOf } from './write-citations'

/** The lengths of labels for which the stylesheet has a class. */
const WIDTHS = [2, 3, 4, 5, 6, 8, 12]

function backlinks(entry: number, links: Links, dialect: Dialect): string {
  const references = links.fromEntry(entry)
  const numbers = references.map((reference, index) => dialect.reference(reference, `${index + 1}`))
  const [only] = references
  // A backend without links has nowhere to lead back to.
  if (!only || numbers[0] === '1') return ''
  const inner = references.length === 1 ? dialect.reference(only, '↑') : `↑ ${numbers.join(' ')}`
  return ` ${dialect.role('bibtex-backlinks', inner)}`
}

export function entryMarkup(
  { label, text, reftext }: RenderedEntry,
  index: number,
  links: Links,
  dialect: Dialect,
): string {
  const start =
    dialect.anchor(links.idOf(index), reftext) +
    (label ? `${dialect.role('bibtex-label', write(label, dialect))} ` : '')
  return start + write(text, dialect) + backlinks(index, links, dialect)
}

export function headingLevel(node: HostNode): number {
  let parent = node.getParent()
  while (!/^(section|document)$/.test(contextOf(parent))) parent = parent.getParent()
  return Math.min(5, levelOf(parent) + 1)
}

/** Fills the list that the block macro left in the tree, and adds one for each further group. */
export function writeList(
  page: Page,
  found: FoundList,
  list: RenderedList,
  entries: readonly RenderedEntry[],
  links: Links,
): void {
  const { node, siblings, options } = found
  const { processor } = page.context
  const { document } = page.scan
  const dialect = dialectOf(document)
  const groups = list.groups.filter((group) => group.entries.length)
  if (options.title) setRawTitle(node, options.title)
  if (options.id) {
    node.setId(options.id)
    registerId(processor, document, options.id, options.title ?? `[${options.id}]`)
  }
  if (!groups.length && !node.getId()) {
    blankOut(page, node, siblings)
    return
  }

  const labels = groups.flatMap((group) => group.entries.map((entry) => plainText(entries[entry]?.label ?? []).length))
  const width = WIDTHS.find((room) => labels.every((length) => length <= room)) ?? WIDTHS.at(-1)
  const layout = list.layout === 'labelled' ? `bibtex-labelled bibtex-width-${width}` : `bibtex-${list.layout}`
  const roles = [node.getRole(), options.role, 'bibtex', layout].filter(Boolean).join(' ')

  function item(parent: HostNode, index: number): HostNode {
    const entry = entries[index] as RenderedEntry
    // Asciidoctor reads a reference's text for markup.
    registerId(processor, document, links.idOf(index), entry.reftext.replace(/[*_`#^~]/g, ''))
    return withoutSubs(processor.createListItem(parent, entryMarkup(entry, index, links, dialect)))
  }

  const blocks = groups.flatMap(({ heading, entries: members }, index) => {
    const block = index ? processor.createList(node.getParent(), 'ulist') : node
    block.setStyle('bibliography')
    setAttribute(block, 'role', roles)
    for (const entry of members) childrenOf(block).push(item(block, entry))
    if (heading === undefined) return [block]
    const title = processor.createBlock(node.getParent(), 'floating_title', '', { role: 'bibtex-group' })
    title.setStyle('discrete')
    setLevel(title, headingLevel(node))
    setRawTitle(title, passthrough(dialect.text(heading)))
    return [title, block]
  })
  if (blocks.length) siblings.splice(siblings.indexOf(node), 1, ...blocks)
}
