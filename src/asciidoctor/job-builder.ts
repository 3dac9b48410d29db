import { decode } from '../library/decode'
import type { CitationRequest, Format, Job, JobSource, ListRequest } from '../render/job'
import { DEFAULT_STYLE } from '../styles/default-style'
import type { StyleSource } from '../styles/style'
import { type Lookup, splitPaths } from './files'
import type { Place } from './host'
import type { Page } from './page'
import type { FoundCitation, FoundList } from './scan'
import type { Named } from './settings'

const WHOLE_SITE = 'site'

const inDocument = (value: string | undefined): Named | undefined => (value ? { value, byCaller: false } : undefined)
const drawsOnAll = (list: FoundList): boolean => list.options.select === 'all'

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

/** The value in the first `bibliography::file[style,locale]` that has one. */
function fromMacro({ scan }: Page, name: 'style' | 'locale'): { named?: Named; list?: FoundList } {
  const lists = [...scan.lists.filter((list) => !drawsOnAll(list)), ...scan.lists]
  const list = lists.find((one) => one.positional[name] ?? (drawsOnAll(one) ? undefined : one.options[name]))
  return { named: inDocument(list?.positional[name] ?? list?.options[name]), list }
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
    const { files } = page.surround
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

  private style(page: Page, named: Named | undefined, place: () => Place | undefined): StyleSource {
    if (!named) return { name: DEFAULT_STYLE }
    const { files } = page.surround
    if (/^\s*</.test(named.value)) return { name: 'given as text', xml: named.value }
    if (!/\.(csl|xml)$|[/\\$]/i.test(named.value)) return { name: named.value }
    const lookup = files.find(named)
    const [source] = this.take(page, lookup, lookup.problems.length ? place() : undefined)
    if (!source) return { name: DEFAULT_STYLE }
    const xml = decode(source.content)
    const link = /<link\b[^<>]*independent-parent[^<>]*>/.exec(xml)?.[0] ?? ''
    const parent = /href=["'][^"']*\/([\w.-]+)["']/.exec(link)?.[1]
    const beside =
      parent && files.find({ ...named, value: named.value.replace(/[^/\\$:]*$/, `${parent}.csl`) }).sources[0]
    return { name: source.name, xml, parentXml: beside && beside !== source ? decode(beside.content) : undefined }
  }

  private format(page: Page, list?: FoundList): Format {
    const { attribute, fallback, lang, order, citationTemplate } = page.settings
    const choose = (name: 'style' | 'locale'): Named | undefined => {
      const positional = inDocument(list?.positional[name])
      const inForce = name === 'style' && list?.style !== attribute.style?.value ? inDocument(list?.style) : undefined
      const own =
        inDocument(list?.options[name]) ??
        (list && drawsOnAll(list) ? (inForce ?? (attribute[name] ? undefined : positional)) : undefined)
      return own ?? attribute[name] ?? positional ?? fromMacro(page, name).named ?? fallback[name]
    }
    const style = this.style(page, choose('style'), () => placeOfChoice(page, 'style', list))
    return { style, locale: choose('locale')?.value, lang, order, template: citationTemplate }
  }

  private listRequests(page: Page, index: number): ListRequest[] {
    return page.scan.lists.map((list) => {
      for (const problem of list.problems) page.report(problem, page.placeOf(list))
      const named = inDocument(list.options.definitions)
      const [definitions] = named ? this.take(page, page.surround.files.find(named), page.placeOf(list)) : []
      const [format, sources] = [this.format(page, list), this.filesOf(page, list)]
      return { scope: scopeOf(page, index, list), options: list.options, format, sources, definitions }
    })
  }

  private citationRequests(page: Page, index: number): CitationRequest[] {
    const hasPageList = page.scan.lists.some((list) => !drawsOnAll(list) && scopeOf(page, index, list) === `${index}`)
    return page.scan.citations.map((citation) => {
      const { macro, chapter, footnote, footnotesBefore, mayBeNote } = citation
      const isCollected = page.collects ? !hasPageList : needsCollecting(page, citation)
      const scopes = [`${index}/${chapter}`, `${index}`, ...(isCollected ? [WHOLE_SITE] : [])]
      const { name, body, pretext } = macro
      return {
        name,
        body,
        hasPretext: pretext !== '',
        scopes,
        page: index,
        footnotesBefore,
        footnote,
        mayBeNote: mayBeNote && page.mayLink,
      }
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
      format: this.format(lead),
      citations: pages.flatMap((page, index) => this.citationRequests(page, index)),
      lists,
      today: needsDate ? lead.settings.today : '',
      editor: lead.settings.editor,
    }
  }
}

/** Where the style or locale of a list, or of the whole page, was chosen. */
export function placeOfChoice(page: Page, name: 'style' | 'locale', list?: FoundList): Place | undefined {
  if (list?.options[name] || (list?.positional[name] && !page.settings.attribute[name])) return page.placeOf(list)
  const other = page.settings.attribute[name] ? undefined : fromMacro(page, name).list
  return other ? page.placeOf(other) : page.placeOfSetting(name)
}
