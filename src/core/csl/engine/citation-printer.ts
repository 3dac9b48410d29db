import { FREE_LOCATOR, unseal, withoutMarkers } from '../../model/markers'
import { joined, plainText, type Rich, trimmed } from '../../model/rich-text'
import { mapWorks, withAffixesOutside } from '../../model/work-nodes'
import type { CitationForm } from './engine-calls'
import type { Formatter } from './formatter'
import { readMarks, unlabelFreeLocators } from './marks'
import { citationOrder } from './ordering'
import { IBID, Positions } from './positions'
import { type ToldApart, withDisambiguation } from './telling-apart'
import type { Cite, Disambiguation } from './types'
import type { NumberedWork, Work } from './work'

export interface CiteOptions extends CitationForm {
  /** The number of the footnote that holds the citation, or 0. */
  note?: number
  unsorted?: boolean
  /** The cites have their positions already. */
  positioned?: boolean
}

interface Printed {
  text: Rich
  /** The lists of names in it by which citeproc would group it with a neighbour. */
  names: (string | false)[]
}

const NOTHING_PRINTED = /\[(?:NO_PRINTED_FORM|CSL STYLE ERROR)/

const withoutLocator = ({ locator: _locator, label: _label, ...cite }: Cite): Cite => cite

/** Prints the citations of one set of works, in reading order. */
export class CitationPrinter {
  private positions: Positions
  private readonly printedAlone = new Map<string, Printed>()

  constructor(
    private readonly formatter: Formatter,
    private readonly works: ToldApart,
    private readonly numberOf: (work: number) => number,
  ) {
    this.positions = new Positions(formatter.facts.nearNoteDistance)
  }

  get affixes(): { prefix: string; suffix: string } {
    return this.formatter.facts.affixes
  }

  /** Forgets what has been cited, as at the top of a page. */
  restartPositions(): void {
    this.positions = new Positions(this.formatter.facts.nearNoteDistance)
  }

  assignPositions(cites: readonly Cite[], note: number): void {
    if (this.formatter.facts.testsPosition) this.positions.assign(cites, note)
  }

  /** One citation, with a `work` node around what each work printed. Empty if the style prints nothing. */
  cite(cites: readonly Cite[], { note = 0, unsorted, positioned, withoutFullStop, andAsWord }: CiteOptions = {}): Rich {
    const order = unsorted
      ? [...cites.keys()]
      : citationOrder(
          cites.map((cite) => this.workOf(cite)),
          this.formatter,
        )
    const sorted = order.map((index) => ({ ...(cites[index] as Cite) }))
    if (!positioned) this.assignPositions(sorted, note)
    const form = { withoutFullStop: (withoutFullStop && this.affixes.suffix === '.') || undefined, andAsWord }
    const kept = sorted.map((cite) =>
      this.losesLocator(cite, form)
        ? { ...withoutLocator(cite), suffix: `${cite.locatorAsSuffix}${cite.suffix ?? ''}` }
        : cite,
    )
    return this.sumOfParts(kept, form) ?? this.print(kept, form).text
  }

  private workOf(cite: Cite): NumberedWork {
    const index = Number(cite.id)
    const pointsBack = cite['first-reference-note-number'] && this.formatter.facts.pointsToFirstNote
    const work = (pointsBack && this.toldApartByNote(index)) || (this.works.after[index] as Work)
    return { work, number: this.numberOf(index) }
  }

  /** "Ash, above n 3" needs no title to tell it from another work of Ash's, unless note 3 cites that too. */
  private toldApartByNote(index: number): Work | undefined {
    const { before, after, alike } = this.works
    const group = alike.get(index)
    if (!group) return undefined
    const own = this.positions.firstNoteOf(`${index}`)
    const notes = group.map((other, at) => (this.positions.firstNoteOf(`${other}`) === own ? 1 : at + 2))
    const results = this.formatter.tellApart(
      group.map((other) => before[other] as Work),
      notes,
    )
    // The letter after the year is the list's.
    const year_suffix = after[index]?.disambiguation?.year_suffix ?? false
    const result = { ...(results[group.indexOf(index)] as Disambiguation), year_suffix }
    return withDisambiguation(before[index] as Work, result, this.formatter)
  }

  /** Some styles print a locator only for some types of work, and the author's is not to be lost. */
  private losesLocator(cite: Cite, form: CitationForm): boolean {
    if (cite.locator === undefined || cite.locatorAsSuffix === undefined || cite.position === IBID) return false
    // A style may shorten the end of a range, and the start may also be part of a year or a title.
    const typed = withoutMarkers(unseal(cite.locator)).toLowerCase()
    const start = /[\p{L}\p{N}]+/u.exec(typed)?.[0] ?? typed
    const timesIn = (one: Cite): number =>
      plainText(this.print([one], form).text)
        .toLowerCase()
        .split(start).length - 1
    const times = timesIn(cite)
    return times === 0 || times <= timesIn(withoutLocator(cite))
  }

  /** Works recur far more often than whole citations do, so where it is safe, a citation is put together from them. */
  private sumOfParts(cites: readonly Cite[], form: CitationForm): Rich | undefined {
    const { isAdditive, delimiter } = this.formatter.facts
    const hasMore = (cite: Cite): unknown => cite.prefix || cite.suffix || cite['suppress-author']
    if (cites.length < 2 || !isAdditive || cites.some(hasMore)) return undefined
    const parts = cites.map((cite) => this.print([cite], form))
    const names = parts.flatMap((part) => [...new Set(part.names)])
    const isPlain = ({ text, names: own }: Printed): boolean =>
      own.length > 0 &&
      own.every(Boolean) &&
      text.length === 3 &&
      /^\([\p{L}\p{N}].*[\p{L}\p{N}]\)$/u.test(plainText(text))
    if (new Set(names).size < names.length || !parts.every(isPlain)) return undefined
    return [
      '(',
      ...joined(
        parts.map(({ text }) => text.slice(1, 2)),
        delimiter,
      ),
      ')',
    ]
  }

  /** A work alone is printed again and again: as a citation, as a part of one, and to see if its locator shows. */
  private print(cites: readonly Cite[], form: CitationForm): Printed {
    const [only] = cites
    if (!only || cites.length > 1) return this.printAnew(cites, form)
    const { work, number } = this.workOf(only)
    const key = `${work.digest} ${number} ${form.withoutFullStop} ${form.andAsWord} ${JSON.stringify(only)}`
    const printed = this.printedAlone.get(key) ?? this.printAnew(cites, form)
    this.printedAlone.set(key, printed)
    return printed
  }

  private printAnew(cites: readonly Cite[], form: CitationForm): Printed {
    const ids = [...new Set(cites.map(({ id }) => id))]
    const works = ids.map((id) => this.workOf(cites.find((cite) => cite.id === id) as Cite))
    const local = cites.map(({ locatorAsSuffix: _unused, ...cite }) => ({ ...cite, id: `${ids.indexOf(cite.id)}` }))
    const { marks, names } = this.formatter.citation(works, local, form)
    if (NOTHING_PRINTED.test(marks)) return { text: [], names }
    const text = trimmed(withAffixesOutside(readMarks(this.withoutPageLabels(marks)), this.affixes))
    return { text: mapWorks(text, (node) => [{ ...node, entry: Number(ids[node.entry]) }]), names }
  }

  private withoutPageLabels(marks: string): string {
    if (!marks.includes(FREE_LOCATOR)) return marks
    const terms = ['long', 'short'].flatMap((form) =>
      [false, true].map((plural) => this.formatter.term('page', form, plural)),
    )
    return unlabelFreeLocators(marks, terms)
  }
}
