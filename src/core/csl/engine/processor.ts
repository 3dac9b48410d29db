import { child } from '../../model/csl-node'
import type { CslItem, CslName } from '../../model/entry'
import { plainText } from '../../model/rich-text'
import type { Style } from '../styles/style'
import { type Adaptation, adaptStyle } from './adapt-style'
import { CitationPrinter } from './citation-printer'
import { loadCiteproc } from './citeproc'
import { createEngine, inCiteproc } from './engine'
import { readMarks } from './marks'
import { prepareItem } from './prepare-item'
import { type PrintedEntry, splitLabel } from './printed-entry'
import { prune } from './prune'
import type { Engine } from './types'

/** One citeproc engine over a fixed set of works. A work's id is its index in that set. */
export class Processor {
  readonly citations: CitationPrinter
  private readonly engine: Engine
  private readonly printedEntries = new Map<string, PrintedEntry>()
  private readonly authorSubstitute: string | undefined

  constructor(style: Style, works: readonly CslItem[], adaptation: Adaptation = {}) {
    const items = works.map((work, index) => prepareItem(work, Processor.idOf(index)))
    this.engine = createEngine(prune(adaptStyle(style.tree, adaptation), items), style, items)
    this.authorSubstitute = child(style.tree, 'bibliography')?.attrs['subsequent-author-substitute']
    const { engine } = this
    this.citations = new CitationPrinter(engine)
    inCiteproc(() => engine.updateItems(items.map(({ id }) => id)))
    // The works never change, but citeproc would copy and compare them again for each citation.
    engine.retrieveItem = (id) => {
      const item = engine.registry.refhash[id] as CslItem
      // The one field that citeproc changes in place, where a style prints it as a name.
      if (item.authority) item.authority = items[Number(id.slice(1))]?.authority
      return item
    }
  }

  /** An id such as "12" would be put in numeric order wherever citeproc uses it as a key. */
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

  term(name: string, form = 'long', plural = false): string {
    return this.engine.getTerm(name, form, plural ? 1 : 0) ?? ''
  }

  /** Pages such as `321-328`, shortened or written out as the style wants them. */
  pageRange(pages: string): string {
    return this.engine.fun.page_mangler(pages.replaceAll('–', '-'))
  }

  /** The a or b that tells this work from another. */
  yearSuffix(work: number): string {
    const { CSL } = loadCiteproc()
    const suffix = this.engine.registry.registry[Processor.idOf(work)]?.disambig.year_suffix
    return suffix === false || suffix === undefined
      ? ''
      : new CSL.Util.Suffixator(CSL.SUFFIX_CHARS).format(Number(suffix))
  }

  private print(works: readonly number[], highlights?: (name: CslName) => boolean): PrintedEntry[] {
    const { engine } = this
    const ids = works.map(Processor.idOf)
    const printed = new Map<string | undefined, string>()
    const { getSortedIds } = engine.registry
    Object.assign(engine.sys, { printed, highlights })
    engine.registry.getSortedIds = () => ids
    inCiteproc(() => loadCiteproc().CSL.getBibliographyEntries.call(engine))
    engine.registry.getSortedIds = getSortedIds
    engine.sys.highlights = undefined
    return ids.map((id) => splitLabel(readMarks(printed.get(id) ?? '')))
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
