import { readField } from '../../csl/engine/marks'
import type { PrintedEntry } from '../../csl/engine/printed-entry'
import { Processor } from '../../csl/engine/processor'
import { Fitter } from '../../csl/fitting/fit'
import type { Omission } from '../../csl/fitting/printed-nodes'
import { languageOf } from '../../csl/styles/locale'
import type { Style } from '../../csl/styles/style'
import type { CslItem, Entry } from '../../model/entry'
import { hasWords, plainText, type Rich, splitAt } from '../../model/rich-text'
import type { Styling } from '../../model/styling'
import { compareAlphabetically } from '../../select/selection'
import { isRightToLeft, startsRightToLeft, withRightToLeftIsolated } from './directions'
import { shorthandOf, wantsSentenceCase, workToFit } from './items'
import { inTemplate } from './numbered'
import { authorsOf, titleOf, yearOf } from './parts'
import { type StyleTraits, traitsOf } from './style-traits'

const GEM_TEMPLATE = '[$id]'

/** Works that are numbered and told apart together, in one style. A work is its index in `entries`. */
export class WorkSet {
  readonly entries: Entry[]
  readonly processor: Processor
  readonly traits: StyleTraits
  /** Set when numeric citations and labels take the user's form instead of the style's. */
  readonly template: string | undefined
  readonly printsLocators: boolean
  readonly sortsCitations: boolean
  /** A range leaves out the works in its middle. */
  readonly collapsesRanges: boolean
  /** The works as the style sorts them. */
  readonly listOrder: readonly number[]
  private readonly works: Map<Entry, number>
  /** With the user's choices, but not yet fitted to the style. */
  private readonly items: CslItem[]
  private readonly undatedLetters: Map<number, string>
  private numbers: number[] = []

  /** `cited` is in order of appearance. With the purpose `entries`, nothing is sorted and no year gets an a or b. */
  constructor(
    readonly style: Style,
    private readonly styling: Styling,
    cited: readonly Entry[],
    purpose: 'citations' | 'entries' = 'citations',
  ) {
    this.traits = traitsOf(style)
    this.printsLocators = this.traits.printsLocators
    this.sortsCitations = this.traits.sortsCitations
    this.collapsesRanges = this.traits.collapsesRanges
    const numeric = style.form === 'number'
    const template = styling.template ?? (style.name === 'ieee' ? GEM_TEMPLATE : 'style')
    this.template = numeric && template !== 'style' ? template : undefined
    const sortedByUs = numeric && styling.order === 'alphabetical' && !this.traits.sortsByContent
    this.entries = sortedByUs ? cited.toSorted(compareAlphabetically) : [...cited]
    this.works = new Map(this.entries.map((entry, work) => [entry, work]))
    const works = this.entries.map((entry) => workToFit(entry, style, styling))
    this.items = works.map(({ item }) => item)
    const fitted = Fitter.of(style).fit(works, purpose === 'citations')
    this.undatedLetters = fitted.letters
    this.processor = new Processor(fitted.style, fitted.items, {
      unsorted: purpose === 'entries' || sortedByUs || (numeric && styling.order === 'appearance'),
      entriesOnly: purpose === 'entries' || this.template !== undefined,
    })
    this.listOrder = this.processor.order
    this.renumber([])
  }

  readonly term = (name: string, form?: string, plural?: boolean): string => this.processor.term(name, form, plural)

  workOf(entry: Entry): number | undefined {
    return this.works.get(entry)
  }

  entryAt(work: number): Entry {
    return this.entries[work] as Entry
  }

  numberOf(work: number): number {
    return this.numbers[work] as number
  }

  /** What stands for the work instead of its number or its author and year, with `bibtex-shorthands`. */
  shorthandOf(work: number): Rich | undefined {
    const markup = shorthandOf(this.entryAt(work), this.style, this.styling)
    return markup ? readField(markup) : undefined
  }

  /** Numbers the works in this order, and the rest after them. A shorthand takes no number from the others. */
  renumber(first: readonly number[]): void {
    const { order } = this.processor
    const isLast = (work: number): number => Number(this.style.form === 'number' && Boolean(this.shorthandOf(work)))
    const inOrder = [...new Set([...first, ...order])]
    const wanted = this.styling.shorthands ? inOrder.sort((a, b) => isLast(a) - isLast(b)) : inOrder
    if (wanted.some((work, index) => work !== order[index])) this.processor.order = wanted
    wanted.forEach((work, index) => {
      this.numbers[work] = index + 1
    })
  }

  yearOf(work: number): string {
    // In a label style, the a or b is the label's.
    const suffix = this.style.form === 'label' ? '' : (this.undatedLetters.get(work) ?? this.processor.yearSuffix(work))
    return yearOf(this.entryAt(work).csl, this.term, suffix)
  }

  titleOf(work: number): Rich {
    return titleOf(this.items[work] as CslItem)
  }

  /** Or the title, for a work without any. */
  authorsOf(work: number): Rich {
    return authorsOf(this.items[work] as CslItem, this.term)
  }

  wantsSentenceCase(work: number): boolean {
    return wantsSentenceCase(this.entryAt(work), this.style, this.styling)
  }

  /** The title, authors or key, to print where the style prints nothing for a work. */
  fallback(work: number): Rich {
    return [this.titleOf(work), this.authorsOf(work)].find((text) => text.length) ?? [this.entryAt(work).key]
  }

  /** Why the style leaves the work out of its list, if it does. A number or label always needs an entry to explain it. */
  omissionOf(work: number): Omission | undefined {
    const isLabelled = this.style.form === 'number' || this.style.form === 'label' || this.shorthandOf(work)
    return isLabelled ? undefined : Fitter.of(this.style).omission(this.items[work] as CslItem)
  }

  private labelOf(work: number, printed: Rich | undefined): Rich | undefined {
    const shorthand = this.shorthandOf(work)
    if (this.template) return inTemplate(this.template, shorthand ?? [`${this.numberOf(work)}`])
    return printed ?? (shorthand && inTemplate(GEM_TEMPLATE, shorthand))
  }

  /** A style may count on a field that the work lacks, and then ends the entry with the comma that leads up to it. */
  private ended(text: Rich): Rich {
    const [mark = '', stop = '', quote = ''] = /(\.?)[,;]\.?([”’]?)$/.exec(plainText(text)) ?? []
    if (!mark || this.traits.endsEntriesOpen) return text
    return [...splitAt(text, plainText(text).length - mark.length + stop.length)[0], `${stop ? '' : '.'}${quote}`]
  }

  /** A printed entry with its final label, and with some text whatever the style made of it. */
  completed(work: number, { label, text }: PrintedEntry): PrintedEntry {
    const dash = this.traits.listOptions['subsequent-author-substitute']?.trim()
    const saysSomething = hasWords(text) || (dash && plainText(text).includes(dash))
    return { label: this.labelOf(work, label), text: saysSomething ? this.ended(text) : this.fallback(work) }
  }

  /** Text about these works, with what runs from right to left set apart. */
  isolated(text: Rich, works: () => readonly number[]): Rich {
    if (isRightToLeft(this.styling.lang ?? this.style.locale)) return text
    return withRightToLeftIsolated(text, () => works().map((work) => this.items[work] as CslItem))
  }

  /** An entry's text, marked where its language or direction is not that of the page. */
  inItsLanguage(work: number, text: Rich): Rich {
    const page = this.styling.lang ?? this.style.locale
    const { language } = this.entryAt(work).csl
    const isOther = typeof language === 'string' && ![languageOf(page), 'und'].includes(languageOf(language))
    const tag = isOther ? language : undefined
    const direction = isRightToLeft(page) && !startsRightToLeft(plainText(text)) ? 'ltr' : undefined
    const children = direction
      ? withRightToLeftIsolated(text, () => [this.items[work] as CslItem])
      : this.isolated(text, () => [work])
    return tag || direction ? [{ kind: 'language', tag, direction, children }] : children
  }

  entryAlone(work: number): PrintedEntry {
    const { label, text } = this.completed(work, this.processor.entry(work))
    return { label, text: this.inItsLanguage(work, text) }
  }
}
