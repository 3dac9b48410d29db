// What a citation typed in a file would find: its library and its style.
import { JobBuilder } from '../../asciidoctor/job/job-builder'
import type { CitationRequest, MacroName } from '../../core/model/citation'
import type { Library } from '../../core/model/entry'
import type { Job, JobSource } from '../../core/model/job'
import { citableLibraries } from '../../core/render/citable'
import { isFresh } from '../workspace/freshness'
import type { Reads, Workspace } from '../workspace/workspace'
import { hasIncludes } from './includers'
import type { Publication, Publications } from './publications'
import { UNPLACED } from './unplaced'

export interface CitingContext {
  publication: Publication
  /** The job of the book or site. Its settings are current, but its citations may predate the last edits. */
  job: Job
  /** What a citation in this file would be, with this body. */
  request(name: MacroName, body: string): CitationRequest
  /** Where a citation of the job finds its works. By default, one in this file. */
  library(citation?: CitationRequest): Library
}

export function contextIn(workspace: Workspace, publication: Publication): CitingContext {
  const { home, pages } = publication
  const job = new JobBuilder(pages, pages.find(({ collects }) => collects) ?? pages[0] ?? home).build()
  const sources = job.citations.find(({ page }) => pages[page] === home)?.sources
  const request = (name: MacroName, body: string): CitationRequest => ({ ...UNPLACED, name, body, sources })
  const open = (indexes: number[]): Library => workspace.library(indexes.map((at) => job.sources[at] as JobSource))
  // Problems are ignored here, since the diagnostics report them.
  const libraryFor = citableLibraries(job, open, () => {})
  return { publication, job, request, library: (citation = request('cite', '')) => libraryFor(citation) }
}

/** The files in which a citation in this context finds its works. */
export function citableSources({ job, request }: CitingContext): JobSource[] {
  const indexes = new Set([...(request('cite', '').sources ?? []), ...job.citable])
  return [...indexes].map((index) => job.sources[index] as JobSource)
}

const FRESHNESSES = ['files', 'settings'] as const
type ContextFreshness = (typeof FRESHNESSES)[number]

/** Keeps each file's context while typing changes no setting. */
export class CitingContexts {
  private readonly kept = new Map<string, { context?: CitingContext; reads: Reads; conditions?: string }>()

  constructor(
    private readonly workspace: Workspace,
    private readonly publications: Publications,
  ) {}

  async of(path: string, freshness: ContextFreshness = 'settings'): Promise<CitingContext | undefined> {
    const { workspace } = this
    // Of two books, the open one decides.
    const books = [...workspace.state.open.keys()].filter(
      (one) => workspace.isAsciiDoc(one) && hasIncludes(workspace, one),
    )
    const conditions = JSON.stringify([workspace.rules, workspace.state.listingVersion, books])
    const key = `${freshness} ${path}`
    const known = this.kept.get(key)
    if (known?.conditions === conditions && isFresh(workspace, known.reads, freshness)) return known.context
    const { result: context, reads } = await workspace.track(async () => {
      const publication = await this.publications.of(path, { freshness, assumesCitation: true })
      return publication && contextIn(workspace, publication)
    })
    // A file that is missing now may be there next time, and not every editor reports new files.
    const hasNoErrors = context?.publication.pages.every(({ problems }) =>
      problems.every(({ severity }) => severity !== 'error'),
    )
    this.kept.set(key, { context, reads, conditions: hasNoErrors || freshness === 'files' ? conditions : undefined })
    return context
  }

  forget(path: string): void {
    for (const freshness of FRESHNESSES) this.kept.delete(`${freshness} ${path}`)
  }
}
