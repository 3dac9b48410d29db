import { needsCollecting } from '../asciidoctor/job/job-builder'
import type { Page } from '../asciidoctor/read/page'
import type { FoundList } from '../asciidoctor/read/scan'
import { warning } from '../core/model/problem'

const mayCollect = ({ options }: FoundList): boolean => options.scope !== 'page' && options.scope !== 'chapter'
const isMarked = ({ options }: FoundList): boolean => options.scope === 'component'
const cites = ({ scan }: Page): boolean =>
  scan.citations.some(({ macro }) => macro.name !== 'nocite' && macro.name !== 'bibitem')

function findCollector(pages: readonly Page[], strays: readonly Page[]): Page | undefined {
  const [marked, ...alsoMarked] = pages.filter(({ scan }) => scan.lists.some(isMarked))
  for (const page of alsoMarked) {
    const message = `scope=component has no effect here: the list on "${marked?.title}" collects for this component version`
    page.report(warning('several-collecting-lists', message), page.placeOf(page.scan.lists.find(isMarked) as FoundList))
  }
  if (marked) return marked
  const withList = (select: string): Page[] =>
    pages.filter(({ scan }) =>
      scan.lists.some((list) => mayCollect(list) && (list.options.select ?? 'cited') === select),
    )
  const candidates = withList('cited').length ? withList('cited') : withList('all')
  const collector = candidates.find((page) => !cites(page)) ?? (candidates.length === 1 ? candidates[0] : undefined)
  if (!collector && candidates.length) {
    const message =
      'these citations go to no list, since several could collect them; mark one with bibliography::[scope=component]'
    for (const page of strays) page.report(warning('no-collecting-list', message))
  }
  return collector
}

/** Splits the pages of a component version, given in reading order, into the groups that are rendered together. */
export function groupPages(pages: readonly Page[]): Page[][] {
  const strays = pages.filter((page) => page.scan.citations.some((citation) => needsCollecting(page, citation)))
  const collector = findCollector(pages, strays)
  if (collector) collector.collects = true
  const gathered = new Set([collector, ...strays])
  const groups = new Map<unknown, Page[]>()
  for (const page of pages) {
    const { attribute, lang, order, citationTemplate } = page.settings
    // With no list to go to, pages that look alike still share their numbers.
    const shared =
      collector ?? (page.scan.lists.length ? page : JSON.stringify([attribute, lang, order, citationTemplate]))
    const key = gathered.has(page) ? shared : page
    const group = groups.get(key) ?? []
    group.push(page)
    groups.set(key, group)
  }
  return [...groups.values()]
}
