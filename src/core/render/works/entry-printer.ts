import type { PrintedEntry } from '../../csl/engine/printed-entry'
import type { Variant } from '../../csl/engine/processor'
import { withoutOpenEnd } from '../../csl/engine/punctuation'
import { Fitter } from '../../csl/fitting/fit'
import type { CslName, Entry } from '../../model/entry'
import { memo, oncePer } from '../../model/memo'
import { partsIn } from '../../model/parts'
import { hasWords, type Rich } from '../../model/rich-text'
import type { Adjustments } from '../../model/styling'
import { withAppended } from './appending'
import { inItsLanguage } from './directions'
import type { FieldContext } from './entry-fields'
import { chosenFor } from './field-choices'
import { wantsSentenceCase } from './items'
import { fieldsOmitted, workWithout } from './omitting'
import { PrintedFields } from './printed-fields'
import { withMembers, withRelated } from './related'
import { withTitleLinked } from './title-link'
import { WorkSet } from './work-set'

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

const referredBy = oncePer(({ style, styling, entries }: WorkSet) => {
  const referred = new Set(entries.flatMap(({ members, related }) => [...members, ...related]))
  return new WorkSet(style, styling, [...referred], 'entries')
})

/** Prints the entries of a set with `max-names`, `omit` and `append`. Their order, numbers and letters are the set's. */
export class EntryPrinter {
  /** With the adjustments of the set's styling. A list may have its own. */
  static readonly of = oncePer((set: WorkSet) => new EntryPrinter(set, set.styling))
  private readonly descriptions = new Map<number, Description & PrintedEntry>()
  private readonly maxNames: number | undefined
  private variant: Variant | undefined
  private forReferred: EntryPrinter | undefined

  constructor(
    readonly set: WorkSet,
    private readonly adjustments: Adjustments,
  ) {
    const { maxNames } = adjustments
    this.maxNames = maxNames === 'all' ? Number.MAX_SAFE_INTEGER : maxNames === 'style' ? undefined : maxNames
  }

  omittedFrom(work: number): string[] {
    return chosenFor(this.set.entryAt(work), this.adjustments.omit)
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

  /** Some text, whatever the style made of the work. */
  private ownText(work: number, text: Rich): Rich {
    // The dash for a repeated author is no word.
    if (!hasWords(text) && !partsIn(text).some(({ role }) => role === 'names')) return this.set.fallback(work)
    return this.set.facts.endsEntriesOpen ? text : withoutOpenEnd(text)
  }

  /** Without the works that it refers to. */
  private textAlone(work: number, highlights?: Highlights): Rich {
    return this.ownText(work, (this.byEngine([work], highlights)[0] as PrintedEntry).text)
  }

  /** A work that one of the set's refers to. Only a member of a `@set` gets the fields of `append`. */
  describeReferred(entry: Entry, isMember: boolean, highlights?: Highlights): Description {
    this.forReferred ??= new EntryPrinter(referredBy(this.set), this.adjustments)
    const printer = this.forReferred
    const work = printer.set.workOf(entry) as number
    const text = printer.textAlone(work, highlights)
    return { printer, work, text: isMember ? printer.appended(work, text) : text }
  }

  /** One run of a list, with nothing appended yet, but where it must come before the text of other works. */
  inStyle(works: readonly number[], highlights?: Highlights, layout = asItIs): PrintedEntry[] {
    const { set } = this
    const print = (isMember: boolean) => (other: Entry) => this.describeReferred(other, isMember, highlights).text
    return this.byEngine(works, highlights).map((printed, at) => {
      const work = works[at] as number
      const [entry, label] = [set.entryAt(work), set.entryLabelOf(work, printed.label)]
      if (entry.members.length < 2 && !entry.related.length) return { label, text: this.ownText(work, printed.text) }
      const own = this.appended(work, printed.text, () => layout(work, this.textAlone(work)))
      const text = withMembers(this.ownText(work, own), entry, print(true))
      const namesRelated = set.items[work]?.['reviewed-title'] && !entry.csl['reviewed-title']
      const isComplete = namesRelated || this.omittedFrom(work).includes('related')
      return { label, text: isComplete ? text : withRelated(text, entry, set.style, print(false)) }
    })
  }

  /** With no other entry before it. */
  alone(work: number, layout?: Layout): PrintedEntry {
    return this.inStyle([work], undefined, layout)[0] as PrintedEntry
  }

  /** An entry's text as a page shows it. */
  presented(work: number, text: Rich): Rich {
    const { styling, language } = this.set
    const entry = this.set.entryAt(work)
    return inItsLanguage(styling.linkTitles ? withTitleLinked(text, entry) : text, entry.csl, language)
  }

  /** An entry as a page shows it outside a list. */
  describe(work: number): Description & PrintedEntry {
    return memo(this.descriptions, work, () => {
      const { label, text } = this.alone(work)
      return { printer: this, work, label, text: this.presented(work, this.appended(work, text)) }
    })
  }

  fieldContext(work: number, highlights?: Highlights): FieldContext {
    const { term, style, styling } = this.set
    const { maxNames } = this
    const isInSentenceCase = wantsSentenceCase(this.set.entryAt(work), style, styling)
    return { term, highlights, maxNames, wantsSentenceCase: isInSentenceCase }
  }

  /** `alone` gives the same text where no dash takes the place of repeated names. */
  appended(work: number, text: Rich, alone: () => Rich = () => text): Rich {
    const entry = this.set.entryAt(work)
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
