// The parts, chapters and sections that lists are for, and which of them each citation stands in.
import { memo } from '../../core/model/memo'
import { warning } from '../../core/model/problem'
import { childrenOf, contextOf, type HostNode, levelOf, parentOf, sectionNameOf } from '../host'
import type { FoundList, Scan } from './found'

const isPart = (section: HostNode): boolean => sectionNameOf(section) === 'part'

/** Gives each list its `division`, and each citation the `divisions` around it that have a list. */
export function assignDivisions({ document, lists, texts, problems }: Scan): void {
  for (const list of lists) if (list.options.scope === 'chapter') list.division = `${list.chapter}`
  if (!lists.some(({ options }) => options.scope === 'part' || options.scope === 'section')) return

  /** Innermost first. The headings in a table's cell do not divide the document. */
  const sectionsAround = (node: HostNode | undefined): HostNode[] => {
    if (!node) return []
    const isSection = contextOf(node) === 'section' && node.getDocument() === document
    return [...(isSection ? [node] : []), ...sectionsAround(parentOf(node))]
  }
  const listNodes = new Set(lists.map(({ node }) => node))
  const isHeadingOfLists = (section: HostNode): boolean =>
    sectionNameOf(section) === 'bibliography' ||
    childrenOf(section).every(
      (child) =>
        listNodes.has(child) ||
        (contextOf(child) === 'section' && isHeadingOfLists(child) && childrenOf(child).length > 0),
    )
  const sectionOf = ({ node, options }: FoundList): HostNode | undefined =>
    sectionsAround(node).find(options.scope === 'part' ? isPart : (section) => !isHeadingOfLists(section))

  const names = new Map<HostNode, string>()
  for (const list of lists) {
    const { scope } = list.options
    if (scope !== 'part' && scope !== 'section') continue
    const section = sectionOf(list)
    if (section) {
      // A list for a top-level section shares its numbers with one for that chapter.
      const name = levelOf(section) === 1 ? `${list.chapter}` : `section ${names.size}`
      list.division = memo(names, section, () => name)
    } else if (scope === 'part') {
      const message = 'this list has scope=part but stands in no part of a book, so it is for the whole document'
      problems.push({ problem: warning('bad-option', message), sighting: list.sighting })
    }
  }
  for (const { slot, citations } of texts) {
    const around = citations.length ? sectionsAround(slot.node).filter((section) => names.has(section)) : []
    const named = (keeps: (level: number) => boolean): string[] =>
      around.filter((section) => keeps(levelOf(section))).map((section) => names.get(section) as string)
    for (const citation of citations)
      citation.divisions = [...named((level) => level > 1), `${citation.chapter}`, ...named((level) => level === 0)]
  }
}
