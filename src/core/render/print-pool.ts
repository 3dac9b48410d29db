import type { Standing } from '../csl/engine/positions'
import type { CitationRequest, RenderedCitation } from '../model/citation'
import { citesIn, narrowedToLead } from '../model/cites'
import type { Entry } from '../model/entry'
import type { Job, Rendered, Report } from '../model/job'
import { NUMBERING_OPTIONS, type RenderedEntry } from '../model/list'
import { type FoundPart, isLabel, partsIn, withoutParts } from '../model/parts'
import { warning } from '../model/problem'
import { mapNodes, plainText, type Rich } from '../model/rich-text'
import { printCitation } from './citations/citation'
import type { Resolved } from './citations/keys'
import { lookalikeCheck } from './citations/lookalikes'
import type { Group, List, ListedEntry } from './lists/list'
import type { Pool } from './plan'
import { contextObjectOf } from './works/coins'
import { isolatedOn } from './works/directions'
import { EntryPrinter, type Witness } from './works/entry-printer'
import { numberTogether } from './works/numbers'
import type { WorkSet } from './works/work-set'

/** A shorthand such as "ISO 690" means something without a list. */
const needsList = (part: FoundPart): boolean => isLabel(part) && part.source !== 'shorthand'

const entriesIn = (set: WorkSet, groups: readonly Group[]): Entry[] =>
  groups.flatMap(({ works }) => works.map((work) => set.entryAt(work)))

/** Prints a pool's lists and then its citations into the result. */
export class PoolPrinter {
  /** For each work, the index in the result of the entry that its citations point to. */
  readonly targets = new Map<Entry, number>()
  /** For each work, the first of the pool's lists that shows it. */
  readonly listed = new Map<Entry, List>()

  constructor(
    readonly pool: Pool,
    readonly set: WorkSet,
    private readonly result: Rendered,
    private readonly report: Report,
    private readonly witness?: Witness,
  ) {}

  takesNumber(entry: Entry): boolean {
    return this.set.takesNumber(this.set.workOf(entry) as number)
  }

  /** A work's number or shorthand, in a numeric style. */
  bareLabelOf(entry: Entry): string | undefined {
    const { set } = this
    return set.form === 'number' ? plainText(set.labelOf(set.workOf(entry) as number)) : undefined
  }

  private addEntry(work: number, { label, text, folds }: ListedEntry, list?: number): number {
    const { set, result } = this
    const entry = set.entryAt(work)
    const reftext = plainText(label ?? [...set.authorsOf(work), ' ', ...set.yearOf(work)]).trim()
    const printed = {
      label: label && withoutParts(label),
      bareLabel: label && this.bareLabelOf(entry),
      text: withoutParts(text),
      ...(folds && { folds }),
      ...(set.styling.metadata && !this.targets.has(entry) && { coins: contextObjectOf(entry.csl) }),
    }
    const index = result.entries.push({ key: entry.key, list, ...printed, reftext }) - 1
    if (!this.targets.has(entry)) this.targets.set(entry, index)
    return index
  }

  printList(list: List, groups: readonly Group[]): void {
    const { set, result } = this
    const shown = entriesIn(set, groups)
    list.checkNames(shown)
    for (const entry of shown) if (!this.listed.has(entry)) this.listed.set(entry, list)
    const printed = groups.map(({ heading, works }) => ({
      heading,
      entries: list
        .print(set, works, this.witness)
        .map((entry, index) => this.addEntry(works[index] as number, entry, list.index)),
    }))
    const hasLabels = printed.some(({ entries }) => entries.some((entry) => result.entries[entry]?.label))
    result.lists[list.index] = { groups: printed, ...list.appearance(set, hasLabels) }
  }

  /** Gives an entry that citations point to what they show of it. */
  private markCited(entry: RenderedEntry, work: number): void {
    if (entry.tooltip !== undefined) return
    const { text } = EntryPrinter.of(this.set).describe(work)
    entry.tooltip = plainText(text)
    const mayHaveDash = 'subsequent-author-substitute' in this.set.facts.listOptions
    if (mayHaveDash && !plainText(entry.text).startsWith(entry.tooltip)) entry.alone = withoutParts(text)
  }

  /** Each cite then holds the index of its entry, which may stand in the list of one of the `neighbours`. */
  private linked(
    { text, raisedAt, note }: RenderedCitation,
    neighbours: readonly PoolPrinter[],
    isNote: boolean,
  ): RenderedCitation {
    const { set } = this
    const link = (printed: Rich): Rich =>
      withoutParts(
        mapNodes(isolatedOn(set.language, printed), 'cite', (cite) => {
          const entry = set.entryAt(cite.entry)
          const listed = [this, ...neighbours].find(({ targets }) => targets.has(entry))?.targets.get(entry)
          const index = listed ?? this.addEntry(cite.entry, EntryPrinter.of(set).describe(cite.entry))
          this.markCited(this.result.entries[index] as RenderedEntry, cite.entry)
          const own = { ...cite, entry: index, ...(partsIn(cite.children).some(needsList) && { needsList: true }) }
          return isNote ? narrowedToLead(own) : [own]
        }),
      )
    if (raisedAt === undefined) return { text: link(text), ...(note && { note: link(note) }) }
    const lead = link(text.slice(0, raisedAt))
    return { text: [...lead, ...link(text.slice(raisedAt))], raisedAt: lead.length }
  }

  private printsNote({ name }: CitationRequest): boolean {
    return this.set.form === 'note' && !/^(?:fullcite|cite(?:author|title|year))/.test(name)
  }

  private showTo(
    witness: Witness,
    request: CitationRequest,
    { cited }: Resolved,
    { text, note = [] }: RenderedCitation,
  ): void {
    const printer = EntryPrinter.of(this.set)
    if (request.name === 'fullcite')
      for (const { entry } of cited) witness(printer.describe(this.set.workOf(entry) as number))
    else if (this.printsNote(request))
      for (const { entry, children } of citesIn([...text, ...note])) witness({ printer, work: entry, text: children })
  }

  printCitations(
    job: Job,
    resolved: readonly Resolved[],
    standings: readonly Standing[],
    neighbours: readonly PoolPrinter[],
  ): void {
    const { set } = this
    const { positions } = set.citations
    const checkLookalikes = lookalikeCheck(set, this.report)
    let previous: CitationRequest | undefined
    for (const index of this.pool.citations) {
      const request = job.citations[index] as CitationRequest
      if (request.name === 'nocite') continue
      const startsChapter = set.form === 'note' && request.place?.chapter !== previous?.place?.chapter
      if (request.page !== previous?.page || startsChapter) positions.restart()
      else if (request.place?.series !== previous.place?.series) positions.restartNumbers()
      previous = request
      const standing = standings[index] as Standing
      positions.moveTo(standing)
      const printed = printCitation(set, request, resolved[index] as Resolved, standing.note)
      if (this.witness) this.showTo(this.witness, request, resolved[index] as Resolved, printed)
      this.result.citations[index] = this.linked(printed, neighbours, this.printsNote(request))
      checkLookalikes(index)
    }
  }
}

interface Arranged {
  printer: PoolPrinter
  list: List
  groups: Group[]
}

/** The lists of one scope in reading order, each with its works. */
function arrangeLists(printers: readonly PoolPrinter[]): Arranged[] {
  const inOrder = printers
    .flatMap((printer) => printer.pool.lists.map((list): Arranged => ({ printer, list, groups: [] })))
    .sort((one, other) => one.list.index - other.list.index)
  const comesLast = ({ list }: Arranged): number => Number(list.select === 'rest')
  const taken = new Set<Entry>()
  for (const arranged of inOrder.toSorted((one, other) => comesLast(one) - comesLast(other))) {
    const { set } = arranged.printer
    arranged.groups = arranged.list.arrange(set, taken)
    for (const entry of entriesIn(set, arranged.groups)) taken.add(entry)
  }
  return inOrder
}

function numberLists(arranged: readonly Arranged[]): void {
  // Some styles cite by author, and still number their lists.
  const isNumbered = ({ printer: { set, pool } }: Arranged): boolean =>
    set.form === 'number' ||
    (set.facts.bibliography.prints.includes('citation-number') && pool.lists.some(({ numbering }) => numbering))
  for (const { printer, list } of arranged.filter((one) => one.list.numbering && !isNumbered(one))) {
    const given = NUMBERING_OPTIONS.filter((name) => list.request.options[name]).join(' and ')
    list.report(warning('not-numbered', `the style ${printer.set.style.name} has no numbers for ${given} to change`))
  }
  const numbered = arranged.filter(isNumbered)
  numberTogether(
    [...new Set(numbered.map(({ printer }) => printer.set))],
    numbered.map(({ printer, list: { numbering, holdsAll, report }, groups }) => {
      return { numbering, holdsAll, report, entries: entriesIn(printer.set, groups) }
    }),
  )
}

/** Prints the lists of one scope, which share their numbers whatever their styles. Returns the entries in them. */
export function printLists(printers: readonly PoolPrinter[]): Entry[] {
  const arranged = arrangeLists(printers)
  numberLists(arranged)
  for (const { printer, list, groups } of arranged) printer.printList(list, groups)
  return printers.flatMap(({ targets }) => [...targets.keys()])
}
