import type { PrintedEntry } from '../../csl/engine/printed-entry'
import type { Omission } from '../../csl/fitting/printed-nodes'
import { skipsList } from '../../library/controls'
import type { CslName, Entry, Library } from '../../model/entry'
import type { LocalLinks } from '../../model/environment'
import type { Job } from '../../model/job'
import {
  isOfCited,
  type ListNumbering,
  type ListRequest,
  numberingOf,
  type RenderedEntry,
  type RenderedList,
} from '../../model/list'
import { partOf } from '../../model/parts'
import { type Problem, warning } from '../../model/problem'
import { plainText, type Rich } from '../../model/rich-text'
import { type Definitions, readDefinitions } from '../../select/definitions'
import { compileSelection, nameMatcher, type Selection } from '../../select/selection'
import { didYouMean } from '../../text/nearest'
import { COMPUTED_FIELDS, fieldOf } from '../works/entry-fields'
import { EntryPrinter, type Layout, type Witness } from '../works/entry-printer'
import type { WorkSet } from '../works/work-set'
import { foldedParts, foldsOf, USUAL_DETAILS } from './entry-folds'
import { addressOf, type LinkContext, LOCAL_LINKS, linksOf, USUAL_LINKS, whyNoLink } from './entry-links'
import { type NamedField, namedFields } from './named-fields'
import { fillTemplate, linkedFieldsIn, placeholdersIn } from './template'

/** The widest spacing, in lines, that the stylesheet has a class for. */
const MOST_SPACING = 3

export type ListedEntry = PrintedEntry & Pick<RenderedEntry, 'folds'>

export interface Group {
  heading?: string
  works: number[]
}

/** One `bibliography::[]`: which works it takes, in what order, and how it prints them. */
export class List {
  readonly selection: Selection
  readonly numbering: ListNumbering | undefined
  /** The works that the plan offers it: those cited in its scope, or those that it draws from the library. */
  candidates = new Set<Entry>()
  private readonly definitions: Definitions | undefined
  private readonly highlights: ((name: CslName) => boolean) | undefined
  private readonly links: NamedField[]
  private readonly details: NamedField[]
  private readonly files: Set<string | undefined> | undefined

  constructor(
    readonly index: number,
    readonly request: ListRequest,
    private readonly job: Job,
    readonly report: (problem: Problem) => void,
    private readonly localLinks?: LocalLinks,
  ) {
    const { options, definitions, sources } = request
    const { today, caseSensitive } = job
    this.numbering = numberingOf(options)
    this.definitions = definitions && readDefinitions(definitions, today)
    this.selection = compileSelection(options, { today, caseSensitive, definitions: this.definitions })
    for (const problem of [...(this.definitions?.problems ?? []), ...this.selection.problems]) report(problem)
    this.highlights = options.highlight === undefined ? undefined : nameMatcher(options.highlight, caseSensitive)
    this.links = namedFields(options.links)
    this.details = namedFields(options.details)
    this.files = sources && new Set(sources.map((source) => job.sources[source]?.name))
  }

  get select(): string {
    return this.request.options.select ?? 'cited'
  }

  get isOfCited(): boolean {
    return isOfCited(this.request.options)
  }

  /** Whether it shows every work of its scope. */
  get holdsAll(): boolean {
    return !this.selection.filters && !this.files && (this.select === 'cited' || this.select === 'all')
  }

  accepts(entry: Entry): boolean {
    return (!this.files || this.files.has(entry.file)) && this.selection.matches(entry)
  }

  /** A publication list and a template keep every work, whatever the style would leave out. */
  private omissionOf(set: WorkSet, work: number): Omission | undefined {
    return !this.isOfCited || this.request.options.template !== undefined ? undefined : set.omissionOf(work)
  }

  /** A whole-library list would lose these without anyone noticing. */
  reportUnreadable(library: Library): void {
    for (const problem of library.unreadable()) this.report(problem)
  }

  /** `taken` has the works that other lists of its scope show. */
  arrange(set: WorkSet, taken: ReadonlySet<Entry>): Group[] {
    const listed: Entry[] = []
    // Which of its works are cited does not change the order of a list that is drawn from the library.
    const inOrder =
      !this.isOfCited && set.keepsOrder ? this.candidates : set.processor.order.map((work) => set.entryAt(work))
    for (const entry of inOrder) {
      if (!this.candidates.has(entry) || !this.accepts(entry) || skipsList(entry)) continue
      if (this.select === 'rest' && taken.has(entry)) continue
      const omission = this.omissionOf(set, set.workOf(entry) as number)
      if (!omission) listed.push(entry)
      else if (omission === 'overlooked') {
        const message = `"${entry.key}" is not listed: the style ${set.style.name} has no entry for the type ${entry.csl.type}`
        this.report(warning('unlisted-type', message, { file: entry.file, line: entry.line }))
      }
    }
    return this.selection
      .arrange(listed)
      .map(({ heading, entries }) => ({ heading, works: entries.map((entry) => set.workOf(entry) as number) }))
  }

  private templateFor(entry: Entry): string | undefined {
    const { template } = this.request.options
    if (template === undefined || template.includes('<')) return template
    return this.definitions?.template(template, entry)
  }

  /** Warns of misspelt field names in `links`, `details` and `template`, and of links that are left out. */
  checkNames(entries: readonly Entry[]): void {
    const { template } = this.request.options
    if (template === undefined && !this.links.length && !this.details.length) return
    const [links = [], details = []] = [this.links, this.details].map((named) => named.map(({ field }) => field))
    const fields = new Set(entries.flatMap((entry) => [...entry.fields.keys()]))
    const check = (kind: string, names: string[], builtIn: string[]): void => {
      for (const name of new Set(names)) {
        const hint = fields.has(name) || builtIn.includes(name) ? '' : didYouMean(name, [...fields, ...builtIn])
        if (hint) this.report(warning('unknown-field', `no listed entry has the field "${name}" for ${kind}${hint}`))
      }
    }
    check('links', links, USUAL_LINKS)
    check('details', details, USUAL_DETAILS)
    check('the template', placeholdersIn(template ?? ''), [...COMPUTED_FIELDS, ...USUAL_LINKS])
    const sets = this.definitions?.templateSets ?? []
    if (template !== undefined && !template.includes('<') && !sets.includes(template)) {
      const message = `the template "${template}" has no <placeholder> and is no set in a definitions file`
      this.report(warning('unknown-template', message + didYouMean(template, sets)))
    }
    for (const entry of entries) {
      for (const name of new Set([...links, ...linkedFieldsIn(this.templateFor(entry) ?? '')])) {
        const problem = whyNoLink(entry, name, this.linkContext(entry))
        if (problem) this.report(problem)
      }
    }
    const local = links.filter((name) => LOCAL_LINKS.includes(name))
    if (local.length && !this.job.sources.some(({ path }) => path)) {
      const message = `the links "${local}" are left out: they show local paths, so they need a library file and unsafe mode`
      this.report(warning('local-links', message))
    }
  }

  private linkContext({ file }: Entry): LinkContext {
    const libraryPath = this.job.sources.find(({ name }) => name === file)?.path
    return { libraryPath, editor: this.job.editor, localLinks: this.localLinks }
  }

  /** The entry in the list's template, if it has one. */
  private laidOut(printer: EntryPrinter, work: number, reference: Rich): Rich {
    const entry = printer.set.entryAt(work)
    const template = this.templateFor(entry)
    if (!template) return reference
    const context = printer.fieldContext(work, this.highlights)
    const filled = fillTemplate(template, {
      value: (name) => (name === 'reference' ? reference : partOf(name, fieldOf(entry, name, context), 'field')),
      address: (name) => addressOf(entry, name, this.linkContext(entry)),
    })
    return plainText(filled) ? filled : reference
  }

  print(set: WorkSet, works: readonly number[], witness?: Witness): ListedEntry[] {
    const { highlights } = this
    const { adjustments = {} } = this.request
    const printer = Object.keys(adjustments).length
      ? new EntryPrinter(set, { ...set.styling, ...adjustments })
      : EntryPrinter.of(set)
    const layout: Layout = (work, reference) => this.laidOut(printer, work, reference)
    return printer.inStyle(works, highlights, layout).map(({ label, text }, index) => {
      const work = works[index] as number
      const entry = set.entryAt(work)
      const alone = (): Rich => layout(work, printer.alone(work, layout).text)
      const links = linksOf(entry, this.links, this.linkContext(entry))
      const own = printer.appended(work, layout(work, text), alone)
      const folds = foldsOf({ printer, work, text: own }, this.details)
      witness?.({ printer, work, text: [...printer.appended(work, alone()), ...links, ...foldedParts(folds)] })
      const whole = printer.presented(work, own)
      return { label: this.showsLabels ? label : undefined, text: [...whole, ...links], ...(folds.length && { folds }) }
    })
  }

  private get showsLabels(): boolean {
    const { labels, template } = this.request.options
    if (labels !== undefined) return labels === 'true'
    // A template replaces the whole CSL form. Its entries need labels only for citations to refer to, or to be counted.
    return template === undefined || this.isOfCited || this.numbering !== undefined
  }

  appearance(set: WorkSet, hasLabels: boolean): Omit<RenderedList, 'groups'> {
    const options = set.facts.listOptions
    const isLabelled = hasLabels && (options['second-field-align'] || set.template)
    const spacing = (name: string, least: number): number | undefined => {
      const lines = Math.min(Number.parseInt(options[name] ?? '1', 10), MOST_SPACING)
      return lines >= least && lines !== 1 ? lines : undefined
    }
    return {
      layout: isLabelled ? 'labelled' : options['hanging-indent'] === 'true' ? 'hanging' : 'plain',
      lineSpacing: spacing('line-spacing', 1),
      entrySpacing: spacing('entry-spacing', 0),
    }
  }
}
