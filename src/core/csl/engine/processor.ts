import { type CslItem, type CslName, creatorsOf, creatorsVariable } from '../../model/entry'
import type { WorkNumber } from '../../model/list'
import { memo } from '../../model/memo'
import { OWN_DATES, partsIn } from '../../model/parts'
import { mapNodes, type Rich } from '../../model/rich-text'
import type { Area } from '../styles/facts'
import type { Style } from '../styles/style'
import type { Adaptation } from './adapt-style'
import { Formatter } from './formatter'
import { dateShownIn, type Letter, letterAt, withDateAtEnd, withLetter, withLetterJoined } from './letters'
import { listOrder } from './ordering'
import { SUBSEQUENT } from './positions'
import { changed, type PreparedItem, prepared } from './prepared-item'
import { type PrintedEntry, splitLabel } from './printed-entry'
import { withoutSecondStop } from './punctuation'
import { readOutput } from './read-output'
import { sortedAs } from './sorted-as'
import { type ToldApart, tellApart } from './telling-apart'
import type { PrintedNames } from './types'

const firstOf = (names: PrintedNames): string | false | undefined => (Array.isArray(names) ? names[0] : names)

/**
 * What two entries must share for a dash, beyond the names that citeproc compares: signs such as the star in "Ash*"
 * and, where the dash stands for the whole list of names, an "et al.".
 */
function hiddenByDash(item: CslItem, entry: Rich, rule = 'complete-all'): string {
  const creators = creatorsOf(item)
  const shown = partsIn(entry).filter(({ role, source }) => role === 'name' && source === creatorsVariable(item))
  const signs = creators
    .slice(0, shown.length)
    .flatMap(({ marks }, at) => (marks?.before || marks?.after ? [at, marks.before, marks.after] : []))
  return `${signs} ${rule === 'complete-all' && shown.length < creators.length}`
}

/** What a set of works is printed for. */
interface Use extends Omit<Adaptation, 'addsLetters' | 'maxNames'> {
  /** Citations have to lead to one entry each, which a list alone does not. */
  isCited?: boolean
}

/** Another way to print the entries of the same works. */
export interface Variant {
  formatter: Formatter
  items: readonly PreparedItem[]
}

/** Prints a fixed set of works in one style. A work is its index in that set. */
export class Processor {
  readonly formatter: Formatter
  readonly items: ToldApart
  /** The works as the style sorts its list. */
  readonly order: readonly number[]
  /** Each work's number, which the caller gives once it has arranged its lists. */
  numbers: readonly WorkNumber[] = []
  /** What citations sort by and citeproc takes for the numbers. Two are neighbours only if a range may join them. */
  ranks: readonly number[] = []
  readonly letters = new Map<number, Letter>()
  /** An entry is asked for twice: for its list, and for its citations' tooltip. */
  private readonly printed = new Map<string, PrintedEntry>()

  /** `given` is in order of appearance. */
  constructor(style: Style, given: readonly CslItem[], { isCited, ...adaptation }: Use = {}) {
    const addsLetters = (isCited && style.facts.forgetsLetters) || undefined
    const formatter = Formatter.of(style, { ...adaptation, addsLetters })
    const items = given.map((item) => prepared(item, formatter.reuse))
    formatter.expect(items.flatMap(({ csl }) => (csl.sorting ? [csl, sortedAs(csl)] : csl)))
    this.formatter = formatter
    this.items = adaptation.entriesOnly
      ? { before: items, after: items, alike: new Map() }
      : tellApart(items, formatter)
    this.order = listOrder(this.items.before, formatter)
    this.findLetters(isCited)
  }

  /** A work's number as the style writes it. */
  numeral(work: number, area: Area): string {
    const { prefix, value } = this.numbers[work] as WorkNumber
    return prefix + this.formatter.numeral(value, this.formatter.style.facts[area].numberForm)
  }

  /** Where a style prints nothing for a missing date, "n.d." becomes the work's date, so that a letter can follow it. */
  private findLetters(isCited?: boolean): void {
    const { formatter, letters } = this
    const { after, alike } = this.items
    const position = formatter.facts.testsPosition ? SUBSEQUENT : undefined
    const dateOf = (work: number): string | undefined => {
      const alone = [{ item: after[work] as PreparedItem, number: 0 }]
      return dateShownIn(readOutput(formatter.citation(alone, [{ position, id: '0' }], {}).output))
    }
    for (const work of alike.keys()) {
      const index = after[work]?.disambiguation?.year_suffix
      const isOursToPlace = isCited || !after[work]?.csl.issued
      if (index) letters.set(work, { text: letterAt(Number(index)), follows: isOursToPlace ? dateOf(work) : undefined })
    }
    const unplaced = [...letters].filter(([work, { follows }]) => {
      const item = after[work] as PreparedItem
      if (item.csl.issued || follows === 'accessed') return false
      if (!follows) return formatter.facts.form === 'author'
      return !OWN_DATES.includes(dateShownIn(readOutput(formatter.entry(item, false).output)) ?? '')
    })
    if (!unplaced.length) return
    const issued = { literal: formatter.term('no date', 'short') }
    const undated = [...after]
    for (const [work] of unplaced) {
      const item = undated[work] as PreparedItem
      after[work] = changed(item, { csl: { ...item.csl, issued } }, issued.literal, formatter.reuse)
    }
    formatter.expect(after.map(({ csl }) => csl))
    for (const [work, letter] of unplaced) {
      const follows = dateOf(work)
      if (follows) letter.follows = follows
      else after[work] = undated[work] as PreparedItem
    }
  }

  /** What citeproc printed of a work, with its number and its letter put right. */
  finished(work: number, printed: Rich, area: Area): Rich {
    const numbered = this.formatter.facts[area].prints.includes('citation-number')
      ? mapNodes(printed, 'part', (part) => [
          part.source === 'citation-number' ? { ...part, children: [this.numeral(work, area)] } : part,
        ])
      : printed
    const letter = this.letters.get(work)
    if (!letter) return numbered
    const { csl } = this.items.after[work] as PreparedItem
    const lettered = withoutSecondStop(withLetter(numbered, letter, csl, area))
    if (area === 'citation' || !letter.follows) return lettered
    const date = csl.issued?.literal ?? csl.issued?.['date-parts']?.[0]?.[0] ?? this.formatter.term('no date', 'short')
    return withDateAtEnd(lettered, withLetterJoined(`${date}`, letter.text))
  }

  /** `given` has the same works with other fields. They stay told apart as they are. */
  variant(style: Style, given: readonly CslItem[], maxNames?: number): Variant {
    const formatter = Formatter.of(style, { ...this.formatter.adaptation, maxNames })
    const items = given.map((item, work) => {
      const [before, after] = [this.items.before[work], this.items.after[work]] as [PreparedItem, PreparedItem]
      // See `findLetters`.
      const noDate = before.csl.issued ? undefined : after.csl.issued
      const { csl, digest } = prepared(noDate ? { ...item, issued: noDate } : item, formatter.reuse)
      // citeproc would print at least as many names as the work's cites have.
      const told = after.disambiguation
      const disambiguation = maxNames && told ? { ...told, names: [] } : told
      return changed(after, { csl, disambiguation }, digest, formatter.reuse)
    })
    formatter.expect(items.map(({ csl }) => csl))
    return { formatter, items }
  }

  private entryFrom(work: number, { output }: { output: string }): PrintedEntry {
    return memo(this.printed, `${work} ${output}`, () =>
      splitLabel(this.finished(work, readOutput(output), 'bibliography')),
    )
  }

  /** The entries of one run of a list, where a style may print a dash for a repeated author. */
  entries(works: readonly number[], highlights?: (name: CslName) => boolean, variant?: Variant): PrintedEntry[] {
    const { formatter, items } = variant ?? { formatter: this.formatter, items: this.items.after }
    const { listOptions } = this.formatter.facts
    const dashesRepeatedNames = 'subsequent-author-substitute' in listOptions
    let above: PrintedNames = false
    let hiddenAbove = ''
    return works.map((work) => {
      const item = items[work] as PreparedItem
      const alone = formatter.entry(item, false, highlights)
      const hidden = dashesRepeatedNames
        ? hiddenByDash(item.csl, this.entryFrom(work, alone).text, listOptions['subsequent-author-substitute-rule'])
        : ''
      const repeats =
        dashesRepeatedNames && above !== false && firstOf(above) === firstOf(alone.names) && hidden === hiddenAbove
      hiddenAbove = hidden
      const printed = repeats ? formatter.entry(item, above, highlights) : alone
      above = alone.names || above
      return this.entryFrom(work, printed)
    })
  }
}
