// The one call through which every citation and list is made. It knows no host and reads no user's file.

import { loadStyle } from '../csl/styles/style'
import { openLibrary } from '../library/library'
import type { CitationRequest } from '../model/citation'
import type { Library } from '../model/entry'
import type { Environment } from '../model/environment'
import type { Job, JobSource, Rendered, Report } from '../model/job'
import { error } from '../model/problem'
import type { Styling } from '../model/styling'
import { DEFAULT_STYLE } from '../model/styling'
import { asTyped } from './citations/as-typed'
import { printBibitems } from './citations/bibitems'
import { type Resolved, resolveKeys } from './citations/keys'
import { numberNotes } from './citations/notes'
import { List } from './lists/list'
import { type Pool, plan } from './plan'
import { PoolPrinter } from './print-pool'
import { WorkSet } from './works/work-set'

/** Libraries that are open already. A host that renders many jobs from the same source objects passes one along. */
export type OpenLibraries = { sources: JobSource[]; library: Library }[]

function memoised<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<string, Value>()
  return (key) => {
    const text = JSON.stringify(key)
    if (!values.has(text)) values.set(text, compute(key))
    return values.get(text) as Value
  }
}

function libraryOf(sources: JobSource[], opened: OpenLibraries): Library {
  const same = (other: JobSource[]): boolean =>
    other.length === sources.length && other.every((source, at) => source === sources[at])
  const library = opened.find((known) => same(known.sources))?.library ?? openLibrary(sources)
  if (!opened.some((known) => known.library === library)) opened.push({ sources, library })
  return library
}

function renderWith(job: Job, environment: Environment, opened: OpenLibraries): Rendered {
  const result: Rendered = { citations: [], lists: [], entries: [], problems: [] }
  const report: Report = (problem, subject) => result.problems.push({ ...problem, ...subject })
  const open = memoised((sources: number[]) => {
    const library = libraryOf(
      sources.map((source) => job.sources[source] as JobSource),
      opened,
    )
    for (const problem of library.problems) report(problem)
    return library
  })
  const styleOf = memoised((styling: Styling) => {
    const isShared = JSON.stringify(styling) === JSON.stringify(job.styling)
    const list = isShared ? undefined : job.lists.findIndex((request) => request.styling === styling)
    return loadStyle(styling, environment.catalogue, (problem, setting) => report(problem, { setting, list }))
  })

  const libraryFor = ({ sources }: CitationRequest): Library => open(sources ?? job.citable)
  const resolved = resolveKeys(job.citations, libraryFor, job.complete ? report : () => {})
  const lists = job.lists.map(
    (request, list) => new List(list, request, job, (problem) => report(problem, { list }), environment.localLinks),
  )
  const pools = plan(job, lists, resolved, open)
  const inNoteStyle = pools.flatMap((pool) => (styleOf(pool.styling).form === 'note' ? pool.citations : []))
  const notes = numberNotes(job.citations, new Set(inNoteStyle))

  result.citations = job.citations.map((request, index) => asTyped(request, resolved[index] as Resolved))
  result.lists = lists.map(() => ({ groups: [], layout: 'plain' }))
  const used = new Set(resolved.flatMap(({ cited }) => cited.map(({ entry }) => entry)))
  const print = (pool: Pool): WorkSet => {
    const printer = new PoolPrinter(pool, new WorkSet(styleOf(pool.styling), pool.styling, [...pool.entries]), result)
    for (const entry of printer.printLists()) used.add(entry)
    printer.printCitations(job, resolved, notes)
    return printer.set
  }
  let main: WorkSet | undefined
  for (const pool of pools) {
    const set = print(pool)
    if (pool.citations.length && set.style === styleOf(job.styling) && set.entries.length > (main?.entries.length ?? 0))
      main = set
  }
  printBibitems(job, resolved, () => styleOf(job.styling), main, result)
  // A slip in a style's name is worth a message even while nothing is cited.
  for (const styling of [job.styling, ...job.lists.map((list) => list.styling)]) styleOf(styling)
  for (const entry of used) for (const problem of entry.problems) report(problem)
  return result
}

export function render(job: Job, environment: Environment, opened: OpenLibraries = []): Rendered {
  try {
    return renderWith(job, environment, opened)
  } catch (cause) {
    // A style can be sound XML and still break citeproc. The document should not be lost with it.
    const inDefaultStyle = (styling: Styling): Styling => ({ ...styling, style: { name: DEFAULT_STYLE } })
    const lists = job.lists.map((list) => ({ ...list, styling: inDefaultStyle(list.styling) }))
    const result = renderWith({ ...job, styling: inDefaultStyle(job.styling), lists }, environment, opened)
    const names = new Set([job, ...job.lists].map(({ styling }) => styling.style.name))
    const reason = cause instanceof Error ? cause.message : String(cause)
    const message = `the style ${[...names].join(' or ')} fails in citeproc, so ${DEFAULT_STYLE} is used: ${reason}`
    result.problems.unshift({ ...error('style-fails', message), setting: 'style' })
    return result
  }
}
