// What one page prints in a PDF: the site's citations and lists, linked as Assembler wants them.
import { listSource } from '../asciidoctor/expand/list-source'
import type { PageRendering } from '../asciidoctor/expand/page-rendering'
import type { FoundCitation, FoundList } from '../asciidoctor/read/scan'
import type { RenderedEntry, RenderedList } from '../core/model/list'
import { warning } from '../core/model/problem'
import { plainText } from '../core/model/rich-text'
import { asciidoc, inertId } from '../core/output/asciidoc'
import type { CrossLink } from '../core/output/write'
import type { Draft } from './draft'
import type { PdfNotes } from './pdf-notes'
import { entriesOf, type PrintedCitation, type PrintedList, type Printing } from './printing'
import type { Site } from './site'
import { citesOf } from './site-warnings'
import type { AntoraFile } from './types'

export interface PdfScope {
  /** Whether the navigation that is being assembled has the page. */
  isListed(page: AntoraFile): boolean
  hasSiteUrl: boolean
  /** Assembler can also make other formats. */
  isPdf: boolean
  notes: PdfNotes
  /** The pages so far whose macros differ from the site's, as conditional text makes them. */
  additions: Draft[]
}

/** The target of an `xref`. If it lies in another component version, Assembler needs the site's URL to link to it. */
export function referenceTo(from: Draft, to: Draft, mayLeadToSite: boolean): string | undefined {
  const { component, version, module, relative } = to.file.src
  if (from.componentVersion === to.componentVersion) return `${module}:${relative}`
  return mayLeadToSite ? `${version || '_'}@${component}:${module}:${relative}` : undefined
}

/** Of a page's attributes, a PDF shows only the short names, as headings and in links. */
const isShownInPdf = ({ macro, documentAttribute }: FoundCitation): boolean =>
  macro.name !== 'nocite' && [undefined, 'navtitle', 'reftext'].includes(documentAttribute)

const entryText = ({ key, label = [], text }: RenderedEntry): string => `${key} ${plainText(label)} ${plainText(text)}`

export class PdfPage {
  readonly rendering: PageRendering
  /** The other pages whose lists explain this one's citations. */
  readonly listPages: Draft[] = []
  /** The entries on this page, and their ids. */
  private readonly entries: RenderedEntry[] = []
  private readonly ids: string[] = []
  private readonly headingIds: (string | undefined)[] = []
  /** What the page cites and no list in the PDF holds, by its index among the citations' entries. */
  private readonly unlisted = new Map<number, number>()
  private readonly targets = new Map<number, CrossLink>()
  private readonly inSite: Printing
  private ownListLike: PrintedList | undefined

  constructor(
    site: Site,
    private readonly draft: Draft,
    private readonly scope: PdfScope,
  ) {
    this.inSite = site.printing as Printing
    const { citations: onSite, lists } = this.print(site)
    const citations = scope.notes.reprint(draft, onSite)
    const printedLists = lists.map((list) => (list ? this.place(list) : { groups: [], layout: 'plain' as const }))
    draft.citations.forEach((found, index) => {
      const citation = citations[index]
      if (citation && isShownInPdf(found)) this.explain(citation, lists)
    })
    const idsByKey = this.entries.map(({ key }, index): [string, string] => [key, this.ids[index] as string])
    this.rendering = {
      citations: citations.map((citation) => citation?.printed ?? { text: [] }),
      lists: printedLists,
      entries: this.entries,
      forPdf: scope.isPdf,
      forAssembler: true,
      links: {
        fromCitation: () => (entry) => (draft.settings.links ? this.targets.get(entry) : undefined),
        fromEntry: () => [],
        idOf: (entry) => this.ids[entry] as string,
        headingIdOf: (entry) => this.headingIds[entry],
        idsUnlikeKeys: new Map(idsByKey.filter(([key]) => !this.ids.includes(key)).reverse()),
      },
    }
  }

  private print(site: Site): { citations: (PrintedCitation | undefined)[]; lists: (PrintedList | undefined)[] } {
    const { draft, inSite } = this
    const twin = site.drafts.twinOf(draft)
    const citationsOf = (page: Draft, printing: Printing) =>
      page.citations.map((found) => printing.citations.get(found))
    const listsOf = (page: Draft, printing: Printing) => page.lists.map((found) => printing.lists.get(found))
    if (twin && twin.scan.citations.length === twin.citations.length) {
      return { citations: citationsOf(twin, inSite), lists: listsOf(twin, inSite) }
    }
    // The page is rendered after all of the site's, which keep their numbers. A list for other pages stays the site's.
    const [onSite] = site.drafts.acceptedFor(draft.resourceId)
    const sharesLists = onSite && (onSite.collects || onSite.scan.lists.length < onSite.printedLists.length)
    const siteLists = sharesLists ? listsOf(onSite, inSite) : undefined
    if (siteLists) draft.printedLists = []
    this.scope.additions.push(draft)
    const printing = site.printWith(this.scope.additions)
    this.warnIfRenumbered(printing)
    const lists = siteLists ? draft.lists.map((_, index) => siteLists[index]) : listsOf(draft, printing)
    return { citations: citationsOf(draft, printing), lists }
  }

  private warnIfRenumbered(printing: Printing): void {
    if (printing.agreesWith(this.inSite, this.inSite.citations.keys())) return
    const message =
      "a work that only the PDF cites changes the numbers or years of others, so this page's citations may not match the list; add it with nocite:[] on the site"
    this.draft.report(warning('renumbered-in-pdf', message))
  }

  private add(entry: RenderedEntry, id: string, headingId?: string): number {
    this.headingIds.push(headingId)
    this.ids.push(inertId(id))
    return this.entries.push(entry) - 1
  }

  private place({ printed, entries, links }: PrintedList): RenderedList {
    const add = (entry: number): number =>
      this.add(entries[entry] as RenderedEntry, links.idOf(entry), links.headingIdOf(entry))
    return { ...printed, groups: printed.groups.map((group) => ({ ...group, entries: group.entries.map(add) })) }
  }

  /** The link to the entry in one of these lists. */
  private linkInto(lists: readonly PrintedList[], entry: RenderedEntry, index: number): CrossLink | undefined {
    for (const list of lists) {
      const isSame = (at: number): boolean =>
        list.entries[at]?.key === entry.key && entryText(list.entries[at] as RenderedEntry) === entryText(entry)
      const found = list.entries[index] === entry ? index : entriesOf(list).find(isSame)
      if (found === undefined) continue
      const target = inertId(list.links.idOf(found))
      if (list.page.resourceId === this.draft.resourceId) return { target }
      if (!this.listPages.includes(list.page)) this.listPages.push(list.page)
      const page = referenceTo(this.draft, list.page, this.scope.hasSiteUrl)
      return page ? { target, page } : {}
    }
    return undefined
  }

  private explain(citation: PrintedCitation, own: readonly (PrintedList | undefined)[]): void {
    for (const { entry: index } of citesOf(citation.printed)) {
      const entry = citation.entries[index] as RenderedEntry
      const original: FoundList | undefined = citation.lists[entry.list ?? -1]
      if (!original || this.targets.has(index)) continue
      const elsewhere = [...this.inSite.lists.values()].filter(({ page }) => this.scope.isListed(page.file))
      const lists = [...own, ...elsewhere].flatMap((list) => (list?.original === original ? list : []))
      const link = this.linkInto(lists, entry, index)
      if (!link) {
        this.ownListLike ??= this.inSite.lists.get(original)
        this.unlisted.set(index, this.add(entry, `bibtex-${citation.links.idOf(index)}`))
      }
      this.targets.set(index, link ?? { target: this.ids.at(-1) })
    }
  }

  /** The lines of a list of the works that no list in the PDF holds, to end the page. */
  ownList(): string[] {
    if (!this.unlisted.size) return []
    const entries = [...this.unlisted].sort(([one], [other]) => one - other).map(([, entry]) => entry)
    const list: RenderedList = { groups: [{ entries }], layout: this.ownListLike?.printed.layout ?? 'plain' }
    const title = asciidoc.text(this.ownListLike?.page.title ?? '')
    const place = { document: this.draft.scan.document, headingLevel: 1, options: { title }, forPdf: this.scope.isPdf }
    return ['//', '', ...listSource(list, this.entries, this.rendering.links, place)]
  }
}
