// The one call through which every citation and list is made. It knows no host and reads no user's file.
import { openLibrary } from '../library/library'
import type { Entry, Library } from '../library/types'
import { error } from '../problem'
import { joined, type Rich } from '../rich-text'
import { DEFAULT_STYLE } from '../styles/default-style'
import { loadStyle, type Style } from '../styles/style'
import type { CitationRequest, Format, Job, JobSource, Rendered, RenderedCitation, Report } from './job'
import { type Resolved, resolveKeys } from './keys'
import { List } from './list'
import { type Pool, plan } from './plan'
import { PoolPrinter } from './print-pool'
import { WorkSet } from './work-set'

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

/** For each citation in a note style, the number of the footnote that it makes or stands in. */
function numberNotes(requests: readonly CitationRequest[], inNoteStyle: ReadonlySet<number>): number[] {
  const made = new Map<number, number>()
  return requests.map(({ name, page, footnote, footnotesBefore, mayBeNote }, index) => {
    if (!inNoteStyle.has(index) || (name !== 'cite' && name !== 'citenp') || !(footnote || mayBeNote)) return 0
    made.set(page, (made.get(page) ?? 0) + (footnote ? 0 : 1))
    return footnotesBefore + (made.get(page) as number)
  })
}

/** What a macro shows when none of its keys is known. */
function asTyped({ name, hasPretext }: CitationRequest, { unknownKeys }: Resolved): RenderedCitation {
  const pretext: Rich = hasPretext ? [{ kind: 'pretext', children: [] }, ' '] : []
  return { text: name === 'nocite' ? [] : [...pretext, `[${unknownKeys.join(', ')}]`] }
}

/** A `bibitem` reads as in the list if it is there, with its a or b. The others take no part in any list. */
function printBibitems(
  job: Job,
  resolved: Resolved[],
  style: () => Style,
  listed: WorkSet | undefined,
  result: Rendered,
): void {
  const bibitems = job.citations.flatMap(({ name }, index) =>
    name === 'bibitem' && resolved[index]?.cited.length ? [index] : [],
  )
  const entries = new Set(bibitems.flatMap((index) => resolved[index]?.cited.map(({ entry }) => entry) ?? []))
  const others = [...entries].filter((entry) => listed?.workOf(entry) === undefined)
  const own = others.length ? new WorkSet(style(), job.format, others, 'entries') : undefined
  const print = (entry: Entry): Rich => {
    const set = (own?.workOf(entry) === undefined ? listed : own) as WorkSet
    return set.entryAlone(set.workOf(entry) as number).text
  }
  for (const index of bibitems) {
    const { cited, unknownKeys } = resolved[index] as Resolved
    result.citations[index] = {
      text: joined([...cited.map(({ entry }) => print(entry)), ...unknownKeys.map((key) => [`[${key}]`])], ' '),
    }
  }
}

function renderWith(job: Job, opened: OpenLibraries): Rendered {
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
  const styleOf = memoised((format: Format) => {
    const isShared = JSON.stringify(format) === JSON.stringify(job.format)
    const list = isShared ? undefined : job.lists.findIndex((request) => request.format === format)
    return loadStyle(format, (problem, setting) => report(problem, { setting, list }))
  })

  const resolved = job.citations.length
    ? resolveKeys(job.citations, open(job.citable), job.complete ? report : () => {})
    : []
  const lists = job.lists.map((request, list) => new List(list, request, job, (problem) => report(problem, { list })))
  const pools = plan(job, lists, resolved, open)
  const inNoteStyle = pools.flatMap((pool) => (styleOf(pool.format).form === 'note' ? pool.citations : []))
  const notes = numberNotes(job.citations, new Set(inNoteStyle))

  result.citations = job.citations.map((request, index) => asTyped(request, resolved[index] as Resolved))
  result.lists = lists.map(() => ({ groups: [], layout: 'plain' }))
  const used = new Set(resolved.flatMap(({ cited }) => cited.map(({ entry }) => entry)))
  const print = (pool: Pool): WorkSet => {
    const printer = new PoolPrinter(pool, new WorkSet(styleOf(pool.format), pool.format, [...pool.entries]), result)
    for (const entry of printer.printLists()) used.add(entry)
    printer.printCitations(job, resolved, notes)
    return printer.set
  }
  let main: WorkSet | undefined
  for (const pool of pools) {
    const set = print(pool)
    if (pool.citations.length && set.style === styleOf(job.format) && set.entries.length > (main?.entries.length ?? 0))
      main = set
  }
  printBibitems(job, resolved, () => styleOf(job.format), main, result)
  // A slip in a style's name is worth a message even while nothing is cited.
  for (const format of [job.format, ...job.lists.map((list) => list.format)]) styleOf(format)
  for (const entry of used) for (const problem of entry.problems) report(problem)
  return result
}

export function render(job: Job, opened: OpenLibraries = []): Rendered {
  try {
    return renderWith(job, opened)
  } catch (cause) {
    // A style can be sound XML and still break citeproc. The document should not be lost with it.
    const inDefaultStyle = (format: Format): Format => ({ ...format, style: { name: DEFAULT_STYLE } })
    const lists = job.lists.map((list) => ({ ...list, format: inDefaultStyle(list.format) }))
    const result = renderWith({ ...job, format: inDefaultStyle(job.format), lists }, opened)
    const names = new Set([job, ...job.lists].map(({ format }) => format.style.name))
    const reason = cause instanceof Error ? cause.message : String(cause)
    const message = `the style ${[...names].join(' or ')} fails in citeproc, so ${DEFAULT_STYLE} is used: ${reason}`
    result.problems.unshift({ ...error('style-fails', message), setting: 'style' })
    return result
  }
}
