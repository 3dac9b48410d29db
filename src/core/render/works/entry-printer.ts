import type { PrintedEntry } from '../../csl/engine/printed-entry'
import type { Processor, Variant } from '../../csl/engine/processor'
import { Fitter } from '../../csl/fitting/fit'
import type { Style } from '../../csl/styles/style'
import type { CslName, Entry } from '../../model/entry'
import type { Rich } from '../../model/rich-text'
import type { Adjustments, Styling } from '../../model/styling'
import { withAppended } from './appending'
import type { FieldContext } from './entry-fields'
import { chosenFor } from './field-choices'
import { wantsSentenceCase } from './items'
import { fieldsOmitted, workWithout } from './omitting'
import { PrintedFields } from './printed-fields'

/** What it needs of a `WorkSet`. */
interface Works {
  entries: readonly Entry[]
  processor: Processor
  style: Style
  styling: Styling
  referred: Works
  ownText(work: number, printed: PrintedEntry): Rich
  completed(
    work: number,
    printed: PrintedEntry,
    referredText: (entry: Entry) => Rich,
    omitsRelated: boolean,
  ): PrintedEntry
}

/** A work as the page describes it in full: in a list, a note, a `fullcite` or a `bibitem`. */
export interface Description {
  printer: EntryPrinter
  work: number
  /** With its parts. */
  text: Rich
}

/** Sees each description before its parts are dropped. A conversion has none. */
export type Witness = (description: Description) => void

type Highlights = (name: CslName) => boolean

/** Puts the style's text of a work into a list's template, which may print further fields. */
export type Layout = (work: number, reference: Rich) => Rich

const asItIs: Layout = (_, reference) => reference

/** Prints the entries of a set with `max-names`, `omit` and `append`. Their order, numbers and letters are the set's. */
export class EntryPrinter {
  private readonly maxNames: number | undefined
  private variant: Variant | undefined
  private forReferred: EntryPrinter | undefined

  constructor(
    readonly set: Works,
    private readonly adjustments: Adjustments,
  ) {
    const { maxNames } = adjustments
    this.maxNames = maxNames === 'all' ? Number.MAX_SAFE_INTEGER : maxNames === 'style' ? undefined : maxNames
  }

  entryAt(work: number): Entry {
    return this.set.entries[work] as Entry
  }

  omittedFrom(work: number): string[] {
    return chosenFor(this.entryAt(work), this.adjustments.omit)
  }

  private findVariant(): Variant | undefined {
    const { entries, style, styling } = this.set
    const { maxNames } = this
    // An empty `omit` counts too, since the set itself may lack what the document omits.
    if (!maxNames && !this.adjustments.omit) return undefined
    const works = entries.map((entry, work) => workWithout(entry, this.omittedFrom(work), style, styling))
    const fitted = Fitter.of(style).fit(works)
    return this.set.processor.variant(fitted.style, fitted.items, maxNames)
  }

  private byEngine(works: readonly number[], highlights?: Highlights): PrintedEntry[] {
    this.variant ??= this.findVariant()
    const { processor, style } = this.set
    const printed = processor.entries(works, highlights, this.variant)
    if (!this.variant || style.facts.form !== 'label') return printed
    // A label such as "AB01" is made of fields that may be omitted.
    const whole = processor.entries(works)
    return printed.map(({ text }, at) => ({ label: whole[at]?.label, text }))
  }

  private ownText(work: number, highlights?: Highlights): Rich {
    return this.set.ownText(work, this.byEngine([work], highlights)[0] as PrintedEntry)
  }

  /** A work that one of the set's refers to, without those that it refers to in turn. */
  private describeReferred(entry: Entry, highlights?: Highlights): Description {
    this.forReferred ??= new EntryPrinter(this.set.referred, this.adjustments)
    const printer = this.forReferred
    const work = printer.set.entries.indexOf(entry)
    return { printer, work, text: printer.ownText(work, highlights) }
  }

  describeMember(entry: Entry, highlights?: Highlights): Description {
    const { printer, work, text } = this.describeReferred(entry, highlights)
    return { printer, work, text: printer.appended(work, text) }
  }

  /** One run of a list, with nothing appended yet, but where it must come before the text of other works. */
  inStyle(works: readonly number[], highlights?: Highlights, layout = asItIs): PrintedEntry[] {
    return this.byEngine(works, highlights).map((printed, at) => {
      const work = works[at] as number
      const { members, related } = this.entryAt(work)
      const referredText = (entry: Entry): Rich =>
        (members.includes(entry) ? this.describeMember(entry, highlights) : this.describeReferred(entry, highlights))
          .text
      const refers = members.length > 1 || related.length > 0
      const text = refers ? this.appended(work, printed.text, () => layout(work, this.ownText(work))) : printed.text
      return this.set.completed(
        work,
        { ...printed, text },
        referredText,
        refers && this.omittedFrom(work).includes('related'),
      )
    })
  }

  alone(work: number, layout?: Layout): PrintedEntry {
    return this.inStyle([work], undefined, layout)[0] as PrintedEntry
  }

  fieldContext(work: number, highlights?: Highlights): FieldContext {
    const { processor, style, styling } = this.set
    const { maxNames } = this
    const isInSentenceCase = wantsSentenceCase(this.entryAt(work), style, styling)
    return { term: processor.term, highlights, maxNames, wantsSentenceCase: isInSentenceCase }
  }

  /** `alone` gives the same text where no dash takes the place of repeated names. */
  appended(work: number, text: Rich, alone: () => Rich = () => text): Rich {
    const entry = this.entryAt(work)
    const chosen = chosenFor(entry, this.adjustments.append).filter((name) => entry.ownFieldsNamed(name).length)
    if (!chosen.length) return text
    const omitted = this.omittedFrom(work)
    const printed = new PrintedFields(entry, omitted, this.set, alone())
    const done = new Set(fieldsOmitted(entry, omitted))
    const missing = chosen.filter((name) => {
      const fields = entry.ownFieldsNamed(name)
      const isMissing = !fields.some((field) => done.has(field) || printed.has(field))
      for (const field of fields) done.add(field)
      return isMissing
    })
    return withAppended(text, entry, missing, this.fieldContext(work))
  }
}
