import type { CslNode } from '../../model/csl-node'
import type { CslItem, CslName } from '../../model/entry'
import { type Reuse, reuseWithinJob } from '../../model/reuse'
import type { Style } from '../styles/style'
import { type Adaptation, adaptStyle } from './adapt-style'
import { localesOf } from './engine'
import type { CitationForm, EngineCalls } from './engine-calls'
import { type Area, readFacts, type StyleFacts } from './style-facts'
import { TrimmedEngine } from './trimmed-engine'
import type { Cite, Disambiguation, PrintedNames, SortArea, SortKey } from './types'
import type { NumberedWork, PlainCite, Work } from './work'

/** Printed in an entry for its number, and then replaced. It is unlikely to stand in a field. */
const ANY_NUMBER = 1_073_741_789

const formatters = new WeakMap<Style, Map<string, Formatter>>()

/** The calls of `EngineCalls` for one style, each made once. The engine is built only when a result is missing. */
export class Formatter {
  readonly reuse: Reuse
  private readonly styleDigest: string
  private readonly engine: TrimmedEngine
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

  plainCite(work: Work): PlainCite {
    return this.recall(`plain ${work.digest}`, (calls) => calls.plainCite(work.item))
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
    if (highlights) return this.engine.run((calls) => calls.entry(one, namesAbove, highlights))
    const print = (number: number): ReturnType<EngineCalls['entry']> =>
      this.recall(`entry ${one.work.digest} ${number} ${namesAbove}`, (calls) =>
        calls.entry({ ...one, number }, namesAbove),
      )
    if (!one.number) return print(0)
    // One new citation renumbers all that follow it, and their entries need not be printed again for that.
    const { marks, names } = print(ANY_NUMBER)
    const around = marks.split(`${ANY_NUMBER}`)
    return around.length === 2 ? { marks: around.join(`${one.number}`), names } : print(one.number)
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
