// citeproc's public calls work on a whole document: they register every work, and then print all entries or go over all
// earlier citations. These ask it for one thing at a time. Each call starts afresh and is told all that it needs, so its
// result follows from its arguments and can be kept.
import type { CslItem, CslName } from '../../model/entry'
import { loadCiteproc } from './citeproc'
import { GivenNames } from './given-names'
import { inSpan } from './output-format'
import type { NumberedItem, PlainCite, PreparedItem } from './prepared-item'
import { sortedAs, sortingIn } from './sorted-as'
import type { CitationItem, Disambiguation, Engine, PrintedNames, Registered, SortArea, SortKey, Token } from './types'

export interface CitationForm {
  withoutFullStop?: boolean
  /** Join names by the locale's word where the style has "&", as running text does. */
  andAsWord?: boolean
}

export interface CitationOutput {
  output: string
  /** The lists of names by which citeproc would group its cites with their neighbours. */
  names: (string | false)[]
  /** The indexes of the cites of which the style printed nothing. */
  silent: number[]
}

/** citeproc orders works that it cannot tell apart by their ids, as text. */
const idAt = (index: number): string => `w${`${index}`.padStart(6, '0')}`

export class EngineCalls {
  private readonly CSL = loadCiteproc()
  private readonly loaded = new WeakMap<CslItem, CslItem>()
  private readonly givenNames: GivenNames
  /** For one call, another value of the style's option `and`, which joins the last two names. */
  private changeAnd: ((and: unknown) => unknown) | undefined

  constructor(readonly engine: Engine) {
    this.givenNames = new GivenNames(engine)
    engine.registry.namereg = this.givenNames
    const { inheritOpt } = engine
    engine.inheritOpt = (token, name, inherited, fallback) => {
      const value = inheritOpt.call(engine, token, name, inherited, fallback)
      return name === 'and' && this.changeAnd ? this.changeAnd(value) : value
    }
  }

  private startAfresh(): void {
    const { engine, CSL } = this
    const { cite_affixes } = engine.tmp
    // The object stays the same: new ones would grow into many shapes, which makes all of citeproc slower.
    const scratch = engine.tmp as unknown as Record<string, unknown>
    for (const name in scratch) scratch[name] = undefined
    Object.assign(scratch, new CSL.Engine.Tmp(), { cite_affixes })
    engine.output.checkNestedBrace = engine.sys.names = engine.sys.highlights = this.changeAnd = undefined
    // The end of a range of dates waits here, in a level that the last range left open.
    engine.dateput = new CSL.Output.Queue(engine)
    engine.dateput.openLevel('empty')
  }

  /** citeproc's own copy of an item, with its dates and pages read. */
  private load(id: string, item: CslItem): CslItem {
    const { engine } = this
    // The authority is the one field that citeproc changes in place, where a style prints it as a name.
    let loaded = item.authority ? undefined : this.loaded.get(item)
    if (!loaded) {
      engine.registry.refhash[id] = undefined
      engine.sys.retrieveItem = () => item
      loaded = engine.retrieveItem(id)
      this.loaded.set(item, loaded)
    }
    loaded.id = id
    engine.registry.refhash[id] = loaded
    engine.tmp.loadedItemIDs[id] = true
    return loaded
  }

  /** Makes these items the ones that the engine knows. */
  private register(items: readonly NumberedItem[]): Registered[] {
    this.startAfresh()
    return items.map(({ item, number }, index) => {
      const id = idAt(index)
      const disambig = this.CSL.cloneAmbigConfig(item.disambiguation ?? new this.CSL.AmbigConfig())
      const registered = { id, seq: number, ref: this.load(id, item.csl), disambig }
      this.engine.registry.registry[id] = registered
      this.givenNames.assign(id, item)
      return registered
    })
  }

  plainCite(item: CslItem): PlainCite {
    const { engine, CSL, givenNames } = this
    const id = 'unregistered'
    this.startAfresh()
    engine.registry.authorstrings[id] = undefined
    engine.tmp.authorstring_request = true
    const names: PlainCite['names'] = []
    givenNames.collected = names
    const text = CSL.getAmbiguousCite.call(engine, this.load(id, item))
    givenNames.collected = undefined
    const disambiguation = JSON.parse(JSON.stringify(CSL.getAmbigConfig.call(engine)))
    return { text: String(text), authors: engine.registry.authorstrings[id], names, disambiguation }
  }

  /** The names by which a work is grouped, once it has been told apart from others. */
  authors(item: PreparedItem, withoutAnd: boolean): string | undefined {
    const { engine } = this
    const [{ id, ref, disambig }] = this.register([{ item, number: 0 }]) as [Registered]
    engine.registry.authorstrings[id] = undefined
    engine.tmp.authorstring_request = true
    if (withoutAnd) this.changeAnd = () => undefined
    this.CSL.getAmbiguousCite.call(engine, ref, disambig)
    return engine.registry.authorstrings[id]
  }

  /** Tells apart works whose plain cites are the same. They are in order of appearance. */
  tellApart(items: readonly PreparedItem[], firstNotes?: readonly number[]): Disambiguation[] {
    const { engine, CSL } = this
    const { registry } = engine
    const all = this.register(items.map((item, index) => ({ item, number: index + 1 })))
    // Letters after the year go by the order of the list.
    if (engine.disambiguate.modes.includes('disYears')) {
      for (const one of all) one.sortkeys = this.keysOf(one.ref, 'bibliography_sort')
    }
    all.forEach((one, index) => {
      one['first-reference-note-number'] = firstNotes?.[index]
    })
    registry.citationreg.citationsByItemId = firstNotes && Object.fromEntries(all.map(({ id }) => [id, [id]]))
    registry.mylist = all.map(({ id }) => id)
    registry.ambigcites.alike = [...registry.mylist]
    engine.disambiguate = new CSL.Disambiguation(engine)
    engine.disambiguate.run('alike')
    return JSON.parse(JSON.stringify(all.map(({ disambig }) => disambig)))
  }

  private keysOf(item: CslItem, area: SortArea): SortKey[] {
    const keys = this.CSL.getSortKeys.call(this.engine, sortedAs(item), area)
    const { key, keyAt = 0 } = sortingIn(item)
    return key && area === 'bibliography_sort' ? keys.map((usual, at) => (at === keyAt ? key : usual)) : keys
  }

  /** Runs a call with only some of the steps that make an area's sort keys. */
  private withSortSteps<Result>(area: SortArea, steps: Token[], call: () => Result): Result {
    const { tokens } = this.engine[area]
    this.engine[area].tokens = steps
    const result = call()
    this.engine[area].tokens = tokens
    return result
  }

  sortKeys(item: NumberedItem, area: SortArea, which: 'first' | 'all'): SortKey[] {
    const { engine, CSL } = this
    const [{ ref }] = this.register([item]) as [Registered]
    const { tokens } = engine[area]
    const firstEnd = tokens.findIndex(({ name, tokentype }) => name === 'key' && tokentype === CSL.END)
    const steps = which === 'all' ? tokens : [...tokens.slice(0, firstEnd + 1), ...tokens.slice(-1)]
    return this.withSortSteps(area, steps, () => this.keysOf(ref, area))
  }

  /** Its number is always 1. `namesAbove` are those of the entry before it in the list. */
  entry(
    item: PreparedItem,
    namesAbove: PrintedNames,
    highlights?: (name: CslName) => boolean,
  ): { output: string; names: PrintedNames } {
    const { engine } = this
    const [{ id }] = this.register([{ item, number: 1 }]) as [Registered]
    const printed = new Map<string | undefined, string>()
    Object.assign(engine.sys, { printed, highlights })
    // citeproc asks for the ids just after it has forgotten the names above.
    engine.registry.getSortedIds = () => {
      engine.tmp.last_rendered_name = namesAbove
      return [id]
    }
    this.CSL.getBibliographyEntries.call(engine)
    return { output: printed.get(id) ?? '', names: engine.tmp.last_rendered_name }
  }

  /** Prints cites in the order given. A cite's id is an index into `items`. */
  citation(
    items: readonly NumberedItem[],
    cites: readonly CitationItem[],
    { withoutFullStop, andAsWord }: CitationForm,
  ): CitationOutput {
    const { engine } = this
    this.register(items)
    const names: (string | false)[] = []
    engine.sys.names = names
    engine.citation.opt.suppressTrailingPunctuation = withoutFullStop
    const known = cites.map((cite) => ({ ...cite, id: idAt(Number(cite.id)) }))
    // CSL has one form of a cite's names, but APA and others want "&" only between parentheses.
    if (andAsWord) this.changeAnd = (and) => (and === 'symbol' ? 'text' : and)
    const print = (): string => this.withSortSteps('citation_sort', [], () => engine.makeCitationCluster(known))
    return { ...this.withCiteSpans(print), names }
  }

  /**
   * citeproc turns each cite into text with one call that has no parent, in order: the place to put it in a span with its index.
   * Its own `wrapCitationEntry` loses the ids inside a range.
   */
  private withCiteSpans(print: () => string): Omit<CitationOutput, 'names'> {
    const { output: queue, tmp } = this.engine
    const toText = queue.string
    const silent: number[] = []
    let next = 0
    queue.string = (state, blobs, parent) => {
      if (parent !== undefined || tmp.just_looking) return toText.call(queue, state, blobs, parent)
      const cite = next++
      // An author alone would lose its formatting and its parts.
      tmp.suppress_decorations = false
      const pieces = [toText.call(queue, state, blobs, parent)].flat()
      if (!pieces.length) silent.push(cite)
      return pieces.map((piece) => {
        if (typeof piece === 'string') return inSpan(`${cite}`, piece)
        piece.decorations = [...piece.decorations, ['@span', 'true', `${cite}`]]
        return piece
      })
    }
    const output = print()
    queue.string = toText
    return { output, silent }
  }
}
