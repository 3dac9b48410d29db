// The one call through which every citation and list is made. It knows no host and reads no user's file.

import { StyleFailure } from '../csl/engine/citeproc'
import { unsupportedCiteproc } from '../csl/engine/installed-citeproc'
import { withFallback } from '../csl/styles/fallback'
import { loadStyle } from '../csl/styles/style'
import { libraryOf, type OpenLibraries } from '../library/open-libraries'
import type { Library } from '../model/entry'
import type { Environment } from '../model/environment'
import { groupBy } from '../model/group-by'
import type { Job, JobSource, Rendered, Report } from '../model/job'
import { memo } from '../model/memo'
import { warning } from '../model/problem'
import { type Reuse, reuseWithinJob } from '../model/reuse'
import type { Styling } from '../model/styling'
import { DEFAULT_STYLE } from '../model/styling'
import { checkLists } from './check-lists'
import { citableLibraries } from './citable'
import { asTyped } from './citations/as-typed'
import { printBibitems } from './citations/bibitems'
import { type Resolved, resolveKeys } from './citations/keys'
import { type PlannedCitation, standingsOf } from './citations/notes'
import { List } from './lists/list'
import { plan } from './plan'
import { PoolPrinter, printLists } from './print-pool'
import { readAbbreviations } from './works/abbreviations'
import type { Witness } from './works/entry-printer'
import { faultsIn } from './works/field-choices'
import { WorkSet } from './works/work-set'

/** With `reuse`, a job takes what it can from earlier ones. */
export type RenderEnvironment = Environment & { reuse?: Reuse; witness?: Witness }

/** Makes `compute` run once for all keys that are equal as JSON. */
function oncePerValue<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<string, Value>()
  return (key) => memo(values, JSON.stringify(key), () => compute(key))
}

function reportUnknownFields({ styling, lists }: Job, libraries: readonly Library[], report: Report): void {
  for (const setting of ['omit', 'append'] as const) {
    const check = (choices: readonly string[] = [], list?: number): void => {
      for (const fault of faultsIn(choices, setting, libraries))
        report(warning('unknown-field', fault), { setting, list })
    }
    check(styling[setting])
    lists.forEach(({ adjustments }, list) => {
      check(adjustments?.[setting], list)
    })
  }
}

function renderWith(job: Job, environment: RenderEnvironment, opened: OpenLibraries): Rendered {
  const reuse = environment.reuse ?? reuseWithinJob()
  const result: Rendered = { citations: [], lists: [], entries: [], citedKeys: [], problems: [] }
  const report: Report = (problem, subject) => result.problems.push({ ...problem, ...subject })
  const unsupported = unsupportedCiteproc()
  if (unsupported) report(warning('unsupported-citeproc', unsupported))
  const libraries: Library[] = []
  const open = oncePerValue((sources: number[]) => {
    const library = libraryOf(
      sources.map((source) => job.sources[source] as JobSource),
      opened,
    )
    for (const problem of library.problems) report(problem)
    libraries.push(library)
    return library
  })
  const styleOf = oncePerValue((styling: Styling) => {
    const isShared = JSON.stringify(styling) === JSON.stringify(job.styling)
    const list = isShared ? undefined : job.lists.findIndex((request) => request.styling === styling)
    const style = loadStyle(styling, environment.catalogue, (problem, setting) => report(problem, { setting, list }))
    for (const problem of styling.abbreviations ? readAbbreviations(styling.abbreviations).problems : [])
      report(problem)
    return { ...style, reuse }
  })

  const libraryFor = citableLibraries(job, open, report)
  const resolved = resolveKeys(job.citations, libraryFor, job.complete ? report : () => {})
  const lists = job.lists.map(
    (request, list) => new List(list, request, job, (problem) => report(problem, { list }), environment.localLinks),
  )
  const pools = plan(job, lists, resolved, open)
  const planned = job.citations.map(
    (request, index): PlannedCitation => ({ request, resolved: resolved[index] as Resolved }),
  )
  for (const { styling, citations } of pools) {
    const pool = { facts: styleOf(styling).facts }
    for (const index of citations) (planned[index] as PlannedCitation).pool = pool
    if (citations.length && pool.facts.form === 'note') result.hasNoteStyle = true
  }
  const standings = standingsOf(planned, report)

  result.citations = job.citations.map((request, index) => asTyped(request, resolved[index] as Resolved))
  result.lists = lists.map(() => ({ groups: [], layout: 'plain' }))
  const used = new Set(resolved.flatMap(({ cited }) => cited.map(({ entry }) => entry)))
  result.citedKeys = [...used].map(({ key }) => key)
  const printers = pools.map((pool) => {
    const isCited = pool.citations.some((index) => job.citations[index]?.name !== 'nocite')
    const set = new WorkSet(styleOf(pool.styling), pool.styling, [...pool.entries], isCited ? 'citations' : 'lists')
    return new PoolPrinter(pool, set, result, report, environment.witness)
  })
  const scopes = [...groupBy(printers, ({ pool }) => pool.scope ?? pool).values()]
  for (const neighbours of scopes) {
    for (const entry of printLists(neighbours)) used.add(entry)
    for (const printer of neighbours) printer.printCitations(job, resolved, standings, neighbours)
  }
  checkLists(job, resolved, scopes, report)
  const [main] = printers
    .filter(({ pool, set }) => pool.citations.length && set.style === styleOf(job.styling))
    .map(({ set }) => set)
    .sort((one, other) => other.entries.length - one.entries.length)
  printBibitems(job, resolved, () => styleOf(job.styling), main, result, environment.witness)
  // A slip in a style's name is worth a message even while nothing is cited.
  for (const styling of [job.styling, ...job.lists.map((list) => list.styling)]) styleOf(styling)
  const printed = new Set([...used].flatMap((entry) => [entry, ...entry.members, ...entry.related]))
  for (const entry of printed) for (const problem of entry.problems) report(problem)
  if (job.complete) reportUnknownFields(job, libraries, report)
  return result
}

export function render(job: Job, environment: RenderEnvironment, opened: OpenLibraries = []): Rendered {
  try {
    return renderWith(job, environment, opened)
  } catch (cause) {
    if (!(cause instanceof StyleFailure)) throw cause
    // The document should not be lost with its style.
    const inDefaultStyle = (styling: Styling): Styling => ({ ...styling, style: { name: DEFAULT_STYLE } })
    const lists = job.lists.map((list) => ({ ...list, styling: inDefaultStyle(list.styling) }))
    const result = renderWith({ ...job, styling: inDefaultStyle(job.styling), lists }, environment, opened)
    const names = new Set([job, ...job.lists].map(({ styling }) => styling.style.name))
    const fault = `the style ${[...names].join(' or ')} fails in citeproc`
    const wording = { fault, fallback: DEFAULT_STYLE, detail: `: ${cause.message}` }
    result.problems.unshift({ ...withFallback({ severity: 'error', code: 'style-fails' }, wording), setting: 'style' })
    return result
  }
}
