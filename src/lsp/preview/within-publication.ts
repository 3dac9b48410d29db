// Renders one file with the numbers and year letters of its book or site: the file's citations follow a `nocite` for
// all that the book or site cites.
import type { Renderer } from '../../asciidoctor/publish'
import type { CitationRequest } from '../../core/model/citation'
import type { Job, JobSource, Rendered } from '../../core/model/job'
import { isForDivision, type ListRequest } from '../../core/model/list'
import { UNPLACED } from '../reading/unplaced'
import type { PreviewFacts } from './messages'

export type SourcesOf = (ids: readonly string[]) => JobSource[]

/** The lists to render, and the scopes that lead the citations of this file and of the others to them. */
interface Arrangement {
  lists: ListRequest[]
  scopesOfOther(cited: PreviewFacts['cited'][number]): string[]
  /** One for each of the file's citations. */
  ownScopes: string[][]
}

/** The file's own lists are shown. Those that are not for a page or a part of one also gather what the other files cite. */
function withOwnLists(job: Job, { styling }: PreviewFacts): Arrangement {
  const gathering = job.lists.filter(({ options }) => !isForDivision(options) && options.scope !== 'page')
  const scopes = [...new Set(gathering.map(({ scope }) => scope))]
  const isShared = (list: ListRequest): boolean => JSON.stringify(list.styling) === JSON.stringify(job.styling)
  return {
    lists: job.lists.map((list) => (isShared(list) ? { ...list, styling } : list)),
    scopesOfOther: () => scopes,
    ownScopes: job.citations.map((citation) => citation.scopes),
  }
}

/** A file without a list uses those of its book or site, and each citation goes to the same list as there. */
function withPublicationLists(job: Job, { cited }: PreviewFacts, lists: ListRequest[]): Arrangement {
  const inFile = cited.filter(({ isInFile }) => isInFile)
  const unmatched = [...inFile]
  const ownScopes: string[][] = []
  for (const { body, scopes } of job.citations) {
    const at = unmatched.findIndex((other) => other.body === body)
    // A citation without a match comes from a file that this one includes.
    const twin = at < 0 ? (inFile[0] ?? cited.find((other) => other.body === body)) : unmatched.splice(at, 1)[0]
    ownScopes.push(twin?.scopes ?? scopes)
  }
  return { lists, scopesOfOther: ({ scopes }) => scopes, ownScopes }
}

export function renderWithinPublication(
  job: Job,
  facts: PreviewFacts,
  sourcesOf: SourcesOf,
  renderer: Renderer,
): Rendered {
  const sources = [...job.sources]
  const indexesOf = (ids: readonly string[]): number[] =>
    sourcesOf(ids).map((source) => (sources.includes(source) ? sources.indexOf(source) : sources.push(source) - 1))
  const publicationLists = (): ListRequest[] =>
    facts.lists.map((list) => ({
      ...list,
      sources: list.sources && indexesOf(list.sources),
      definitions: list.definitions === undefined ? undefined : sourcesOf([list.definitions])[0],
    }))
  const hasLists = job.lists.length > 0
  const { lists, scopesOfOther, ownScopes } = hasLists
    ? withOwnLists(job, facts)
    : withPublicationLists(job, facts, publicationLists())
  const others = facts.cited.map(
    (cited): CitationRequest => ({
      ...UNPLACED,
      name: 'nocite',
      body: cited.body,
      isApart: cited.isApart,
      scopes: scopesOfOther(cited),
      sources: cited.sources && indexesOf(cited.sources),
    }),
  )
  const own = job.citations.map((citation, index) => ({
    ...citation,
    scopes: ownScopes[index] as string[],
    sources: facts.own && indexesOf(facts.own),
  }))
  const joint = {
    citable: indexesOf(facts.citable),
    sources,
    styling: facts.styling,
    lists,
    today: facts.settings.today,
  }
  const rendered = renderer({ ...job, ...joint, citations: [...others, ...own] }, true)
  return {
    ...rendered,
    citations: rendered.citations.slice(others.length),
    lists: hasLists ? rendered.lists : [],
    // A citation must not link to a list that the preview does not show.
    entries: hasLists ? rendered.entries : rendered.entries.map((entry) => ({ ...entry, list: undefined })),
    problems: [],
  }
}
