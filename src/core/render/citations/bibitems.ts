import type { Style } from '../../csl/styles/style'
import type { Job, Rendered } from '../../model/job'
import { withoutParts } from '../../model/parts'
import { joined, type Rich } from '../../model/rich-text'
import { EntryPrinter, type Witness } from '../works/entry-printer'
import { WorkSet } from '../works/work-set'
import { withCapitalStart } from './capitals'
import { printEntry } from './citation'
import { citedWork } from './cited-work'
import type { Resolved } from './keys'

/** A `bibitem` reads as in the list if it is there, with its a or b. The others take no part in any list. */
export function printBibitems(
  job: Job,
  resolved: Resolved[],
  style: () => Style,
  listed: WorkSet | undefined,
  result: Rendered,
  witness?: Witness,
): void {
  const bibitems = job.citations.flatMap(({ name }, index) =>
    name === 'bibitem' && resolved[index]?.cited.length ? [index] : [],
  )
  const entries = new Set(bibitems.flatMap((index) => resolved[index]?.cited.map(({ entry }) => entry) ?? []))
  const others = [...entries].filter((entry) => listed?.workOf(entry) === undefined)
  const own = others.length ? new WorkSet(style(), job.styling, others, 'entries') : undefined
  const print = ({ entry, typed }: Resolved['cited'][number], startsNote: boolean): Rich => {
    const set = (own?.workOf(entry) === undefined ? listed : own) as WorkSet
    const work = citedWork(set, set.workOf(entry) as number, typed)
    witness?.(EntryPrinter.of(set).describe(work.work))
    const text = printEntry(set, work)
    return withoutParts(startsNote && set.form === 'note' ? withCapitalStart(set, text, [work]) : text)
  }
  for (const index of bibitems) {
    const { cited, unknownKeys } = resolved[index] as Resolved
    const startsNote = job.citations[index]?.footnote?.startsIt === true
    const printed = cited.map((one, at) => print(one, startsNote && at === 0))
    result.citations[index] = { text: joined([...printed, ...unknownKeys.map((key) => [`[${key}]`])], ' ') }
  }
}
