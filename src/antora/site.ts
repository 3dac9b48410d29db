// Each page is parsed once. A page with macros then waits, as a tree, until all pages are parsed, and is converted
// after its component version has been rendered. So nothing is logged twice, and no other extension runs twice.
import { onceEach } from '../asciidoctor/document'
import { type HostDocument, type HostProcessor, type HostRegistry, keepLogger } from '../asciidoctor/host'
import { type Handler, install } from '../asciidoctor/processors'
import { finishAlone, publish, type Renderer } from '../asciidoctor/publish'
import { Page, type PageContext } from '../asciidoctor/read/page'
import type { Scan } from '../asciidoctor/read/scan'
import { IS_PLAIN_REGISTER } from '../asciidoctor/register'
import { rewriteText } from '../asciidoctor/write/rewrite-text'
import type { Options } from '../core/model/options'
import { mayHoldMacro } from '../core/syntax/macros'
import { groupPages } from './collecting'
import { inReadingOrder, pagesListedIn, relativeUrl } from './navigation'
import { PageResources, type SiteResources } from './resources'
import { hasMacroInTitle, refreshTitles, titleText } from './titles'
import { type AntoraFile, type AsciiDocConfig, keyOf, type LoadAsciiDoc, type Logger } from './types'

interface Parsed {
  file: AntoraFile
  document: HostDocument
  page?: Page
  /** Antora's logger is global and set for each file. This sets it for this file again. */
  resumeLogging(): void
}

export interface SiteSetup {
  resources: SiteResources
  options: Options
  renderer: Renderer
  logger: Logger
  loadAsciiDoc: LoadAsciiDoc
}

const BLOCK_MACRO = /::[^\n[]{0,1000}\[/

/** As Antora's navigation builder loads them. */
const NAVIGATION_CONFIG = { doctype: 'article', extensions: [], relativizeResourceRefs: false }

export class Site {
  /** The pages that need our stylesheet. */
  readonly styled: AntoraFile[] = []
  private readonly waiting: (Parsed & { convert(): string })[] = []
  private readonly navigation = new Map<AntoraFile, Parsed & { contents: Buffer }>()
  private readonly log: (file: AntoraFile) => PageContext['log']
  private readonly macrosInAttributes = new WeakMap<object, boolean>()
  private titlesChange: boolean | undefined

  constructor(private readonly setup: SiteSetup) {
    const once = onceEach(
      ({ severity, message }, place) =>
        setup.logger[severity === 'warning' ? 'warn' : severity](
          { file: place?.file.src, line: place?.line },
          '%s',
          message,
        ),
      (place) => [
        place?.file.src.component,
        place?.file.src.version,
        place?.file.src.origin?.refname,
        place?.file.src.path,
      ],
    )
    this.log = (file) => (problem, place) => once(problem, { ...place, file: place?.file?.src ? place.file : file })
  }

  /** The configuration with our processors added, if the file may have a use for them. */
  private withHandler(file: AntoraFile, config: AsciiDocConfig, handler: Handler): AsciiDocConfig {
    const source = file.contents.toString()
    // An include or another block macro can bring anything.
    const hasBlockMacro = BLOCK_MACRO.test(source)
    if (!hasBlockMacro && !mayHoldMacro(source) && !this.hasMacroInAttributes(config)) return config
    const others = config.extensions?.filter((extension) => !(IS_PLAIN_REGISTER in extension.register)) ?? []
    const register = (registry: HostRegistry): void =>
      install(registry, handler, hasBlockMacro ? ['docinfoProcessor'] : ['docinfoProcessor', 'blockMacro'])
    return { ...config, extensions: [...others, { register }] }
  }

  private hasMacroInAttributes({ attributes = {} }: AsciiDocConfig): boolean {
    const found =
      this.macrosInAttributes.get(attributes) ?? Object.values(attributes).some((value) => mayHoldMacro(`${value}`))
    this.macrosInAttributes.set(attributes, found)
    return found
  }

  private parse(file: AntoraFile, config: AsciiDocConfig): Parsed {
    const { resources, options, loadAsciiDoc } = this.setup
    let page: Page | undefined
    const keep = (found: Scan, processor: HostProcessor): undefined => {
      const files = new PageResources(resources, file, found.document)
      const candidate = new Page(found, { processor, files, options, log: this.log(file), isInSite: true })
      if (!finishAlone(candidate)) page = candidate
    }
    const document = loadAsciiDoc(file, resources.catalog, this.withHandler(file, config, keep))
    return { file, document, page, resumeLogging: keepLogger(document) }
  }

  /** Parses a page that Antora is about to convert. If the page has to wait, its document converts to nothing for now. */
  loadPage(file: AntoraFile, config: AsciiDocConfig): HostDocument {
    const parsed = this.parse(file, config)
    const { document } = parsed
    // A link to a page shows its title, so while a title is unfinished, every page waits.
    this.titlesChange ??= this.setup.resources.catalog.getPages(hasMacroInTitle).length > 0
    if (!parsed.page && !this.titlesChange) return document
    const { convert } = document
    document.convert = (...options: unknown[]): string => {
      document.convert = convert
      this.waiting.push({ ...parsed, convert: () => String(document.convert(...options)) })
      return ''
    }
    return document
  }

  /** Hands Antora a navigation file as it was parsed for the reading order, if nothing has changed it since. */
  loadNavigation(file: AntoraFile, config: AsciiDocConfig): HostDocument {
    const parsed = this.navigation.get(file)
    this.navigation.delete(file)
    if (parsed?.contents === file.contents) {
      parsed.resumeLogging()
      return parsed.document
    }
    const dropMacros = ({ texts }: Scan): undefined => {
      for (const found of texts) rewriteText(found, () => ({ text: '' }))
    }
    const { loadAsciiDoc, resources } = this.setup
    return loadAsciiDoc(file, resources.catalog, this.withHandler(file, config, dropMacros))
  }

  private parseNavigation(files: readonly AntoraFile[]): Parsed[] {
    return files
      .toSorted((a, b) => (a.nav?.index ?? 0) - (b.nav?.index ?? 0))
      .map((file) => {
        const config = this.setup.resources.catalog.getComponentVersion(file.src.component, file.src.version)?.asciidoc
        const parsed = this.parse(file, { ...config, ...NAVIGATION_CONFIG })
        if (parsed.page) parsed.page.mayLink = false
        this.navigation.set(file, { ...parsed, contents: file.contents })
        return parsed
      })
  }

  private publishComponentVersion(pages: readonly Parsed[], navigationFiles: readonly AntoraFile[]): void {
    const { resources, renderer } = this.setup
    const navigation = this.parseNavigation(navigationFiles)
    const listed = navigation.flatMap(({ document, file }) => pagesListedIn(document, file, resources.catalog))
    const files = new Map(
      [...inReadingOrder(pages, listed), ...navigation].flatMap(({ page, file }) =>
        page ? [[page, file] as const] : [],
      ),
    )
    const urlOf = (page: Page): string => files.get(page)?.pub?.url ?? ''
    for (const [page, file] of files) {
      page.addressOf = (other) => relativeUrl(urlOf(page), urlOf(other))
      page.title = titleText(file)
      if (page.mayLink && page.settings.stylesheet) this.styled.push(file)
    }
    for (const group of groupPages([...files.keys()])) publish(group, renderer)
  }

  /** Renders every component version and converts the pages that wait. */
  finish(): void {
    const versions = new Map<string, { pages: Parsed[]; navigation: AntoraFile[] }>()
    const versionOf = (file: AntoraFile): { pages: Parsed[]; navigation: AntoraFile[] } => {
      const version = versions.get(keyOf(file.src)) ?? { pages: [], navigation: [] }
      versions.set(keyOf(file.src), version)
      return version
    }
    for (const parsed of this.waiting) if (parsed.page) versionOf(parsed.file).pages.push(parsed)
    for (const file of this.setup.resources.catalog.findBy({ family: 'nav' })) versionOf(file).navigation.push(file)
    for (const { pages, navigation } of versions.values()) {
      if (pages.length || navigation.some(({ contents }) => mayHoldMacro(contents.toString())))
        this.publishComponentVersion(pages, navigation)
    }
    versions.clear()
    for (const { file, document } of this.waiting) refreshTitles(file, document)
    this.waiting.reverse()
    for (let next = this.waiting.pop(); next; next = this.waiting.pop()) {
      next.resumeLogging()
      next.file.contents = Buffer.from(next.convert())
    }
  }
}
