import { isInSameVersion } from '../asciidoctor/job/libraries'
import type { Links } from '../asciidoctor/links/links'
import { type Outcome, type Renderer, renderPages } from '../asciidoctor/publish'
import type { Page } from '../asciidoctor/read/page'
import type { FoundCitation, FoundList } from '../asciidoctor/read/scan'
import { groupSite, type ListSource, type RepeatedList } from '../asciidoctor/site/collecting'
import { targetsIn } from '../asciidoctor/write/write-list'
import type { RenderedCitation } from '../core/model/citation'
import type { RenderedEntry, RenderedList } from '../core/model/list'
import { plainText } from '../core/model/rich-text'
import { withoutSuperseded } from '../core/render/citable'
import { SiteLinks } from './backlinks'
import type { Draft, HandWrittenList } from './draft'
import { warnOfSharedKeys, warnOfUnexplained } from './site-warnings'
import { type ContentCatalog, type FileSource, resourceIdOf } from './types'

/** A printed citation or list refers to its entries by their indexes in `entries`. `links` has their ids. */
interface Linked {
  page: Draft
  entries: readonly RenderedEntry[]
  links: Links
}

export interface PrintedCitation extends Linked {
  printed: RenderedCitation
  /** An entry's `list` is an index into these. */
  lists: readonly FoundList[]
  /** The job that it was printed in, and its index there. */
  outcome: Outcome
  index: number
}

export interface PrintedList extends Linked {
  printed: RenderedList
  /** The list that this one repeats, or else this one. */
  original: FoundList
}

function sourceOf(page: Page, list: FoundList): ListSource {
  const included: FileSource | undefined = page.placeOf(list)?.file?.src
  const { resourceId } = page as Draft
  const file = included ? resourceIdOf(included) : resourceId
  return {
    identity: JSON.stringify([file, list.options, list.positional]),
    isInOtherPage: included?.family === 'page' && file !== resourceId,
  }
}

const listsUncited = (pages: readonly Page[]): boolean =>
  pages.some(({ collects, scan }) => collects && scan.lists.some(({ options }) => options.select === 'uncited'))

const hasIdOn = (page: Page, id: string): boolean => (page as Draft).hasId(id)

/** One rendering of a whole site: what each of its citations and lists prints. */
export class Printing {
  readonly citations = new Map<FoundCitation, PrintedCitation>()
  readonly lists = new Map<FoundList, PrintedList>()

  /** `versions` holds the drafts of each component version in reading order, and the versions in the site's order. */
  constructor(
    versions: readonly (readonly Draft[])[],
    catalog: ContentCatalog,
    renderer: Renderer,
    handWritten: readonly HandWrittenList[],
  ) {
    for (const draft of versions.flat()) draft.scan.lists = [...draft.printedLists]
    const isInLatestVersion = (page: Page): boolean => {
      const { component, version } = (page as Draft).file.src
      return catalog.getComponent(component)?.latest.version === version
    }
    const { groups, repeats, undecided } = groupSite(versions, { sourceOf, isInLatestVersion })
    const render: Renderer = (job, useCache) => {
      const rendered = renderer(job, useCache)
      return { ...rendered, problems: withoutSuperseded(rendered.problems) }
    }
    const cited: { page: Draft; keys: string[] }[] = []
    // A list of uncited works has to know what the pages with lists of their own cite.
    for (const group of groups.toSorted((one, other) => Number(listsUncited(one)) - Number(listsUncited(other)))) {
      if (!group.some((page) => page.hasMacros)) continue
      for (const page of listsUncited(group) ? group : []) {
        const keysOf = (some: typeof cited): string[] => [...new Set(some.flatMap(({ keys }) => keys))]
        const inVersion = cited.filter((other) => isInSameVersion(other.page, page))
        page.citedElsewhere = { component: keysOf(inVersion), site: keysOf(cited) }
      }
      const isRivalled = ({ componentVersion }: HandWrittenList): boolean =>
        group.some((page) => page.collects && (page as Draft).componentVersion === componentVersion)
      const outcome = renderPages(
        group,
        render,
        handWritten.filter(isRivalled).flatMap(({ entries }) => entries),
      )
      cited.push({ page: group[0] as Draft, keys: outcome.rendered.citedKeys })
      this.add(outcome)
    }
    for (const repeat of repeats) this.addRepeat(repeat)
    warnOfUnexplained(this.citations, undecided as Draft[])
    warnOfSharedKeys(this.citations, isInLatestVersion)
  }

  /** Whether these citations read the same in both printings. One that either lacks does not count. */
  agreesWith(other: Printing, citations: Iterable<FoundCitation>): boolean {
    return [...citations].every((found) => {
      const [own, others] = [this.citations.get(found), other.citations.get(found)]
      return !own || !others || plainText(own.printed.text) === plainText(others.printed.text)
    })
  }

  private add(outcome: Outcome): void {
    const { rendered, citations, lists } = outcome
    const { entries } = rendered
    const links = new SiteLinks(rendered, (list) => lists[list]?.page as Page, undefined, hasIdOn)
    const foundLists = lists.map(({ found }) => found)
    citations.forEach(({ page, found }, index) => {
      const printed = rendered.citations[index] as RenderedCitation
      this.citations.set(found, { page: page as Draft, printed, entries, links, lists: foundLists, outcome, index })
    })
    lists.forEach(({ page, found }, index) => {
      const printed = rendered.lists[index] as RenderedList
      this.lists.set(found, { page: page as Draft, printed, entries, links, original: found })
    })
  }

  /** A repeated list gets ids on its own page, but citations still link to the original. */
  private addRepeat({ page, list, original }: RepeatedList): void {
    const first = this.lists.get(original) as PrintedList
    const others = [...this.lists.values()].filter((other) => other.page === page)
    const isTaken = (id: string): boolean =>
      others.some((other) => targetsIn(other.printed, other.entries, other.links).some((target) => target.id === id))
    const shown = new Set(entriesOf(first))
    const entries = first.entries.map((entry, index) => ({ ...entry, list: shown.has(index) ? 0 : undefined }))
    const links = new SiteLinks(
      { entries, lists: [first.printed] },
      () => page,
      undefined,
      (_, id) => hasIdOn(page, id) || isTaken(id),
    )
    this.lists.set(list, { page: page as Draft, printed: first.printed, entries, links, original })
  }
}

export const entriesOf = ({ printed }: PrintedList): number[] => printed.groups.flatMap((group) => group.entries)
