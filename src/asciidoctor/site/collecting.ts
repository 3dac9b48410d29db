// Decides which list of a site each page's citations go to, and so which pages are rendered together.
import { warning } from '../../core/model/problem'
import { rowOf, SETTING_NAMES } from '../../core/model/setting-table'
import { stylingOf } from '../job/styling'
import type { Page } from '../read/page'
import { drawsOnAll, type FoundList } from '../read/scan'
import { cites, isMarked, listsFor, mayCollect, needsList, splitsWith } from './list-roles'
import { warnOfOverruledSettings } from './overruled-settings'

/** A list that prints what another page's list holds. */
export interface RepeatedList {
  page: Page
  list: FoundList
  original: FoundList
}

export interface Grouping {
  /** The pages that share one job, in reading order. Their citations get the styling of the first page that `collects`. */
  groups: Page[][]
  /** These are taken out of their pages' `scan.lists`, so that no job prints them a second time. */
  repeats: RepeatedList[]
  /** Pages whose citations reach no list because several could collect them. */
  undecided: Page[]
}

/** Where a list's macro is written: on its page, or in a file that the page includes. */
export interface ListSource {
  /** The same for each page that includes the macro. */
  identity: string
  isInOtherPage: boolean
}

export interface SiteFacts {
  sourceOf(page: Page, list: FoundList): ListSource | undefined
  isInLatestVersion(page: Page): boolean
}

const SHAPING_SETTINGS = SETTING_NAMES.filter((name) => rowOf(name).shapes)

const NO_FACTS: SiteFacts = { sourceOf: () => undefined, isInLatestVersion: () => true }

/** The same for pages whose citations read alike. The options are left out, since a site has one set of them. */
function lookOf(page: Page): string {
  const { settings } = page
  const values: Partial<Record<string, unknown>> = { ...settings, ...settings.attribute }
  // One name can mean another file in each module.
  const namesOwn = Object.values(settings.attribute).some((named) => named && !named.byCaller)
  return JSON.stringify([settings.lang, SHAPING_SETTINGS.map((name) => values[name]), namesOwn && stylingOf(page)])
}

class Collecting implements Grouping {
  groups: Page[][] = []
  readonly repeats: RepeatedList[] = []
  readonly undecided: Page[] = []
  private readonly byKey = new Map<unknown, Page[]>()
  private readonly sitePage: Page | undefined
  /** The pages that hold the site's list, or a part of it. */
  private readonly sitePages: Page[] = []
  /** For each collecting page, the one that stands for all that are rendered with it. */
  private readonly leads = new Map<Page, Page>()

  constructor(
    versions: readonly (readonly Page[])[],
    private readonly facts: SiteFacts,
  ) {
    const all = versions.flat()
    for (const page of all) page.collects = false
    const withSiteList = this.ownersFirst(all).filter((page) => listsFor('site', page).length)
    this.sitePage = withSiteList.find(facts.isInLatestVersion) ?? withSiteList[0]
    const home = versions.find((pages) => pages.some((page) => page === this.sitePage)) ?? []
    if (this.sitePage) this.collectTogether(this.sitePage, 'site', home, all)
    this.sitePages = home.filter(({ collects }) => collects)
    for (const pages of versions) this.addVersion(pages)
    this.groups = [...this.byKey.values()]
    for (const group of this.groups) warnOfOverruledSettings(group)
  }

  /** A page that only includes another page's list comes after the pages that have their own. */
  private ownersFirst(pages: readonly Page[]): Page[] {
    const withList = pages.filter(({ scan }) => scan.lists.length)
    const borrows = (page: Page): boolean =>
      page.scan.lists.every((list) => this.facts.sourceOf(page, list)?.isInOtherPage)
    return [...withList.filter((page) => !borrows(page)), ...withList.filter(borrows)]
  }

  private repeat(page: Page, list: FoundList, original: FoundList): void {
    this.repeats.push({ page, list, original })
    page.scan.lists.splice(page.scan.lists.indexOf(list), 1)
  }

  /** Makes `collector` take other pages' citations. Those of `pages` that include its lists only repeat them. */
  private collectOn(collector: Page, pages: readonly Page[]): void {
    collector.collects = true
    const originals = new Map(
      collector.scan.lists.map((list) => [this.facts.sourceOf(collector, list)?.identity, list]),
    )
    for (const page of pages) {
      for (const list of page === collector ? [] : page.scan.lists.filter(mayCollect)) {
        const source = this.facts.sourceOf(page, list)
        const original = source && originals.get(source.identity)
        // A list in a partial is no repeat on a page that cites: it lists that page's own works.
        if (original && (source.isInOtherPage || isMarked(list) || !cites(page))) this.repeat(page, list, original)
      }
    }
  }

  /** Has `collector` collect, and with it those of the version's `pages` whose lists choose other works. */
  private collectTogether(collector: Page, scope: string | undefined, pages: readonly Page[], includers = pages): void {
    const collectors = [collector]
    const hasStrays = includers.some(needsList)
    this.collectOn(collector, includers)
    for (const page of this.ownersFirst(pages)) {
      if (collectors.includes(page) || !splitsWith(page, collectors, scope, hasStrays)) continue
      collectors.push(page)
      this.collectOn(page, includers)
    }
    const lead = collectors.some((page) => this.sitePages.includes(page)) ? (this.sitePage as Page) : collector
    for (const page of collectors) this.leads.set(page, lead)
  }

  /** The page whose list has `scope=component`, or a `scope=site` that lost to another component's. */
  private findMarked(pages: readonly Page[]): Page | undefined {
    const marked = this.ownersFirst(pages).filter(({ scan }) => scan.lists.some(isMarked))
    return (
      marked.find((page) => listsFor('component', page).length) ??
      (marked.includes(this.sitePage as Page) ? undefined : marked[0])
    )
  }

  /** Where no list names its scope: the first page with a list that cites nothing, or else the only one with a list. */
  private findUnmarked(pages: readonly Page[]): Page | undefined {
    const withList = (select: 'cited' | 'all'): Page[] =>
      this.ownersFirst(pages).filter(
        (page) =>
          !this.sitePages.includes(page) &&
          page.scan.lists.some((list) => mayCollect(list) && drawsOnAll(list) === (select === 'all')),
      )
    const hasSiteList = pages.some((page) => page === this.sitePage)
    const all = withList('cited').length || hasSiteList ? withList('cited') : withList('all')
    const identitiesOn = (page: Page): unknown[] =>
      page.scan.lists.map((list) => this.facts.sourceOf(page, list)?.identity)
    const includesEarlier = (page: Page, index: number): boolean =>
      page.scan.lists.every((list) => {
        const source = this.facts.sourceOf(page, list)
        return source?.isInOtherPage && all.slice(0, index).some((one) => identitiesOn(one).includes(source.identity))
      })
    const candidates = all.filter((page, index) => !includesEarlier(page, index))
    const quiet = candidates.find((page) => !cites(page))
    if (quiet || hasSiteList) return quiet
    const strays = pages.filter(needsList)
    if (candidates.length > 1 && !this.sitePage) this.undecided.push(...strays)
    // A page that cites and lists is complete in itself, and so is a page that includes it.
    return candidates.length === 1 && (strays.length || all.length === 1) ? candidates[0] : undefined
  }

  private warnOfOtherMarks(pages: readonly Page[], collector: Page | undefined): void {
    for (const page of pages) {
      const list = page.collects ? undefined : page.scan.lists.find(isMarked)
      if (!list) continue
      const message = `scope=${list.options.scope} has no effect here: the list on "${collector?.title}" collects for this component version`
      page.report(warning('several-collecting-lists', message), page.placeOf(list))
    }
  }

  /** Has another version of the site's lists repeat them, if it has no citations of its own to list. */
  private repeatSiteLists(collector: Page, pages: readonly Page[]): boolean {
    const originals = this.sitePages.flatMap((page) => listsFor('site', page))
    const onOnePage = listsFor('site', collector).length === originals.length
    const holders = onOnePage ? [collector] : pages
    const own = holders.flatMap((page) => listsFor('site', page).map((list) => ({ page, list })))
    if (
      collector.collects ||
      !listsFor('site', collector).length ||
      own.length !== originals.length ||
      pages.some(cites)
    )
      return false
    for (const { page, list } of own) this.repeat(page, list, originals.shift() as FoundList)
    return true
  }

  private addVersion(pages: readonly Page[]): void {
    const { sitePage } = this
    let collector = this.findMarked(pages) ?? this.findUnmarked(pages)
    if (collector && this.repeatSiteLists(collector, pages)) collector = undefined
    const rival = collector && !this.sitePages.includes(collector) && listsFor('site', collector)[0]
    if (collector && rival && this.facts.isInLatestVersion(collector)) {
      const message = `this list collects for its component version only: the list on "${sitePage?.title}" collects for the site`
      collector.report(warning('several-collecting-lists', message), collector.placeOf(rival))
    }
    const scope = ['component', 'site'].find((name) => collector && listsFor(name, collector).length)
    if (collector) this.collectTogether(collector, scope, pages)
    this.warnOfOtherMarks(pages, collector ?? sitePage)
    const alike = new Map<string, Page>()
    const firstAlike = (page: Page): Page => {
      const look = lookOf(page)
      if (!alike.has(look)) alike.set(look, page)
      return alike.get(look) as Page
    }
    for (const page of pages) {
      // With no list to go to, pages that look alike still share their numbers.
      const key =
        page.collects || !needsList(page)
          ? page
          : (collector ?? sitePage ?? (page.scan.lists.length ? page : firstAlike(page)))
      const lead = this.leads.get(key) ?? key
      if (!this.byKey.get(lead)?.push(page)) this.byKey.set(lead, [page])
    }
  }
}

/** `versions` holds the pages of each component version in reading order, and the versions in the site's order. */
export function groupSite(versions: readonly (readonly Page[])[], facts = NO_FACTS): Grouping {
  return new Collecting(versions, facts)
}
