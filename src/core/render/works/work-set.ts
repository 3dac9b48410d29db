import type { PrintedEntry } from '../../csl/engine/printed-entry'
import { Processor } from '../../csl/engine/processor'
import type { Style } from '../../csl/styles/style'
import { type CslNode, child, elements, macrosOf, reachable, textOf } from '../../model/csl-node'
import type { CslItem, Entry } from '../../model/entry'
import { hasWords, type Rich } from '../../model/rich-text'
import type { Styling } from '../../model/styling'
import { compareAlphabetically } from '../../select/selection'
import { alphaLabel, standInName } from './alpha-label'
import { inTemplate } from './numbered'
import { authorsOf, titleOf, yearOf } from './parts'

const GEM_TEMPLATE = '[$id]'
/** Few styles print these, so an entry converts them only when they are asked for by name. */
const LONG_FIELDS = ['abstract', 'annote', 'keyword']

function uses(style: Style, part: CslNode | undefined, variable: string): boolean {
  return reachable(part, macrosOf(style.tree)).some(
    ({ name, attrs }) => !name.endsWith('if') && attrs.variable === variable,
  )
}

function sortsByContent(style: Style): boolean {
  const [firstKey] = elements(child(child(style.tree, 'bibliography'), 'sort'))
  return firstKey !== undefined && !uses(style, firstKey, 'citation-number')
}

function itemsFor(style: Style, entries: readonly Entry[]): CslItem[] {
  const isClassic = textOf(child(child(style.tree, 'info'), 'id')).startsWith('asciidoctor-bibtex:')
  const labelOf = style.form === 'label' ? alphaLabel : standInName
  const extras = LONG_FIELDS.filter((variable) => uses(style, style.tree, variable))
  return entries.map((entry) => {
    const item: CslItem = { ...(isClassic && { 'citation-label': labelOf(entry) }), ...entry.csl }
    for (const variable of extras) if (entry.csl[variable]) item[variable] = entry.csl[variable]
    return item
  })
}

/** Works that are numbered and told apart together, in one style. A work is its index in `entries`. */
export class WorkSet {
  readonly entries: Entry[]
  readonly processor: Processor
  /** Set when numeric citations and labels take the user's form instead of the style's. */
  readonly template: string | undefined
  readonly printsLocators: boolean
  readonly sortsCitations: boolean
  /** A range leaves out the works in its middle. */
  readonly collapsesRanges: boolean
  private readonly works: Map<Entry, number>
  private numbers: number[] = []

  /** `cited` is in order of appearance. With the purpose `entries`, nothing is sorted and no year gets an a or b. */
  constructor(
    readonly style: Style,
    styling: Styling,
    cited: readonly Entry[],
    purpose: 'citations' | 'entries' = 'citations',
  ) {
    const numeric = style.form === 'number'
    const template = styling.template ?? (style.name === 'ieee' ? GEM_TEMPLATE : 'style')
    this.template = numeric && template !== 'style' ? template : undefined
    const sortedByUs = numeric && styling.order === 'alphabetical' && !sortsByContent(style)
    this.entries = sortedByUs ? cited.toSorted(compareAlphabetically) : [...cited]
    this.works = new Map(this.entries.map((entry, work) => [entry, work]))
    this.processor = new Processor(style, itemsFor(style, this.entries), {
      unsorted: purpose === 'entries' || sortedByUs || (numeric && styling.order === 'appearance'),
      entriesOnly: purpose === 'entries' || this.template !== undefined,
    })
    const citation = child(style.tree, 'citation')
    this.printsLocators = uses(style, citation, 'locator')
    this.sortsCitations = child(citation, 'sort') !== undefined
    this.collapsesRanges = /^(?:citation-number|year-suffix-ranged)$/.test(citation?.attrs.collapse ?? '')
    this.count()
  }

  private count(): void {
    this.numbers = []
    this.processor.order.forEach((work, index) => {
      this.numbers[work] = index + 1
    })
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

  /** Numbers the works in this order, and the rest after them. */
  renumber(first: readonly number[]): void {
    const { order } = this.processor
    const wanted = [...new Set([...first, ...order])]
    if (wanted.every((work, index) => work === order[index])) return
    this.processor.order = wanted
    this.count()
  }

  yearOf(work: number): string {
    // In a label style, the a or b is the label's.
    const suffix = this.style.form === 'label' ? '' : this.processor.yearSuffix(work)
    return yearOf(this.entryAt(work).csl, this.term, suffix)
  }

  /** The title, authors or key, to print where the style prints nothing for a work. */
  fallback(work: number): Rich {
    const { csl, key } = this.entryAt(work)
    return [titleOf(csl), authorsOf(csl, this.term)].find((text) => text.length) ?? [key]
  }

  /** A printed entry with the template's label, and with some text whatever the style made of it. */
  completed(work: number, { label, text }: PrintedEntry): PrintedEntry {
    return {
      label: this.template ? inTemplate(this.template, [`${this.numberOf(work)}`]) : label,
      text: hasWords(text) ? text : this.fallback(work),
    }
  }

  entryAlone(work: number): PrintedEntry {
    return this.completed(work, this.processor.entry(work))
  }
}
