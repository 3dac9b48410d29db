import type { PrintedEntry } from '../csl/engine/printed-entry'
import type { CitationRequest } from '../model/citation'
import type { Entry } from '../model/entry'
import type { Job, Rendered } from '../model/job'
import type { RenderedEntry } from '../model/list'
import { plainText, type Rich } from '../model/rich-text'
import { mapWorks, worksIn } from '../model/work-nodes'
import { printCitation } from './citations/citation'
import type { Resolved } from './citations/keys'
import type { Pool } from './plan'
import type { WorkSet } from './works/work-set'

/** Prints a pool's lists and then its citations into the result. */
export class PoolPrinter {
  /** For each work, the entry that its citations point to. */
  private readonly targets = new Map<number, number>()

  constructor(
    private readonly pool: Pool,
    readonly set: WorkSet,
    private readonly result: Rendered,
  ) {}

  private addEntry(work: number, { label, text }: PrintedEntry, list?: number): number {
    const { key } = this.set.entryAt(work)
    const reftext = label ? plainText(label) : `${plainText(this.set.authorsOf(work))} ${this.set.yearOf(work)}`.trim()
    const index = this.result.entries.push({ key, list, label, text, reftext }) - 1
    if (!this.targets.has(work)) this.targets.set(work, index)
    return index
  }

  /** Returns the entries that were printed. */
  printLists(): Entry[] {
    const { set } = this
    const arranged = this.pool.lists.map((list) => ({ list, groups: list.arrange(set) }))
    const worksOf = ({ groups }: (typeof arranged)[number]): number[] => groups.flatMap((group) => group.works)
    // Lists that split the works number them on from one to the next. If one list has them all, its order gives the numbers.
    const splitting = arranged.filter(({ list }) => list.selection.filters || list.request.sources)
    const numbering =
      splitting.length === arranged.length ? arranged : arranged.filter((one) => !splitting.includes(one))
    if (set.style.form === 'number') set.renumber(numbering.flatMap(worksOf))

    for (const one of arranged) {
      const { list, groups } = one
      list.checkNames(worksOf(one).map((work) => set.entryAt(work)))
      const printed = groups.map(({ heading, works }) => ({
        heading,
        entries: list.print(set, works).map((entry, index) => this.addEntry(works[index] as number, entry, list.index)),
      }))
      const hasLabels = printed.some(({ entries }) => entries.some((entry) => this.result.entries[entry]?.label))
      this.result.lists[list.index] = { groups: printed, ...list.appearance(set, hasLabels) }
    }
    return [...this.targets.keys()].map((work) => set.entryAt(work))
  }

  private pointedAtEntries(printed: Rich): Rich {
    const rich = this.set.isolated(printed, () => worksIn(printed))
    return mapWorks(rich, (node) => {
      const index = this.targets.get(node.entry) ?? this.addEntry(node.entry, this.set.entryAlone(node.entry))
      const entry = this.result.entries[index] as RenderedEntry
      entry.tooltip ??= plainText(this.set.entryAlone(node.entry).text)
      return [{ ...node, entry: index }]
    })
  }

  printCitations(job: Job, resolved: readonly Resolved[], notes: readonly number[]): void {
    const { set } = this
    let page: number | undefined
    for (const index of this.pool.citations) {
      const request = job.citations[index] as CitationRequest
      if (request.name === 'nocite') continue
      if (request.page !== page) set.processor.citations.restartPositions()
      page = request.page
      const printed = printCitation(set, request, resolved[index] as Resolved, notes[index] ?? 0)
      printed.text = this.pointedAtEntries(printed.text)
      printed.note &&= this.pointedAtEntries(printed.note)
      this.result.citations[index] = printed
    }
  }
}
