import { type RenderedEntry, type RenderedList, spacingRoles } from '../../core/model/list'
import type { Options } from '../../core/model/options'
import { plainText } from '../../core/model/rich-text'
import { docbookFold } from '../../core/output/folds'
import { inertText, passthrough } from '../../core/output/passthrough'
import { type Dialect, write } from '../../core/output/write'
import {
  attributeOf,
  childrenOf,
  contextOf,
  type HostNode,
  idOf,
  levelOf,
  rawTitleOf,
  registerId,
  replaceBlock,
  setAttribute,
  setLevel,
  setRawTitle,
  withoutSubs,
} from '../host'
import type { Links } from '../links/links'
import type { Page } from '../read/page'
import type { FoundList } from '../read/scan'
import { dialectOf } from './dialects'
import { DocBookLists } from './docbook-list'
import { foldBlocks } from './fold-blocks'
import { landmarkName, makeLandmark } from './landmarks'
import { onSlides } from './slides'

/** The lengths of labels for which the stylesheet has a class. */
const WIDTHS = [2, 3, 4, 5, 6, 8, 12, 16, 20, 24]

/** A label's length, with more room for capitals, which are wide. */
const roomFor = (label: string): number => label.length + Math.floor(label.replace(/\P{Lu}/gu, '').length / 4)

const filledGroups = ({ groups }: RenderedList): RenderedList['groups'] =>
  groups.filter(({ entries }) => entries.length)

export function entryMarkup(
  { label, text, reftext, coins }: RenderedEntry,
  index: number,
  links: Pick<Links, 'idOf' | 'backlinks'>,
  dialect: Dialect,
): string {
  const start =
    dialect.anchor(links.idOf(index), reftext) +
    (label ? `${dialect.role('bibtex-label', write(label, dialect))} ` : '')
  return start + write(text, dialect) + ((coins && dialect.coins?.(coins)) ?? '') + links.backlinks(index, dialect)
}

export function headingLevel(node: HostNode): number {
  let parent = node.getParent()
  while (!/^(section|document)$/.test(contextOf(parent))) parent = parent.getParent()
  return Math.min(5, levelOf(parent) + 1)
}

/** The roles by which the stylesheet lays out a list. */
export function layoutRoles(
  list: RenderedList,
  entries: readonly RenderedEntry[],
  spacing: Options['spacing'],
): string[] {
  const labels = list.groups.flatMap((group) =>
    group.entries.map((entry) => roomFor(plainText(entries[entry]?.label ?? []))),
  )
  const width = WIDTHS.find((room) => labels.every((length) => length <= room)) ?? WIDTHS.at(-1)
  return [
    'bibtex',
    `bibtex-${list.layout}`,
    ...(list.layout === 'labelled' ? [`bibtex-width-${width}`] : []),
    ...(spacing === 'style' ? spacingRoles(list) : []),
  ]
}

function rolesOf(
  page: Page,
  { node, options }: FoundList,
  list: RenderedList,
  entries: readonly RenderedEntry[],
): string {
  const layout = layoutRoles(list, entries, page.settings.spacing)
  return [attributeOf(node, 'role'), options.role, ...layout].filter(Boolean).join(' ')
}

/** Gives the list that the block macro left in the tree the title and id of its options. */
export function nameList({ context, scan }: Page, { node, options }: FoundList): void {
  if (options.title) setRawTitle(node, options.title)
  if (!options.id) return
  node.setId(options.id)
  registerId(context.processor, scan.document, options.id, options.title ?? `[${options.id}]`)
}

/** New blocks for a list and the headings of its groups. The first list among them has the macro's title and id. */
export function listBlocks(
  page: Page,
  found: FoundList,
  list: RenderedList,
  entries: readonly RenderedEntry[],
  links: Links,
  first?: HostNode,
): HostNode[] {
  const { node } = found
  const { processor } = page.context
  const dialect = onSlides(dialectOf(page.scan.document), node)
  const roles = rolesOf(page, found, list, entries)
  const isHtml = attributeOf(page.scan.document, 'basebackend') === 'html'
  const name = landmarkName(found, page.scan.lists)
  const fresh = (isFirst: boolean): HostNode => {
    const block = processor.createList(node.getParent(), 'ulist')
    const [id, title] = isFirst ? [idOf(node), rawTitleOf(node)] : []
    if (id) block.setId(id)
    if (title) setRawTitle(block, title)
    return block
  }
  return filledGroups(list).flatMap(({ heading, entries: members }, index) => {
    const block = (index === 0 && first) || fresh(index === 0)
    block.setStyle('bibliography')
    setAttribute(block, 'role', roles)
    if (isHtml) makeLandmark(block, [name, heading].filter(Boolean).join(': '))
    for (const entry of members) {
      const markup = entryMarkup(entries[entry] as RenderedEntry, entry, links, dialect)
      const item = withoutSubs(processor.createListItem(block, markup))
      childrenOf(item).push(...foldBlocks(processor, item, entries[entry]?.folds ?? [], dialect))
      childrenOf(block).push(item)
    }
    if (heading === undefined) return [block]
    const title = processor.createBlock(node.getParent(), 'floating_title', '', { role: 'bibtex-group' })
    title.setStyle('discrete')
    title.setId(links.headingIdOf(members[0] as number) as string)
    setLevel(title, headingLevel(node))
    setRawTitle(title, passthrough(dialect.text(heading)))
    return [title, block]
  })
}

/** The ids of a list's entries and headings, each with what a reference to it prints. */
export function targetsIn(
  list: RenderedList,
  entries: readonly RenderedEntry[],
  links: Links,
): { id: string; reftext: string; key?: string }[] {
  return filledGroups(list).flatMap(({ heading, entries: members }) => [
    ...(heading === undefined ? [] : [{ id: links.headingIdOf(members[0] as number) as string, reftext: heading }]),
    ...members.map((index) => {
      const { key, reftext } = entries[index] as RenderedEntry
      return { id: links.idOf(index), reftext, key }
    }),
  ])
}

/** Makes `<<key>>` a valid reference to each entry of a list, and the like for its headings. */
function registerEntries(
  { context, scan }: Page,
  list: RenderedList,
  entries: readonly RenderedEntry[],
  links: Links,
): void {
  // Asciidoctor reads a reference's text for markup, and its manual pages know few character references.
  const isManual = attributeOf(scan.document, 'backend') === 'manpage'
  for (const { id, reftext } of targetsIn(list, entries, links)) {
    const text = isManual ? reftext.replace(/[*_`#^~]|:(?=\S*\[)/g, '') : inertText(reftext)
    registerId(context.processor, scan.document, id, text)
  }
}

/** Fills the lists that the block macros of a page left in the tree. */
export function writeLists(
  page: Page,
  listOf: (found: FoundList) => RenderedList,
  entries: readonly RenderedEntry[],
  links: Links,
): void {
  const { document, lists } = page.scan
  const { processor } = page.context
  const headingsOf = (found: FoundList): (string | undefined)[] =>
    filledGroups(listOf(found)).map(({ heading }) => heading)
  const isDocBook = attributeOf(document, 'basebackend') === 'docbook'
  const docBook = isDocBook ? new DocBookLists(new Map(lists.map((found) => [found, headingsOf(found)]))) : undefined
  for (const found of lists) {
    const { node, siblings } = found
    const list = listOf(found)
    nameList(page, found)
    registerEntries(page, list, entries, links)
    if (docBook) {
      const dialect = dialectOf(document)
      const groups = filledGroups(list).map(({ heading, entries: members }) => ({
        heading,
        headingId: links.headingIdOf(members[0] as number),
        entries: members.map((entry) => ({
          text: entryMarkup(entries[entry] as RenderedEntry, entry, links, dialect),
          folds: (entries[entry]?.folds ?? []).map((fold) => docbookFold(fold, dialect)).join(''),
        })),
      }))
      replaceBlock(node, siblings, ...docBook.blocks(processor, node, groups, rolesOf(page, found, list, entries)))
    } else if (filledGroups(list).length) {
      siblings.splice(siblings.indexOf(node), 1, ...listBlocks(page, found, list, entries, links, node))
    } else if (!idOf(node)) {
      replaceBlock(node, siblings, withoutSubs(processor.createBlock(node.getParent(), 'pass', '', {})))
    }
  }
}
