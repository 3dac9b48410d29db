import { child } from '../../model/csl-node'
import type { CslItem, CslName } from '../../model/entry'
import type { Style } from '../styles/style'
import type { Adaptation } from './adapt-style'
import { CitationPrinter } from './citation-printer'
import { Formatter } from './formatter'
import { readMarks } from './marks'
import { listOrder } from './ordering'
import { prepareItem } from './prepare-item'
import { type PrintedEntry, splitLabel } from './printed-entry'
import { type ToldApart, tellApart } from './telling-apart'
import type { PrintedNames } from './types'
import type { NumberedWork, Work } from './work'

const firstOf = (names: PrintedNames): string | false | undefined => (Array.isArray(names) ? names[0] : names)

/** 0 is a, 25 is z and 26 is aa. */
export function letters(index: number): string {
  return (index < 26 ? '' : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(97 + (index % 26))
}

/** Formats a fixed set of works in one style. A work is its index in that set. */
export class Processor {
  readonly citations: CitationPrinter
  private readonly formatter: Formatter
  private readonly works: ToldApart
  private readonly dashesRepeatedNames: boolean
  private readonly printedEntries = new Map<number, PrintedEntry>()
  private inOrder: number[] = []
  private numbers: number[] = []

  /** `items` are in order of appearance. */
  constructor(style: Style, items: readonly CslItem[], adaptation: Adaptation = {}) {
    const formatter = Formatter.of(style, adaptation)
    const prepared = items.map((item) => prepareItem(item))
    const works = prepared.map(
      (item): Work => ({
        item,
        digest: formatter.reuse.digest(JSON.stringify(item)),
        plain: undefined,
        namesakes: [],
        disambiguation: undefined,
      }),
    )
    formatter.expect(prepared)
    this.formatter = formatter
    this.works = adaptation.entriesOnly
      ? { before: works, after: works, alike: new Map() }
      : tellApart(works, formatter)
    this.dashesRepeatedNames = child(style.tree, 'bibliography')?.attrs['subsequent-author-substitute'] !== undefined
    this.citations = new CitationPrinter(formatter, this.works, (work) => this.numbers[work] as number)
    this.order = listOrder(
      this.works.before.map((work, index) => ({ work, number: index + 1 })),
      formatter,
    )
  }

  /** A work's id in a `Cite`. */
  static idOf(work: number): string {
    return `${work}`
  }

  /** The works in the order of their numbers. */
  get order(): number[] {
    return [...this.inOrder]
  }

  set order(works: readonly number[]) {
    const { countsDown } = this.formatter.facts
    this.inOrder = [...works]
    this.printedEntries.clear()
    works.forEach((work, index) => {
      this.numbers[work] = countsDown ? works.length - index : index + 1
    })
  }

  term(name: string, form = 'long', plural = false): string {
    return this.formatter.term(name, form, plural)
  }

  /** Pages such as `321-328`, shortened or written out as the style wants them. */
  pageRange(pages: string): string {
    return this.formatter.pageRange(pages.replaceAll('–', '-'))
  }

  /** The a or b that tells this work from another. */
  yearSuffix(work: number): string {
    const suffix = this.works.after[work]?.disambiguation?.year_suffix
    return suffix ? letters(Number(suffix)) : ''
  }

  private numbered(work: number): NumberedWork {
    return { work: this.works.after[work] as Work, number: this.numbers[work] as number }
  }

  /** The entries of one run of a list, where a style may print a dash for a repeated author. */
  entries(works: readonly number[], highlights?: (name: CslName) => boolean): PrintedEntry[] {
    if (!highlights && !this.dashesRepeatedNames) return works.map((work) => this.entry(work))
    let above: PrintedNames = false
    return works.map((work) => {
      const alone = this.formatter.entry(this.numbered(work), false, highlights)
      const repeats = above !== false && firstOf(above) === firstOf(alone.names)
      const { marks } = repeats ? this.formatter.entry(this.numbered(work), above, highlights) : alone
      above = alone.names || above
      return splitLabel(readMarks(marks))
    })
  }

  /** An entry as it reads with no other before it. */
  entry(work: number): PrintedEntry {
    const entry =
      this.printedEntries.get(work) ?? splitLabel(readMarks(this.formatter.entry(this.numbered(work), false).marks))
    this.printedEntries.set(work, entry)
    return entry
  }
}
