import type { CitationRequest } from '../../core/model/citation'
import { inDocument, type Lookup } from '../../core/model/files'
import type { Job, JobSource } from '../../core/model/job'
import { isForDivision, isOfCited, type ListRequest } from '../../core/model/list'
import type { Place } from '../host'
import type { Page } from '../read/page'
import type { FoundCitation, FoundList } from '../read/scan'
import { type OwnRequest, requestsOf } from './citation-request'
import { fileOfList, findLibraries, hasFailed, isInSameVersion, librariesByPage } from './libraries'
import { adjustmentsOf, stylingOf } from './styling'

/** The scopes of the lists that collect what other pages cite. */
type CollectingScope = 'component' | 'site'

const hasListFor = ({ scan }: Page, scope: CollectingScope): boolean =>
  scan.lists.some(({ options }) => options.scope === scope)

/** The scope of a list, which holds what the citations with that scope cite. */
function scopeOf(page: Page, index: number, { options, division }: FoundList): string {
  const { scope } = options
  if (division !== undefined) return `${index}/${division}`
  if (!page.collects || scope === 'page' || isForDivision(options)) return `${index}`
  if (scope === 'component' || scope === 'site') return scope
  return hasListFor(page, 'component') || hasListFor(page, 'site') ? `${index}` : 'component'
}

const divisionsOf = ({ divisions, chapter }: FoundCitation): string[] => divisions ?? [`${chapter}`]

/** Whether no list on a citation's own page is for it. */
export function needsCollecting({ scan }: Page, citation: FoundCitation): boolean {
  const isForIt = ({ options, division }: FoundList): boolean =>
    isOfCited(options) && (division === undefined || divisionsOf(citation).includes(division))
  return citation.macro.name !== 'bibitem' && !scan.lists.some(isForIt)
}

/** Turns pages into a job: reads the files that they name, and reports those that it cannot. */
export class JobBuilder {
  private readonly sources: JobSource[] = []
  private complete = true
  private readonly collectors: readonly Page[]

  /** The settings of `lead` count for all pages. It is the first page whose lists collect, or else the first. */
  constructor(
    private readonly pages: readonly Page[],
    private readonly lead: Page,
  ) {
    this.collectors = pages.filter((page) => page === lead || page.collects)
  }

  private indexesOf(sources: readonly JobSource[]): number[] {
    const indexes = sources.map((source) =>
      this.sources.includes(source) ? this.sources.indexOf(source) : this.sources.push(source) - 1,
    )
    return [...new Set(indexes)]
  }

  private take(page: Page, lookup: Lookup, place?: Place): number[] {
    for (const problem of lookup.problems) page.report(problem, place)
    if (hasFailed(lookup)) this.complete = false
    return this.indexesOf(lookup.sources)
  }

  private filesOf(page: Page, list: FoundList): number[] | undefined {
    const named = inDocument(fileOfList(page, list))
    return named && this.take(page, findLibraries(page, named), page.placeOf(list))
  }

  /** For each page, the lead first, the files in which its citations find their works. */
  private citableByPage(): Map<Page, number[]> {
    const found = [...librariesByPage(this.pages, this.lead)].map(([page, { lookup, lists }]): [Page, number[]] => {
      const own = lookup ? this.take(page, lookup, page.placeOfSetting('file')) : []
      return [page, [...new Set([...own, ...lists.flatMap((list) => this.filesOf(page, list) ?? [])])]]
    })
    return new Map(found)
  }

  private listRequests(page: Page, index: number): ListRequest[] {
    return page.scan.lists.map((list) => {
      for (const problem of list.problems) page.report(problem, page.placeOf(list))
      const named = inDocument(list.options.definitions)
      const lookup = named && page.context.files.find(named)
      for (const problem of lookup?.problems ?? []) page.report(problem, page.placeOf(list))
      const definitions = lookup?.sources[0]
      const [styling, sources] = [stylingOf(page, list), this.filesOf(page, list)]
      const adjustments = adjustmentsOf(page, list)
      const scope = scopeOf(page, index, list)
      const citedElsewhere = list.options.select === 'uncited' ? this.citedElsewhere(page, scope) : undefined
      return { scope, options: list.options, styling, adjustments, sources, definitions, citedElsewhere }
    })
  }

  private citedElsewhere(page: Page, scope: string): ListRequest['citedElsewhere'] {
    if (scope !== 'component' && scope !== 'site') return undefined
    const pages = this.pages.flatMap((other, index) => (scope === 'site' || isInSameVersion(other, page) ? index : []))
    return { pages, keys: page.citedElsewhere[scope] ?? [] }
  }

  private collectsFor(scope: CollectingScope): boolean {
    return this.collectors.some((page) => hasListFor(page, scope))
  }

  private citationRequests(page: Page, index: number, sources: number[] | undefined): CitationRequest[] {
    const goesToSite = this.collectsFor('site') && !(this.collectsFor('component') && isInSameVersion(page, this.lead))
    const collecting: CollectingScope = goesToSite ? 'site' : 'component'
    const hasPageList = page.scan.lists.some(
      (list) => isOfCited(list.options) && scopeOf(page, index, list) === `${index}`,
    )
    const own = requestsOf(page)
    return page.scan.citations.map((citation, at) => {
      const divisions = divisionsOf(citation).map((division) => `${index}/${division}`)
      const isCollected = page.collects ? !hasPageList : needsCollecting(page, citation)
      const scopes = [...divisions, `${index}`, ...(isCollected ? [collecting] : [])]
      const isApart = citation.documentAttribute ? true : undefined
      return { scopes, page: index, sources, isApart, ...(own[at] as OwnRequest) }
    })
  }

  build(): Job {
    const { pages, lead } = this
    const byPage = this.citableByPage()
    const citable = [...new Set([...byPage].flatMap(([page, own]) => (isInSameVersion(page, lead) ? own : [])))]
    const ownSources = (page: Page): number[] | undefined => {
      const own = byPage.get(page) ?? []
      return own.every((source, at) => source === citable[at]) ? undefined : own
    }
    const lists = pages.flatMap((page, index) => this.listRequests(page, index))
    // The date would spoil the cache every midnight.
    const needsDate = lists.some(
      ({ options, definitions }) => definitions || /today/i.test(`${options.where} ${options.year}`),
    )
    return {
      sources: this.sources,
      citable,
      complete: this.complete,
      styling: stylingOf(lead),
      citations: pages.flatMap((page, index) => this.citationRequests(page, index, ownSources(page))),
      lists,
      today: needsDate ? lead.settings.today : '',
      editor: lead.settings.editor,
    }
  }
}
