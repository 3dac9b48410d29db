import type { CslNode } from '../../model/csl-node'
import type { CslItem, CslName } from '../../model/entry'
import { type Reuse, reuseWithinJob } from '../../model/reuse'
import type { Style } from '../styles/style'
import { type Adaptation, adaptStyle } from './adapt-style'
import { createEngine, inCiteproc, localesOf } from './engine'
import { type CitationForm, EngineCalls } from './engine-calls'
import { prune, shapeOf } from './prune'
import { type Area, readFacts, type StyleFacts } from './style-facts'
import type { Cite, Disambiguation, PrintedNames, SortArea, SortKey } from './types'
import type { NumberedWork, PlainCite, Work } from './work'

/** Lists with new kinds of work need a new engine. After so many, one for the whole style is cheaper. */
const MOST_PRUNED_ENGINES = 3

const formatters = new WeakMap<Style, Map<string, Formatter>>()

/** The calls of `EngineCalls` for one style, each made once. The engine is built only when a result is missing. */
export class Formatter {
  readonly reuse: Reuse
  private readonly styleDigest: string
  private readonly items = new Set<readonly CslItem[]>()
  /** The kinds of work that the engine can print. */
  private shapes: Set<string> | 'all' = new Set()
  private calls: EngineCalls | undefined
  private enginesBuilt = 0
  private adapted: CslNode | undefined
  private knownFacts: StyleFacts | undefined

  /** All the lists of a job that are in one style share it. */
  static of(style: Style, adaptation: Adaptation): Formatter {
    const known = formatters.get(style) ?? new Map<string, Formatter>()
    const key = JSON.stringify(adaptation)
    const formatter = known.get(key) ?? new Formatter(style, adaptation)
    formatters.set(style, known.set(key, formatter))
    return formatter
  }

  private constructor(
    private readonly style: Style,
    private readonly adaptation: Adaptation,
  ) {
    this.reuse = style.reuse ?? reuseWithinJob()
    this.styleDigest = this.reuse.digest(JSON.stringify([style.tree, adaptation, style.locale, localesOf(style)]))
  }

  /** Names the items that the next calls are about, so that the style can be cut down to them. */
  expect(items: readonly CslItem[]): void {
    this.items.add(items)
    const { shapes } = this
    if (this.calls && shapes !== 'all' && !items.every((item) => shapes.has(shapeOf(item)))) this.calls = undefined
  }

  private get tree(): CslNode {
    this.adapted ??= adaptStyle(this.style.tree, this.adaptation)
    return this.adapted
  }

  private buildEngine(): EngineCalls {
    const items = ++this.enginesBuilt > MOST_PRUNED_ENGINES ? undefined : [...this.items].flat()
    this.shapes = items ? new Set(items.map(shapeOf)) : 'all'
    return new EngineCalls(createEngine(prune(this.tree, items), this.style))
  }

  private run<Result>(call: (calls: EngineCalls) => Result): Result {
    const calls = this.calls ?? this.buildEngine()
    // An engine that has thrown is left in the middle of a call, and is not used again.
    this.calls = undefined
    const result = inCiteproc(() => call(calls))
    this.calls = calls
    return result
  }

  private recall<Result>(key: string, call: (calls: EngineCalls) => Result): Result {
    return this.reuse.recall(`${this.styleDigest} ${key}`, () => this.run(call))
  }

  get facts(): StyleFacts {
    this.knownFacts ??= this.recall('facts', ({ engine }) => readFacts(engine, this.tree))
    return this.knownFacts
  }

  /** A result that does not show the number is good for any number. */
  private numbered({ work, number }: NumberedWork, area: Area): NumberedWork {
    return { work, number: this.facts.usesNumber[area] ? number : 0 }
  }

  term(name: string, form: string, plural: boolean): string {
    return this.recall(
      `term ${name} ${form} ${plural}`,
      ({ engine }) => engine.getTerm(name, form, plural ? 1 : 0) ?? '',
    )
  }

  pageRange(pages: string): string {
    return this.recall(`pages ${pages}`, ({ engine }) => engine.fun.page_mangler(pages))
  }

  plainCite({ item, digest }: Work): PlainCite {
    return this.recall(`plain ${digest}`, (calls) => calls.plainCite(item))
  }

  authors(work: Work): string | undefined {
    const isPlain = work.plain && work.disambiguation === work.plain.disambiguation && !work.namesakes.length
    if (isPlain) return work.plain?.authors
    return this.recall(`authors ${work.digest}`, (calls) => calls.authors(work) ?? null) ?? undefined
  }

  tellApart(works: readonly Work[], firstNotes?: readonly number[]): Disambiguation[] {
    const key = this.reuse.digest(`${works.map(({ digest }) => digest)} ${firstNotes}`)
    return this.recall(`apart ${key}`, (calls) => calls.tellApart(works, firstNotes))
  }

  /** JSON has no `undefined`, so a missing key is kept as `null`. */
  sortKeys(given: NumberedWork, area: SortArea, which: 'first' | 'all'): SortKey[] {
    const one = this.numbered(given, area)
    return this.recall(`${area} ${which} ${one.work.digest} ${one.number}`, (calls) =>
      calls.sortKeys(one, area, which).map((key) => key ?? null),
    ).map((key) => key ?? undefined)
  }

  entry(
    given: NumberedWork,
    namesAbove: PrintedNames,
    highlights?: (name: CslName) => boolean,
  ): ReturnType<EngineCalls['entry']> {
    const one = this.numbered(given, 'bibliography')
    if (highlights) return this.run((calls) => calls.entry(one, namesAbove, highlights))
    return this.recall(`entry ${one.work.digest} ${one.number} ${namesAbove}`, (calls) => calls.entry(one, namesAbove))
  }

  citation(
    given: readonly NumberedWork[],
    cites: readonly Cite[],
    form: CitationForm,
  ): ReturnType<EngineCalls['citation']> {
    const works = given.map((one) => this.numbered(one, 'citation'))
    const key = `citation ${works.map(({ work, number }) => `${work.digest} ${number}`)} ${JSON.stringify([cites, form])}`
    return this.recall(key, (calls) => calls.citation(works, cites, form))
  }
}
