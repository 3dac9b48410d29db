import { CitationPrinter } from '../../csl/engine/citation-printer'
import type { Term } from '../../csl/engine/cite'
import { Processor } from '../../csl/engine/processor'
import { readField } from '../../csl/engine/read-output'
import { Fitter } from '../../csl/fitting/fit'
import type { Omission } from '../../csl/fitting/printed-nodes'
import type { StyleFacts } from '../../csl/styles/facts'
import type { Style } from '../../csl/styles/style'
import type { CslItem, Entry } from '../../model/entry'
import { partOf } from '../../model/parts'
import type { Rich } from '../../model/rich-text'
import type { Styling } from '../../model/styling'
import { sortedAlphabetically } from '../../select/selection'
import { chosenFor } from './field-choices'
import { authorsOf, titleOf, yearOf } from './fields'
import { shorthandOf } from './items'
import { inTemplate, numberTogether } from './numbers'
import { workWithout } from './omitting'

const GEM_TEMPLATE = '[$id]'

/** With `entries`, nothing is sorted and no year gets an a or b. With `lists`, no citation has to tell works apart. */
type Purpose = 'citations' | 'lists' | 'entries'

/** Works that are told apart together, in one style. A work is its index in `entries`. */
export class WorkSet {
  readonly entries: Entry[]
  readonly processor: Processor
  readonly citations: CitationPrinter
  /** That of the page. */
  readonly language: string
  readonly facts: StyleFacts
  readonly form: StyleFacts['form']
  readonly term: Term
  /** Set when numeric citations and labels take the user's form instead of the style's. */
  readonly template: string | undefined
  readonly countsDown: boolean
  /** Whether its order is that in which it was given the works. */
  readonly keepsOrder: boolean
  private readonly works: Map<Entry, number>
  /** With the user's choices, but not yet fitted to the style. */
  readonly items: CslItem[]

  /** `cited` is in order of appearance. */
  constructor(
    readonly style: Style,
    readonly styling: Styling,
    cited: readonly Entry[],
    purpose: Purpose,
  ) {
    this.facts = style.facts
    this.form = style.facts.form
    this.language = styling.lang ?? style.locale
    const numeric = this.form === 'number'
    const template = styling.citationTemplate ?? (style.name === 'ieee' ? GEM_TEMPLATE : 'style')
    this.template = numeric && template !== 'style' ? template : undefined
    const { sortKeys } = style.facts.bibliography
    const sortedByUs = numeric && styling.order === 'alphabetical' && sortKeys[0]?.isNumber !== false
    const unsorted = purpose === 'entries' || sortedByUs || (numeric && styling.order === 'appearance')
    this.countsDown = !unsorted && sortKeys.findLast(({ isNumber }) => isNumber)?.descends === true
    this.keepsOrder = !sortedByUs && !this.countsDown && (unsorted || sortKeys[0]?.isNumber !== false)
    this.entries = sortedByUs ? sortedAlphabetically(cited, (entry) => shorthandOf(entry, style, styling)) : [...cited]
    this.works = new Map(this.entries.map((entry, work) => [entry, work]))
    // A note describes a work as an entry does. Other citations, like the list's order, need every field.
    const omit = this.form === 'note' ? styling.omit : undefined
    const works = this.entries.map((entry) => workWithout(entry, chosenFor(entry, omit), style, styling))
    this.items = works.map(({ item }) => item)
    const fitted = Fitter.of(style).fit(works)
    const entriesOnly = purpose === 'entries' || this.template !== undefined
    const isCited = purpose === 'citations'
    this.processor = new Processor(fitted.style, fitted.items, { unsorted, entriesOnly, isCited })
    this.citations = new CitationPrinter(this.processor)
    this.term = this.processor.formatter.term
    numberTogether([this])
  }

  workOf(entry: Entry): number | undefined {
    return this.works.get(entry)
  }

  entryAt(work: number): Entry {
    return this.entries[work] as Entry
  }

  rankOf(work: number): number {
    return this.processor.ranks[work] as number
  }

  /** What stands for the work instead of its number or its author and year, with `bibtex-shorthands`. */
  shorthandOf(work: number): Rich | undefined {
    const markup = shorthandOf(this.entryAt(work), this.style, this.styling)
    return markup ? partOf('shorthand', readField(markup)) : undefined
  }

  takesNumber(work: number): boolean {
    return this.form !== 'number' || !this.shorthandOf(work)
  }

  /** What stands for a work in a numeric style. */
  labelOf(work: number): Rich {
    return this.shorthandOf(work) ?? partOf('citation-number', [this.processor.numeral(work, 'citation')])
  }

  yearOf(work: number): Rich {
    // In a label style, the a or b is the label's.
    const letter = this.form === 'label' ? '' : this.processor.letters.get(work)?.text
    return partOf('issued', [yearOf(this.entryAt(work).csl, this.term, letter)], 'year')
  }

  titleOf(work: number): Rich {
    return titleOf(this.items[work] as CslItem)
  }

  /** Or the title, for a work without any. */
  authorsOf(work: number): Rich {
    return authorsOf(this.items[work] as CslItem, this.term)
  }

  /** The title, authors or key, to print where the style prints nothing for a work. */
  fallback(work: number): Rich {
    return [this.titleOf(work), this.authorsOf(work)].find((text) => text.length) ?? [this.entryAt(work).key]
  }

  /** Why the style leaves the work out of its list, if it does. A number or label always needs an entry to explain it. */
  omissionOf(work: number): Omission | undefined {
    const isLabelled = this.form === 'number' || this.form === 'label' || this.shorthandOf(work)
    return isLabelled ? undefined : Fitter.of(this.style).layouts.omission(this.items[work] as CslItem)
  }

  /** The label of a work's entry, for which the style has `printed` this. */
  entryLabelOf(work: number, printed: Rich | undefined): Rich | undefined {
    if (this.template) return inTemplate(this.template, this.labelOf(work))
    const shorthand = this.shorthandOf(work)
    return printed ?? (shorthand && inTemplate(GEM_TEMPLATE, shorthand))
  }
}
