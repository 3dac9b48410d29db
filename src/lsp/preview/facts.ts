// The server's half of the preview: it gathers what the editor needs to render one file as part of its book or site.
import { randomUUID } from 'node:crypto'
import type { Files } from '../../core/model/files'
import type { JobSource } from '../../core/model/job'
import type { Listing } from '../../core/model/styling'
import { contextIn } from '../reading/citing-context'
import type { Publications } from '../reading/publications'
import { perSource, textOf } from '../workspace/sources'
import type { Workspace } from '../workspace/workspace'
import type { PreviewFacts, PreviewParams } from './messages'

const idOf = perSource(() => randomUUID() as string)

function recording(files: Files, found: Map<string, JobSource[]>, listed: Map<string, Listing>): Files {
  return {
    catalogue: files.catalogue,
    findDefault: () => files.findDefault(),
    findSubstitute: () => files.findSubstitute?.(),
    find(named) {
      const lookup = files.find(named)
      found.set(named.value, lookup.sources)
      return lookup
    },
    listFolder(named) {
      const listing = files.listFolder?.(named) ?? { names: [], problems: [] }
      listed.set(named.value, listing)
      return listing
    },
  }
}

export async function previewFacts(
  workspace: Workspace,
  publications: Publications,
  path: string,
  known: PreviewParams['known'],
): Promise<PreviewFacts | undefined> {
  const publication = await publications.of(path, {
    freshness: 'citations',
    assumesCitation: true,
  })
  if (!publication) return undefined
  const { home, pages } = publication
  const [found, listed] = [new Map<string, JobSource[]>(), new Map<string, Listing>()]
  home.context.files = recording(home.context.files, found, listed)
  const { job, request } = contextIn(workspace, publication)
  const sources: PreviewFacts['sources'] = {}
  const send = (source: JobSource): string => {
    const id = idOf(source)
    if (!known.includes(id)) sources[id] ??= { ...source, content: textOf(source) }
    return id
  }
  const sendAt = (index: number): string => send(job.sources[index] as JobSource)
  const standsAlone = pages.length === 1 && workspace.isSame(home.path, path)
  const files = pages.flatMap((page) => page.scan.citations.map((citation) => page.fileOf(citation)))
  return {
    settings: home.settings,
    styling: job.styling,
    citable: job.citable.map(sendAt),
    own: request('cite', '').sources?.map(sendAt),
    cited: (standsAlone ? [] : job.citations).flatMap(({ name, body, scopes, isApart, sources: indexes }, index) =>
      name === 'bibitem'
        ? []
        : {
            body,
            scopes,
            isApart,
            sources: indexes?.map(sendAt),
            isInFile: !isApart && workspace.isSame(files[index] ?? '', path),
          },
    ),
    lists: (standsAlone ? [] : job.lists).map((list) => ({
      ...list,
      sources: list.sources?.map(sendAt),
      definitions: list.definitions && send(list.definitions),
    })),
    files: [...found].map(([name, matches]) => [name, matches.map(send)]),
    folders: [...listed],
    sources,
  }
}
