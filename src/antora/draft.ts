import { type HostNode, headerOf } from '../asciidoctor/host'
import type { HandWrittenEntry } from '../asciidoctor/read/hand-written'
import { Page, type PageContext } from '../asciidoctor/read/page'
import type { FoundCitation, FoundList, FoundText, Scan } from '../asciidoctor/read/scan'
import { SITE_PAGE } from './html/footnotes'
import { type AntoraFile, keyOf, resourceIdOf } from './types'

const sameItems = <Item>(one: readonly Item[], other: readonly Item[], describe: (item: Item) => unknown): boolean =>
  JSON.stringify(one.map(describe)) === JSON.stringify(other.map(describe))

/**
 * One load of a file with macros. Other extensions may load a file many times, so a draft counts only once its text
 * turns up on a page, and its `scan` then keeps only the macros that did.
 */
export class Draft extends Page {
  readonly resourceId: string
  /** All that were found, in the order that placeholders refer to. */
  readonly citations: readonly FoundCitation[]
  readonly lists: readonly FoundList[]
  /** The lists that reach the reader. */
  printedLists: readonly FoundList[]
  /** The ids in the converted page. */
  hasId: (id: string) => boolean = () => false
  /** The targets of `<<…>>` that are no id on the page, and so may be keys of its lists. */
  readonly openReferences = new Set<string>()

  /** `withLogger` runs an action with the logger that Antora made for this load. */
  constructor(
    scan: Scan,
    context: PageContext,
    /** The file that was loaded, and later the one that shows the text. */
    public file: AntoraFile,
    readonly withLogger: <Result>(action: () => Result) => Result,
  ) {
    super(scan, context)
    this.resourceId = resourceIdOf(file.src)
    this.citations = [...scan.citations]
    this.lists = [...scan.lists]
    this.printedLists = this.lists
    this.noteTarget = SITE_PAGE
  }

  get componentVersion(): string {
    return keyOf(this.file.src)
  }

  textWith(citation: FoundCitation): FoundText | undefined {
    return this.scan.texts.find(({ citations }) => citations.includes(citation))
  }

  /** Whether the two have the same macros in the same order, and so print alike. */
  isLike(other: Draft): boolean {
    const describe = ({ macro, mayBeNote, footnote }: FoundCitation): unknown => [
      macro.name,
      macro.body,
      macro.pretext !== '',
      mayBeNote,
      footnote,
    ]
    return (
      sameItems(this.citations, other.citations, describe) &&
      sameItems(this.lists, other.lists, ({ options, positional }) => [options, positional])
    )
  }

  /** Keeps the macros that reach the reader. The page's attributes, its title and those of its lists are printed apart from its text. */
  keepPrinted(isInText: (citation: FoundCitation) => boolean, lists: readonly FoundList[]): void {
    const titled = new Set<HostNode | undefined>([headerOf(this.scan.document), ...lists.map(({ node }) => node)])
    const inTitles = new Set(this.scan.texts.flatMap(({ slot, citations }) => (titled.has(slot.node) ? citations : [])))
    this.scan.citations = this.citations.filter(
      (citation) =>
        citation.macro.name === 'nocite' || citation.documentAttribute || inTitles.has(citation) || isInText(citation),
    )
    this.printedLists = lists
  }
}

/** The entries that an author wrote out on a page without macros. */
export interface HandWrittenList {
  componentVersion: string
  entries: readonly HandWrittenEntry[]
}
