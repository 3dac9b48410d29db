import type { CitationRequest } from '../../core/model/citation'
import type { Named } from '../../core/model/files'
import { inDocument, type Lookup, splitPaths } from '../../core/model/files'
import type { Job, JobSource } from '../../core/model/job'
import type { ListRequest } from '../../core/model/list'
import type { Place } from '../host'
import type { Page } from '../read/page'
import type { FoundCitation, FoundList } from '../read/scan'
import { drawsOnAll } from '../read/scan'
import { requestFor } from './citation-request'
import { stylingOf } from './styling'

const WHOLE_SITE = 'site'

/** The scope of a list, which holds what the citations with that scope cite. */
function scopeOf(page: Page, index: number, { options, chapter }: FoundList): string {
  if (options.scope === 'chapter') return `${index}/${chapter}`
  const isMarked = (list: FoundList): boolean => list.options.scope === 'component'
  const gathers = page.scan.lists.some(isMarked) ? options.scope === 'component' : options.scope !== 'page'
  return page.collects && gathers ? WHOLE_SITE : `${index}`
}

/** Whether no list on a citation's own page is for it. */
export function needsCollecting({ scan }: Page, { chapter, macro }: FoundCitation): boolean {
  const isForIt = (list: FoundList): boolean =>
    !drawsOnAll(list) && (list.options.scope !== 'chapter' || list.chapter === chapter)
  return macro.name !== 'bibitem' && !scan.lists.some(isForIt)
}

/** Turns pages into a job: reads the files that they name, and reports those that it cannot. */
export class JobBuilder {
  private readonly sources: JobSource[] = []
  private complete = true

  /** The first of `pages` to collect, or else the first, gives the settings for all. */
  constructor(
    private readonly pages: readonly Page[],
    private readonly lead: Page,
  ) {}

  private take(page: Page, { sources, problems }: Lookup, place?: Place): JobSource[] {
    for (const problem of problems) page.report(problem, place)
    return sources
  }

  private indexesOf(sources: readonly JobSource[]): number[] {
    const indexes = sources.map((source) =>
      this.sources.includes(source) ? this.sources.indexOf(source) : this.sources.push(source) - 1,
    )
    return [...new Set(indexes)]
  }

  private findLibraries(page: Page, named: Named | undefined): Lookup {
    const { files } = page.context
    const { library } = page.settings
    const given: Lookup | undefined =
      library === undefined ? undefined : { sources: [{ name: 'library', content: library }], problems: [] }
    if (!named) return given ?? files.findDefault()
    const paths = splitPaths(named.value)
    // A comma may be part of a file's name.
    const whole = paths.length > 1 ? files.find(named) : undefined
    const lookups = whole?.sources.length ? [whole] : paths.map((value) => files.find({ ...named, value }))
    const found = {
      sources: lookups.flatMap(({ sources }) => sources),
      problems: lookups.flatMap(({ problems }) => problems),
    }
    return found.sources.length ? found : (given ?? files.findSubstitute?.() ?? found)
  }

  private libraries(page: Page, named: Named | undefined, place?: Place): number[] {
    const lookup = this.findLibraries(page, named)
    if (lookup.problems.some(({ severity }) => severity === 'error')) this.complete = false
    return this.indexesOf(this.take(page, lookup, place))
  }

  private ownFile({ settings }: Page, list: FoundList): string | undefined {
    const { attribute } = settings
    if (!drawsOnAll(list)) return list.options.file ?? (attribute.file ? undefined : list.positional.file)
    return list.options.file ?? list.positional.file ?? (list.file === attribute.file?.value ? undefined : list.file)
  }

  /** The files in which a page's citations, and its lists without a file of their own, find their works. */
  private citableOn(page: Page): number[] {
    const { attribute, fallback } = page.settings
    const { lists, citations } = page.scan
    const withFile = lists.filter((list) => this.ownFile(page, list))
    const named = attribute.file ?? (withFile.some((list) => !drawsOnAll(list)) ? undefined : fallback.file)
    const borrowed = named ? withFile.filter((list) => !drawsOnAll(list)) : withFile
    const needsNone = !citations.length && withFile.length === lists.length && !page.collects
    const leadNamesFile =
      page !== this.lead && (!attribute.file || attribute.file.value === this.lead.settings.attribute.file?.value)
    const own =
      needsNone || leadNamesFile || (!named && borrowed.length)
        ? []
        : this.libraries(page, named, page.placeOfSetting('file'))
    return [...own, ...borrowed.flatMap((list) => this.filesOf(page, list) ?? [])]
  }

  private filesOf(page: Page, list: FoundList): number[] | undefined {
    const named = inDocument(this.ownFile(page, list))
    return named && this.libraries(page, named, page.placeOf(list))
  }

  private listRequests(page: Page, index: number): ListRequest[] {
    return page.scan.lists.map((list) => {
      for (const problem of list.problems) page.report(problem, page.placeOf(list))
      const named = inDocument(list.options.definitions)
      const [definitions] = named ? this.take(page, page.context.files.find(named), page.placeOf(list)) : []
      const [styling, sources] = [stylingOf(page, list), this.filesOf(page, list)]
      return { scope: scopeOf(page, index, list), options: list.options, styling, sources, definitions }
    })
  }

  private citationRequests(page: Page, index: number): CitationRequest[] {
    const hasPageList = page.scan.lists.some((list) => !drawsOnAll(list) && scopeOf(page, index, list) === `${index}`)
    return page.scan.citations.map((citation) => {
      const { chapter } = citation
      const isCollected = page.collects ? !hasPageList : needsCollecting(page, citation)
      const scopes = [`${index}/${chapter}`, `${index}`, ...(isCollected ? [WHOLE_SITE] : [])]
      return { ...requestFor(page, citation), scopes, page: index }
    })
  }

  build(): Job {
    const { pages, lead } = this
    const citable = [
      ...new Set([lead, ...pages.filter((page) => page !== lead)].flatMap((page) => this.citableOn(page))),
    ]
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
      citations: pages.flatMap((page, index) => this.citationRequests(page, index)),
      lists,
      today: needsDate ? lead.settings.today : '',
      editor: lead.settings.editor,
    }
  }
}
