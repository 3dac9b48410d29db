// Asciidoctor writes every `[bibliography]` list as a `bibliodiv` with its text in `bibliomisc`. The schema allows the
// first only in a bibliography and with a title, and allows no italics in the second. So we write these lists ourselves.
import { passthrough } from '../../core/output/passthrough'
import { attributeText, docbook } from '../../core/output/xml'
import {
  attributeOf,
  childrenOf,
  contextOf,
  type HostNode,
  type HostProcessor,
  idOf,
  makeOrdinary,
  parentOf,
  rawTitleOf,
  sectionNameOf,
  withNormalSubs,
  withoutSubs,
} from '../host'
import type { FoundList } from '../read/scan'

interface DocBookGroup {
  heading?: string
  headingId?: string
  /** As markup. */
  entries: { text: string; folds: string }[]
}

type Wrapper = 'bibliodiv' | 'bibliolist' | undefined

/**
 * A bibliography has to end with entries or with titled divisions. Anywhere else, entries go in a `bibliolist`.
 * `ending` holds the lists with which the section ends, and whether each has titles.
 */
function wrapperOf(node: HostNode, ending: readonly { node: HostNode; isTitled: boolean }[]): Wrapper {
  const at = ending.findIndex((list) => list.node === node)
  if (at < 0) return 'bibliolist'
  if (ending.slice(at).every(({ isTitled }) => isTitled)) return 'bibliodiv'
  return at === ending.length - 1 ? undefined : 'bibliolist'
}

function sectionAround(node: HostNode): HostNode | undefined {
  const parent = parentOf(node)
  return !parent || contextOf(parent) === 'section' ? parent : sectionAround(parent)
}

export class DocBookLists {
  private readonly endings = new Map<HostNode, { node: HostNode; isTitled: boolean }[]>()

  /** `headings` gives, for each list of the document, the heading of each group that has entries. */
  constructor(headings: ReadonlyMap<FoundList, readonly (string | undefined)[]>) {
    const byNode = new Map([...headings].map(([found, groups]) => [found.node, { found, groups }]))
    for (const section of new Set([...byNode.keys()].map(sectionAround))) {
      if (!section || sectionNameOf(section) !== 'bibliography') continue
      const blocks = childrenOf(section).filter((block) => byNode.get(block)?.groups.length !== 0)
      const rest = blocks.slice(0, blocks.findLastIndex((block) => !byNode.has(block)) + 1)
      const ending = blocks.slice(rest.length).map((node) => {
        const list = byNode.get(node)
        return { node, isTitled: Boolean(list?.groups[0] ?? list?.found.options.title ?? rawTitleOf(node)) }
      })
      const hasOwnList = rest.some(
        (block) => contextOf(block) === 'ulist' && attributeOf(block, 'style') === 'bibliography',
      )
      if (ending.length) this.endings.set(section, ending)
      else if (!hasOwnList) makeOrdinary(section)
    }
  }

  /** The blocks that print one list. */
  blocks(processor: HostProcessor, node: HostNode, groups: readonly DocBookGroup[], roles: string): HostNode[] {
    const wrapper = wrapperOf(node, this.endings.get(node.getParent()) ?? [])
    const id = idOf(node)
    const title = rawTitleOf(node)
    const block = (source: string): HostNode => processor.createBlock(node.getParent(), 'pass', source, {})
    const finished = (markup: string): HostNode => withoutSubs(block(markup))
    // The list's title is the author's AsciiDoc.
    const titleAs = (name: string): HostNode[] =>
      title ? [withNormalSubs(block(`${passthrough(`<${name}>`)}${title}${passthrough(`</${name}>`)}`))] : []
    if (!groups.length) return [finished(id ? `<simpara>${docbook.anchor(id, '')}</simpara>` : '')]
    return groups.flatMap(({ heading, headingId, entries }, index) => {
      const ownId = index === 0 ? id : undefined
      const anchor = ownId && !wrapper ? docbook.anchor(ownId, '') : ''
      const items = entries.map(
        ({ text, folds }, at) => `<bibliomixed><phrase>${at ? '' : anchor}${text}</phrase>${folds}</bibliomixed>`,
      )
      if (!wrapper) return [finished(items.join('\n'))]
      const opening = finished(`<${wrapper}${ownId ? ` xml:id="${ownId}"` : ''} role="${attributeText.text(roles)}">`)
      const closing = finished([...items, `</${wrapper}>`].join('\n'))
      if (heading === undefined) return [opening, ...titleAs('title'), closing]
      // A bibliography allows nothing between its divisions.
      const above = index === 0 ? titleAs('bridgehead') : []
      const named = finished(`<title xml:id="${headingId}">${docbook.text(heading)}</title>`)
      return wrapper === 'bibliodiv' && this.endings.get(node.getParent())?.[0]?.node !== node
        ? [opening, named, ...above, closing]
        : [...above, opening, named, closing]
    })
  }
}
