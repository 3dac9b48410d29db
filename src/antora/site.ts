// Each page is converted when Antora asks, with placeholders for its citations and lists. Once the pages are there,
// the site is rendered and the placeholders that are still in them are filled.
import type { HostRegistry } from '../asciidoctor/host'
import { finishAlone, type Renderer } from '../asciidoctor/publish'
import type { Problem } from '../core/model/problem'
import { type AssetSetting, withInHead } from './assets'
import { withBacklinks } from './backlinks'
import type { Draft } from './draft'
import { Drafts } from './drafts'
import { Filler } from './fill'
import { Filling } from './filling'
import { mayHoldPlaceholder, type ParsedHtml, parseHtml } from './html/placeholders'
import { DAMAGED_PLACEHOLDER, OUTDATED, rawMacroIn, UNPUBLISHED_LIST, UNSCANNED_NAVIGATION } from './interference'
import type { Loader } from './loading'
import { dropListAsAuthor, printedAttributesOf, titlesOf } from './metadata'
import { entriesOf, type PrintedList, Printing } from './printing'
import { Published } from './published'
import { ReadingOrder } from './reading-order'
import { type AntoraFile, type ContentCatalog, isNavigation, type LoadContext, resourceIdOf } from './types'
import { writeNavigation } from './write-navigation'
import { writePlaceholders } from './write-placeholders'

export class Site {
  readonly catalog: ContentCatalog
  readonly drafts = new Drafts()
  /** Undefined until the pages are converted. */
  printing: Printing | undefined
  private readonly order: ReadingOrder
  private readonly published = new Published()
  private filler: Filler | undefined
  private fillings: Filling[] = []
  private holdsTitles = false
  private isConverting = false
  /** The resource ids of the files that were loaded with our processors. */
  private readonly scanned = new Set<string>()
  /** The contents and metadata whose placeholders are filled. An extension that edits a page gives it new contents. */
  private readonly finished = new WeakSet<object>()

  constructor(
    readonly loader: Loader,
    readonly renderer: Renderer,
  ) {
    this.catalog = loader.resources.catalog
    this.order = new ReadingOrder(loader, this.drafts)
  }

  report(file: AntoraFile, problem: Problem): void {
    const src = file.src ?? { path: file.out?.path }
    this.loader.logFor({ src })(problem)
  }

  private holdTitles(): void {
    if (!this.holdsTitles) this.drafts.holdTitles(this.catalog)
    this.holdsTitles = true
  }

  /** What our Asciidoctor extension does for each load of a file. */
  register(registry: HostRegistry, context: LoadContext): void {
    const { file } = context
    if (file.asciidoc) this.holdTitles()
    const isInstalled = this.loader.install(registry, context, (draft) => {
      if (finishAlone(draft)) this.drafts.addFinished(draft)
      else if (isNavigation(file) && this.printing) this.printNavigation(draft)
      else writePlaceholders(draft, this.drafts.add(draft))
    })
    if (isInstalled) this.scanned.add(resourceIdOf(file.src))
  }

  /** Antora does not convert a navigation file, but reads its tree. */
  private printNavigation(draft: Draft): void {
    const twin = this.drafts.twinOf(draft)
    if (!twin) this.print([this.order.acceptNavigation(draft)])
    writeNavigation(draft, twin ?? draft, this.printing as Printing)
  }

  /** Renders the site as it would be with more drafts, and changes no page. */
  printWith(more: readonly Draft[]): Printing {
    const versions = this.order.versions()
    for (const draft of more) {
      const same = versions.findIndex(([first]) => first?.componentVersion === draft.componentVersion)
      versions.splice(same < 0 ? versions.length : same, 1, [...(versions[same] ?? []), draft])
    }
    return new Printing(versions, this.catalog, this.renderer, [...this.drafts.handWritten.values()])
  }

  /** Renders the site with these drafts added, and fills earlier pages again, since their numbers may change. */
  private print(added: readonly Draft[]): void {
    const earlier = this.printing
    this.loader.resources.refresh()
    this.order.add(added, earlier === undefined)
    const printing = this.printWith([])
    this.printing = printing
    this.filler = new Filler(printing, this.drafts)
    const outdated = this.fillings.filter((filling) => !filling.fillAgain(this.filler as Filler))
    const navigation = earlier ? this.navigationDrafts().filter((draft) => this.scanned.has(draft.resourceId)) : []
    const renumbered = navigation.filter((draft) => !printing.agreesWith(earlier as Printing, draft.citations))
    for (const { file } of [...outdated, ...renumbered]) this.report(file, OUTDATED)
  }

  private navigationDrafts(): Draft[] {
    return this.order.versions().flatMap((drafts) => drafts.filter(({ file }) => isNavigation(file)))
  }

  /**
   * Takes what only unpublished pages cite out of the lists. If an extension has edited a page, it may have copied their
   * text there, and the numbers have to stay.
   */
  dropUnpublished(): void {
    const pages = this.publishedPages()
    if (!this.printing || pages.some(({ contents }) => !this.finished.has(contents))) return
    if (!this.order.remove(({ file }) => this.published.wasWithdrawn(file))) return
    this.fillings = this.fillings.filter(({ file }) => !this.published.wasWithdrawn(file))
    this.print([])
  }

  private publishedPages(): AntoraFile[] {
    const pages = this.catalog.getPages(({ out }) => out)
    this.published.refresh(pages)
    return pages
  }

  private checkUnscanned(file: AntoraFile): void {
    if (!file.asciidoc || file.mediaType !== 'text/html' || this.scanned.has(resourceIdOf(file.src))) return
    const problem = rawMacroIn(file.contents)
    if (problem) this.report(file, problem)
  }

  private finishMetadata(file: AntoraFile): void {
    const { asciidoc } = file
    if (!asciidoc || this.finished.has(asciidoc)) return
    this.finished.add(asciidoc)
    this.checkUnscanned(file)
    dropListAsAuthor(asciidoc)
    for (const field of [...titlesOf(asciidoc), ...printedAttributesOf(asciidoc)]) {
      const { attribute, read, write } = field
      const isPending = (): boolean => parseHtml(read()).occurrences.length > 0
      if (attribute && !isPending()) write(this.drafts.withPlaceholders(resourceIdOf(file.src), attribute, read()))
      if (isPending()) this.fillings.push(Filling.ofField(file, field).fill(this.filler as Filler))
    }
  }

  private fillContents(parsed: ParsedHtml & { file: AntoraFile }): void {
    const { file, occurrences } = parsed
    if (occurrences.length) this.fillings.push(Filling.ofContents(file).fill(this.filler as Filler, parsed))
    if (mayHoldPlaceholder(file.contents)) this.report(file, DAMAGED_PLACEHOLDER)
  }

  /** Fills the placeholders in these files, by default in all published pages. Finished ones are skipped. */
  settle(files = this.publishedPages()): void {
    this.holdTitles()
    const unseen = this.drafts.isEmpty
      ? []
      : files.filter(({ contents }) => Buffer.isBuffer(contents) && !this.finished.has(contents))
    const converted = unseen
      .filter(
        (file) =>
          mayHoldPlaceholder(file.contents) || (file.mediaType === 'text/html' && this.drafts.awaitsAcceptance(file)),
      )
      .map((file) => ({ file, ...parseHtml(file.contents.toString()) }))
    const added = this.drafts.acceptFrom(converted)
    if (added.length || !this.printing) this.print(added)
    // Backlinks are numbered in the order in which pages are filled.
    for (const parsed of this.order.sorted(converted)) this.fillContents(parsed)
    for (const file of files) {
      if (Buffer.isBuffer(file.contents)) this.finished.add(file.contents)
      this.finishMetadata(file)
    }
  }

  /** Runs a conversion of many pages, and renders once for all of them. */
  convertTogether<Result>(convert: () => Result): Result {
    this.isConverting = true
    const result = convert()
    this.isConverting = false
    this.settle()
    return result
  }

  /** A page that is converted after the others is finished at once. */
  fillIfLate(file: AntoraFile): void {
    if (this.printing && !this.isConverting) this.settle([file])
  }

  /** The published pages that need our stylesheet, or our script. */
  pagesWith(setting: AssetSetting): AntoraFile[] {
    const drafts = this.order.versions().flat()
    return [
      ...new Set(
        drafts.flatMap(({ file, mayLink, settings }) => (file.out && mayLink && settings[setting] ? file : [])),
      ),
    ]
  }

  /** The last step before the site is published. `others` are its files that are no pages. */
  finish(others: readonly AntoraFile[]): void {
    this.settle()
    this.settle(this.drafts.isEmpty ? [] : others.filter(({ contents }) => mayHoldPlaceholder(contents)))
    this.fillings = []
    this.finishLists([...(this.printing?.lists.values() ?? [])])
    this.addPreviewTemplates()
    for (const { file, resourceId } of this.navigationDrafts()) {
      if (!this.scanned.has(resourceId)) this.report(file, UNSCANNED_NAVIGATION)
    }
  }

  /** They go in the head, where a search index does not take them for the page's text. */
  private addPreviewTemplates(): void {
    for (const { file, mayLink, settings, scan } of this.order.versions().flat()) {
      if (!(file.out && mayLink && settings.previews)) continue
      const templates = new Set(scan.citations.flatMap((found) => this.filler?.previewTemplates(found, file) ?? []))
      if (templates.size) file.contents = withInHead(file.contents, `${[...templates].join('\n')}\n`)
    }
  }

  private finishLists(lists: readonly PrintedList[]): void {
    for (const file of new Set(lists.map(({ page }) => page.file))) {
      const own = lists.filter(({ page }) => page.file === file)
      const entries = own.flatMap((list) => entriesOf(list).map((entry) => ({ entry, links: list.links })))
      if (!this.published.has(file)) {
        if (entries.length && own.some(({ page }) => page.collects)) this.report(file, UNPUBLISHED_LIST)
      } else if (own.some(({ page }) => page.settings.backlinks)) {
        file.contents = Buffer.from(withBacklinks(file.contents.toString(), entries, this.published))
      }
    }
  }
}
