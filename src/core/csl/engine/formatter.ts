import type { CslNode } from '../../model/csl-node'
import type { CslItem, CslName } from '../../model/entry'
import { memo, oncePer } from '../../model/memo'
import { type Reuse, reuseWithinJob } from '../../model/reuse'
import { factsOf, type StyleFacts } from '../styles/facts'
import type { Style } from '../styles/style'
import { type Adaptation, adaptStyle } from './adapt-style'
import type { Term } from './cite'
import { localesOf } from './engine'
import type { CitationForm, CitationOutput, EngineCalls } from './engine-calls'
import type { NumberedItem, PlainCite, PreparedItem } from './prepared-item'
import { TrimmedEngine } from './trimmed-engine'
import type { CitationItem, Disambiguation, PrintedNames, SortArea, SortKey } from './types'

const NUMBER_FORMATS = { roman: 'romanizer', ordinal: 'ordinalizer', 'long-ordinal': 'long_ordinalizer' } as const

const formattersOf = oncePer((_: Style) => new Map<string, Formatter>())

/** The calls of `EngineCalls` for one style, each made once. The engine is built only when a result is missing. */
export class Formatter {
  readonly reuse: Reuse
  private readonly styleDigest: string
  private readonly engine: TrimmedEngine
  private adapted: CslNode | undefined
  private knownFacts: StyleFacts | undefined

  /** All the lists of a job that are in one style share it. */
  static of(style: Style, adaptation: Adaptation): Formatter {
    return memo(formattersOf(style), JSON.stringify(adaptation), () => new Formatter(style, adaptation))
  }

  private constructor(
    readonly style: Style,
    readonly adaptation: Adaptation,
  ) {
    this.reuse = style.reuse ?? reuseWithinJob()
    this.styleDigest = this.reuse.digest(JSON.stringify([style.tree, adaptation, style.locale, localesOf(style)]))
    this.engine = new TrimmedEngine(style, () => this.tree, this.styleDigest)
  }

  /** Names the items that the next calls are about, so that the style can be cut down to them. */
  expect(items: readonly CslItem[]): void {
    this.engine.expect(items)
  }

  private get tree(): CslNode {
    this.adapted ??= adaptStyle(this.style.tree, this.adaptation)
    return this.adapted
  }

  private recall<Result>(key: string, call: (calls: EngineCalls) => Result): Result {
    return this.reuse.recall(`${this.styleDigest} ${key}`, () => this.engine.run(call))
  }

  /** Those of the style as citeproc gets it. */
  get facts(): StyleFacts {
    this.knownFacts ??= this.reuse.recall(`${this.styleDigest} facts`, () => factsOf(this.tree))
    return this.knownFacts
  }

  readonly term: Term = (name, form = 'long', plural = false) =>
    this.recall(`term ${name} ${form} ${plural}`, ({ engine }) => engine.getTerm(name, form, Number(plural)) ?? '')

  pageRange(pages: string): string {
    return this.recall(`pages ${pages}`, ({ engine }) => engine.fun.page_mangler(pages))
  }

  numeral(number: number, form = 'numeric'): string {
    const format = NUMBER_FORMATS[form as keyof typeof NUMBER_FORMATS]
    return format ? this.recall(`${form} ${number}`, ({ engine }) => engine.fun[format].format(number)) : `${number}`
  }

  plainCite(item: PreparedItem): PlainCite {
    return this.recall(`plain ${item.digest}`, (calls) => calls.plainCite(item.csl))
  }

  authors(item: PreparedItem, withoutAnd = false): string | undefined {
    const isPlain = item.plain && item.disambiguation === item.plain.disambiguation && !item.namesakes.length
    if (isPlain) return item.plain?.authors
    const key = `authors ${item.digest} ${withoutAnd}`
    return this.recall(key, (calls) => calls.authors(item, withoutAnd) ?? null) ?? undefined
  }

  tellApart(items: readonly PreparedItem[], firstNotes?: readonly number[]): Disambiguation[] {
    const key = this.reuse.digest(`${items.map(({ digest }) => digest)} ${firstNotes}`)
    return this.recall(`apart ${key}`, (calls) => calls.tellApart(items, firstNotes))
  }

  /** JSON has no `undefined`, so a missing key is kept as `null`. */
  sortKeys({ item, number: own }: NumberedItem, area: SortArea, which: 'first' | 'all'): SortKey[] {
    const { sortKeys } = area === 'citation_sort' ? this.facts.citation : this.facts.bibliography
    // A result that does not depend on the number is good for any number.
    const number = sortKeys.some(({ isNumber }) => isNumber) ? own : 0
    return this.recall(`${area} ${which} ${item.digest} ${number}`, (calls) =>
      calls.sortKeys({ item, number }, area, which).map((key) => key ?? null),
    ).map((key) => key ?? undefined)
  }

  entry(
    item: PreparedItem,
    namesAbove: PrintedNames,
    highlights?: (name: CslName) => boolean,
  ): ReturnType<EngineCalls['entry']> {
    if (highlights) return this.engine.run((calls) => calls.entry(item, namesAbove, highlights))
    return this.recall(`entry ${item.digest} ${namesAbove}`, (calls) => calls.entry(item, namesAbove))
  }

  citation(given: readonly NumberedItem[], cites: readonly CitationItem[], form: CitationForm): CitationOutput {
    const printsNumber = this.facts.citation.prints.includes('citation-number')
    const items = given.map(({ item, number }) => ({ item, number: printsNumber ? number : 0 }))
    const key = `citation ${items.map(({ item, number }) => `${item.digest} ${number}`)} ${JSON.stringify([cites, form])}`
    return this.recall(key, (calls) => calls.citation(items, cites, form))
  }
}
