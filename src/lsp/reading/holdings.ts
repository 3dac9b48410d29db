// The books and sites of the workspace, each with the libraries that it reads.
import type { Entry, Library } from '../../core/model/entry'
import type { JobSource } from '../../core/model/job'
import { macrosInProse } from '../text/mentions'
import { isLibraryFile } from '../workspace/editor-state'
import type { Freshness } from '../workspace/freshness'
import type { Workspace } from '../workspace/workspace'
import { type CitingContext, contextIn } from './citing-context'
import type { SourcePage } from './page-reader'
import type { Publications } from './publications'
import { mayBringMacros } from './site-group'

/** The libraries of one publication. */
export class Holdings {
  constructor(
    private readonly workspace: Workspace,
    readonly context: CitingContext,
  ) {}

  /** `sources` are indexes into the job's. By default, they are those of the citations. */
  open(sources = this.context.job.citable): Library {
    return this.workspace.library(sources.map((index) => this.context.job.sources[index] as JobSource))
  }

  /** The sources of a page that has other libraries than the rest of its site. */
  sourcesOf(page: SourcePage): number[] | undefined {
    const { job, publication } = this.context
    return job.citations.find((citation) => publication.pages[citation.page] === page)?.sources
  }

  /** The page's own entry, even where the site prints a copy of it from another file. */
  find(key: string, sources?: number[]): Entry | undefined {
    return this.open(sources).find(key) ?? this.open().find(key)
  }

  /** Each set of sources that is read as one library, and that has this file in it. */
  setsWith(path: string): number[][] {
    const { job } = this.context
    const isFile = job.sources.map((source) => this.workspace.isSame(source.path ?? '', path))
    const sets = [job.citable, ...[...job.citations, ...job.lists].map(({ sources }) => sources ?? [])]
    return [...new Map(sets.map((set) => [set.join(), set])).values()].filter((set) => set.some((at) => isFile[at]))
  }
}

/** Every publication of the workspace, those of open files first. */
export async function* holdingsIn(
  workspace: Workspace,
  publications: Publications,
  freshness: Freshness,
): AsyncGenerator<Holdings> {
  const finder = publications.finder({ freshness })
  const assuming = publications.finder({ freshness, assumesCitation: true })
  const [pages, files] = [new Set<string>(), new Set<string>()]
  const documents = workspace.documents()
  for (const path of new Set([...documents.filter((one) => workspace.isOpen(one)), ...documents])) {
    const source = files.has(path) ? undefined : workspace.read(path)
    if (!source || !mayBringMacros(source)) continue
    // Conditionals may hide all of a document's citations.
    const publication =
      (await finder?.of(path, pages)) ?? (macrosInProse(source).length ? await assuming?.of(path, pages) : undefined)
    for (const page of publication?.pages ?? []) {
      pages.add(page.path)
      for (const file of page.files) files.add(file)
    }
    if (publication) yield new Holdings(workspace, contextIn(workspace, publication))
  }
}

export async function allHoldings(workspace: Workspace, publications: Publications): Promise<Holdings[]> {
  const everywhere: Holdings[] = []
  for await (const holdings of holdingsIn(workspace, publications, 'lines')) everywhere.push(holdings)
  return everywhere
}

/** Files that are read as one library. */
export interface Shelf {
  sources: JobSource[]
  library: Library
  /** Missing for a file that no document reads. */
  context?: CitingContext
}

/** Each library that a file is part of. If there is none, a file with a library's extension is one by itself. */
export function shelvesWith(workspace: Workspace, everywhere: readonly Holdings[], source: JobSource): Shelf[] {
  const shelves = new Map<Library, Shelf>()
  for (const holdings of everywhere) {
    const { context } = holdings
    for (const set of holdings.setsWith(source.path ?? '')) {
      const library = holdings.open(set)
      shelves.set(library, { sources: set.map((at) => context.job.sources[at] as JobSource), library, context })
    }
  }
  if (shelves.size || !isLibraryFile(source.name)) return [...shelves.values()]
  return [{ sources: [source], library: workspace.library([source]) }]
}

export async function firstShelfWith(
  workspace: Workspace,
  publications: Publications,
  source: JobSource,
): Promise<Shelf | undefined> {
  for await (const holdings of holdingsIn(workspace, publications, 'settings')) {
    const [shelf] = shelvesWith(workspace, [holdings], source)
    if (shelf?.context) return shelf
  }
  return shelvesWith(workspace, [], source)[0]
}
