// Tells which fields of an entry a printed text holds. Parts name CSL variables, and it takes no table to get from a
// field to those: they are the variables that the work loses without that field.
import { Fitter } from '../../csl/fitting/fit'
import type { Style } from '../../csl/styles/style'
import type { CslItem, Entry } from '../../model/entry'
import { withoutMarkup } from '../../model/field-markup'
import { type FoundPart, isLabel, partsIn } from '../../model/parts'
import type { Rich } from '../../model/rich-text'
import type { Styling } from '../../model/styling'
import { workWithout } from './omitting'

/** Variables that print another one, or a form of it. */
const FORM_OF: Readonly<Record<string, string>> = {
  'title-short': 'title',
  'container-title-short': 'container-title',
  'page-first': 'page',
  event: 'event-title',
}

const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other)

export class PrintedFields {
  private readonly parts: FoundPart[]
  private readonly item: CslItem

  /** `text` was printed from the entry without the fields that `omitted` names. */
  constructor(
    private readonly entry: Entry,
    private readonly omitted: readonly string[],
    private readonly context: { style: Style; styling: Styling },
    text: Rich,
  ) {
    // A label is made from other fields, and shows none of them.
    this.parts = partsIn(text).filter((part) => part.role !== 'label' && part.role !== 'term' && !isLabel(part))
    this.item = this.itemWithout([])
  }

  private itemWithout(names: readonly string[]): CslItem {
    const { style, styling } = this.context
    const work = workWithout(this.entry, [...this.omitted, ...names], style, styling)
    return Fitter.of(style).fit([work]).items[0] as CslItem
  }

  /** The variables that hold a field. One whose value only moves to another variable without it does not. */
  variablesOf(field: string): string[] {
    const { item } = this
    const without = this.itemWithout([field.toLowerCase()])
    const changed = Object.keys({ ...item, ...without }).filter((name) => !isSame(item[name], without[name]))
    const hasMoved = (name: string): boolean => changed.some((other) => isSame(item[name], without[other]))
    return changed.filter((name) => item[name] && (name === field || !hasMoved(name)))
  }

  private prints(variable: string): boolean {
    const value = this.item[variable]
    return this.parts.some(
      ({ role, source }) =>
        role !== 'field' &&
        (source === variable ||
          FORM_OF[source] === variable ||
          // One list of names stands for "edited and translated by".
          (variable === 'translator' && source === 'editor' && isSame(value, this.item.editor))),
    )
  }

  /** Whether the field says only what a printed variable says too, as a `url` may repeat the DOI. */
  private isRepeated(field: string): boolean {
    const text = this.entry.text(field)?.replace(/^https?:\/\/(?:dx\.)?doi\.org\//, '')
    if (!text) return false
    const isTwin = (other: string): boolean =>
      other !== field && this.entry.text(other) === text && this.variablesOf(other).some((name) => this.prints(name))
    const holdsText = (value: unknown): boolean => typeof value === 'string' && withoutMarkup(value).includes(text)
    return (
      Object.entries(this.item).some(([name, value]) => holdsText(value) && this.prints(name)) ||
      this.entry.ownFields.some(isTwin)
    )
  }

  /** Whether a template, a link or `append` has printed the field by its name. */
  private isNamed(field: string): boolean {
    const names = this.parts.flatMap(({ role, source }) => (role === 'field' ? source : []))
    return names.some((name) => name === field || this.entry.ownFieldsNamed(name).includes(field))
  }

  /** `field` is one of the entry's own. */
  has(field: string): boolean {
    if (this.isNamed(field) || (/^(?:year|month|day)$/.test(field) && this.isNamed('date'))) return true
    if (field === 'date' && this.isNamed('year')) return true
    const besideYear = this.parts.filter(({ role, source }) => role === 'variable' && source === 'issued').length
    if (field === 'month' || field === 'day') return besideYear > (field === 'month' ? 0 : 1)
    const variables = this.variablesOf(field)
    // An address or a date may have been taken out of a note, whose other words still count.
    if (field === 'note' && variables.includes('note')) return this.prints('note')
    if (variables.some((variable) => this.prints(variable))) return true
    // Another field would take its place, as `eventdate` does for `date`, or `booktitle` for a book's `title`.
    const hasStandIn = variables.every((variable) => variable.endsWith('-short'))
    if (hasStandIn && (field === 'date' || field === 'year')) return this.prints('issued')
    return (hasStandIn || /^(?:url|doi)$/i.test(field)) && this.isRepeated(field)
  }
}
