// What a page's lists and citations say about its part in a site.
import { FILTER_OPTIONS, isForDivision } from '../../core/model/list'
import { needsCollecting } from '../job/job-builder'
import { fileOfList } from '../job/libraries'
import type { Page } from '../read/page'
import { drawsOnAll, type FoundList } from '../read/scan'

export const mayCollect = ({ options }: FoundList): boolean => options.scope !== 'page' && !isForDivision(options)
export const listsFor = (scope: string, { scan }: Page): FoundList[] =>
  scan.lists.filter(({ options }) => options.scope === scope)
export const isMarked = ({ options }: FoundList): boolean => options.scope === 'component' || options.scope === 'site'
/** Whether its text cites. */
export const cites = ({ scan }: Page): boolean =>
  scan.citations.some(
    ({ macro, documentAttribute }) => !documentAttribute && macro.name !== 'nocite' && macro.name !== 'bibitem',
  )
export const needsList = (page: Page): boolean =>
  page.scan.citations.some((citation) => needsCollecting(page, citation))

/** Whether what it takes depends on the other lists, or on all that is cited. */
const takesLeftovers = ({ options }: FoundList): boolean => options.select === 'rest' || options.select === 'uncited'

/** The same for lists that choose the same works, and empty for one that takes all. */
function filterOf(page: Page, list: FoundList): string {
  const select = takesLeftovers(list) ? list.options.select : undefined
  return [...FILTER_OPTIONS.map((name) => list.options[name]), fileOfList(page, list), select].join('\n').trimEnd()
}

/** The lists with which a page would collect for this scope, or for its component version where none is named. */
function offeredLists(page: Page, scope: string | undefined): FoundList[] {
  const { lists } = page.scan
  if (scope === 'site' || lists.some(isMarked)) return listsFor(scope ?? 'component', page)
  const cited = lists.filter((list) => mayCollect(list) && !drawsOnAll(list))
  return cited.length ? cited : lists.filter(mayCollect)
}

/**
 * Whether a page's lists take their share of the works beside those of `collectors`, as "Bibliography" does beside
 * "Normative references". `hasStrays` says that some citation has no list on its own page.
 */
export function splitsWith(
  page: Page,
  collectors: readonly Page[],
  scope: string | undefined,
  hasStrays: boolean,
): boolean {
  const own = offeredLists(page, scope)
  const filters = own.map((list) => filterOf(page, list))
  const taken = collectors.flatMap((other) => offeredLists(other, scope).map((list) => filterOf(other, list)))
  if (filters.every((filter) => taken.includes(filter))) return false
  if (own.some(isMarked) || own.every(takesLeftovers)) return true
  const [first] = collectors as [Page]
  const hasRest = collectors.some((other) =>
    offeredLists(other, scope).some(({ options }) => options.select === 'rest'),
  )
  if (hasRest && !cites(page) && !filters.includes('')) return true
  const isWhole = offeredLists(first, scope).every(drawsOnAll)
  if (own.every(drawsOnAll) !== isWhole) return false
  if (!isWhole && !cites(page)) return !scope || !filters.includes('')
  // These lists are complete in themselves, and join in only where cited works would otherwise be in no list.
  const hasSameLibrary = page.settings.attribute.file?.value === first.settings.attribute.file?.value
  return hasStrays && hasSameLibrary && ![...filters, ...taken].includes('')
}
