import type { CslItem, CslName } from '../../library/types'
import { type Link, plainText, type Rich } from '../../rich-text'
import { child } from '../../styles/csl-node'
import type { Style } from '../../styles/style'
import { CSL } from '../../vendor/citation-js-csl'
import { doiLink, urlLink } from '../addresses'
import { type Adaptation, adaptStyle } from './adapt-style'
import { createEngine } from './engine'
import { FREE_LOCATOR, marked, readMarks, TABLED_LINK, unlabelFreeLocators } from './marks'
import { Positions } from './positions'
import { type PrintedEntry, splitLabel } from './printed-entry'
import { prune } from './prune'
import type { Cite, Engine, SortedCites } from './types'

export type { Cite }

export interface CiteOptions {
  /** The number of the footnote that holds the citation, or 0. */
  note?: number
  unsorted?: boolean
  /** The cites have their positions already. */
  positioned?: boolean
  withoutFullStop?: boolean
}

const NOTHING_PRINTED = /\[(?:NO_PRINTED_FORM|CSL STYLE ERROR)/

/** One citeproc engine over a fixed set of works. A work's id is its index in that set. */
export class Processor {
  private readonly engine: Engine
  private readonly links: (Link | string)[] = []
  private readonly testsPosition: boolean
  private readonly printedCitations = new Map<string, string>()
  private readonly printedEntries = new Map<string, PrintedEntry>()
  private readonly authorSubstitute: string | undefined
  private positions: Positions

  constructor(style: Style, works: readonly CslItem[], adaptation: Adaptation = {}) {
    const items = works.map((work, index) => this.prepare(work, index))
    this.engine = createEngine(prune(adaptStyle(style.tree, adaptation), items), style.locale, items)
    this.authorSubstitute = child(style.tree, 'bibliography')?.attrs['subsequent-author-substitute']
    const { engine } = this
    this.testsPosition = engine.opt.update_mode === CSL.POSITION
    if (this.testsPosition) engine.opt.update_mode = CSL.NONE
    this.positions = new Positions(engine.citation.opt['near-note-distance'])
    engine.updateItems(items.map(({ id }) => id))
    // The works never change, but citeproc would copy and compare them again for each citation.
    engine.retrieveItem = (id) => {
      const item = engine.registry.refhash[id] as CslItem
      // The one field that citeproc changes in place, where a style prints it as a name.
      if (item.authority) item.authority = items[Number(id.slice(1))]?.authority
      return item
    }
  }

  /** Addresses stay out of citeproc, which would treat them as prose. */
  private prepare(work: CslItem, index: number): CslItem {
    const tabled = (link: Link | string): string => `${TABLED_LINK}${this.links.push(link) - 1}${TABLED_LINK}`
    // An id such as "12" would be put in numeric order wherever citeproc uses it as a key.
    const item = { ...work, id: `w${index}` }
    if (work.URL) item.URL = tabled(urlLink(work.URL))
    if (work.DOI) item.DOI = tabled(doiLink(work.DOI))
    return item
  }

  static idOf(work: number): string {
    return `w${work}`
  }

  /** The works in the order of their numbers. */
  get order(): number[] {
    return this.engine.registry.reflist.map(({ id }) => Number(id.slice(1)))
  }

  set order(works: readonly number[]) {
    const { registry } = this.engine
    registry.reflist = works.flatMap((work) => registry.registry[Processor.idOf(work)] ?? [])
    registry.renumber()
  }

  get affixes(): { prefix: string; suffix: string } {
    const { layout_prefix: prefix, layout_suffix: suffix } = this.engine.citation.opt
    return { prefix, suffix }
  }

  term(name: string, form = 'long', plural = false): string {
    return this.engine.getTerm(name, form, plural ? 1 : 0) ?? ''
  }

  /** The a or b that tells this work from another. */
  yearSuffix(work: number): string {
    const suffix = this.engine.registry.registry[Processor.idOf(work)]?.disambig.year_suffix
    return suffix === false || suffix === undefined
      ? ''
      : new CSL.Util.Suffixator(CSL.SUFFIX_CHARS).format(Number(suffix))
  }

  /** Forgets what has been cited, as at the top of a page. */
  restartPositions(): void {
    this.positions = new Positions(this.engine.citation.opt['near-note-distance'])
  }

  assignPositions(cites: readonly Cite[], note: number): void {
    if (this.testsPosition) this.positions.assign(cites, note)
  }

  /** One citation, with a `work` node around what each work printed. Empty if the style prints nothing. */
  cite(cites: Cite[], { note = 0, unsorted, positioned, withoutFullStop }: CiteOptions = {}): Rich {
    const { engine } = this
    let text = ''
    // citeproc sorts the cites and then calls this.
    engine.process_CitationCluster = (sorted, cluster) => {
      const inOrder = sorted.map(([, cite]) => cite)
      if (!positioned) this.assignPositions(inOrder, note)
      const key = JSON.stringify([inOrder, withoutFullStop], (name, value) => (name === 'sortkeys' ? undefined : value))
      text =
        this.printedCitations.get(key) ??
        this.markingWorks(sorted, () => CSL.getCitationCluster.call(engine, sorted, cluster))
      this.printedCitations.set(key, text)
      return text
    }
    engine.citation.opt.suppressTrailingPunctuation = withoutFullStop && engine.citation.opt.layout_suffix === '.'
    const cluster = { citationID: 'only', citationItems: cites, properties: { noteIndex: note, unsorted } }
    engine.processCitationCluster(cluster, [], [], CSL.ASSUME_ALL_ITEMS_REGISTERED)
    return NOTHING_PRINTED.test(text) ? [] : readMarks(this.withoutPageLabels(text), this.links)
  }

  private withoutPageLabels(text: string): string {
    if (!text.includes(FREE_LOCATOR)) return text
    const terms = ['long', 'short'].flatMap((form) => [this.term('page', form), this.term('page', form, true)])
    return unlabelFreeLocators(text, terms)
  }

  /** citeproc turns each cite into text with one call that has no parent, in order: the place to mark whose it is. */
  private markingWorks(sorted: SortedCites, print: () => string): string {
    const { output, tmp } = this.engine
    const toText = output.string
    let next = 0
    output.string = (state, blobs, parent) => {
      if (parent !== undefined || tmp.just_looking) return toText.call(output, state, blobs, parent)
      const work = sorted[next++]?.[1].id.slice(1) ?? ''
      // An author alone would lose its formatting, such as the italics of a title that stands in for one.
      tmp.suppress_decorations = false
      const pieces = [toText.call(output, state, blobs, parent)].flat()
      return pieces.map((piece) => {
        if (typeof piece === 'string') return marked(work, piece)
        piece.decorations = [['@work', 'true', work], ...piece.decorations]
        return piece
      })
    }
    try {
      return print()
    } finally {
      output.string = toText
    }
  }

  private print(works: readonly number[], highlights?: (name: CslName) => boolean): PrintedEntry[] {
    const { engine } = this
    const ids = works.map(Processor.idOf)
    const printed = new Map<string | undefined, string>()
    const { getSortedIds } = engine.registry
    Object.assign(engine.sys, { printed, highlights })
    engine.registry.getSortedIds = () => ids
    CSL.getBibliographyEntries.call(engine)
    engine.registry.getSortedIds = getSortedIds
    engine.sys.highlights = undefined
    return ids.map((id) => splitLabel(readMarks(printed.get(id) ?? '', this.links)))
  }

  /** The entries of one run of a list, where a style may print a dash for a repeated author. */
  entries(works: readonly number[], highlights?: (name: CslName) => boolean): PrintedEntry[] {
    const dash = this.authorSubstitute
    const known = (work: number): PrintedEntry | undefined => this.printedEntries.get(Processor.idOf(work))
    const reusable = dash === undefined && !highlights
    const wanted = reusable ? works.filter((work) => !known(work)) : works
    const entries = this.print(wanted, highlights)
    entries.forEach((entry, index) => {
      const whole =
        dash === undefined || index === 0 || (dash.trim() !== '' && !plainText(entry.text).includes(dash.trim()))
      if (whole && !highlights) this.printedEntries.set(Processor.idOf(wanted[index] as number), entry)
    })
    return reusable ? works.map((work) => known(work) as PrintedEntry) : entries
  }

  /** An entry as it reads with no other before it. */
  entry(work: number): PrintedEntry {
    return this.printedEntries.get(Processor.idOf(work)) ?? (this.entries([work])[0] as PrintedEntry)
  }
}
