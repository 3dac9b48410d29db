// A guess at a large site's job, from the source of its pages, before any is converted. A wrong guess only costs time.
import { existsSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { JobBuilder } from '../asciidoctor/job/job-builder'
import type { CitationRequest } from '../core/model/citation'
import type { Job } from '../core/model/job'
import { findMacros } from '../core/syntax/macros'
import { HeadStart } from '../node/cache/head-start'
import type { Loader } from './loading'
import type { AntoraFile, AsciiDocConfig } from './types'

/** With fewer, a second thread takes as long to start as it saves. */
const FEWEST_CITATIONS = 500

const LIST = /^bibliography::/m

function likelyJob(
  loader: Loader,
  files: readonly AntoraFile[],
  config: AsciiDocConfig,
  hasCache: boolean,
): Job | undefined {
  const lead = files.find(({ src, contents }) => src.family === 'page' && LIST.test(contents.toString()))
  const macros = lead ? files.flatMap(({ contents }) => findMacros(contents.toString())) : []
  if (!lead || macros.length < FEWEST_CITATIONS) return undefined
  // The real load of the page reports its problems.
  const { draft } = loader.inspect(lead, config, () => {})
  if (!draft || draft.settings.latex || (hasCache && draft.settings.cache)) return undefined
  const job = new JobBuilder([draft], draft).build()
  const scopes = job.lists.map(({ scope }) => scope)
  const citations = macros.map(
    ({ name, body }): CitationRequest => ({
      name,
      body,
      scopes,
      hasPretext: false,
      page: 0,
      footnotesBefore: 0,
      mayBeNote: true,
    }),
  )
  return { ...job, citations }
}

/** Starts on the first component whose latest version has many citations and a list, unless a cache has most of it. */
export function headStartFor(loader: Loader, cacheFolder: string): HeadStart | undefined {
  if (availableParallelism() < 2) return undefined
  const { catalog } = loader.resources
  for (const { name, latest } of catalog.getComponentsSortedBy('title')) {
    const files = ['page', 'partial'].flatMap((family) =>
      catalog.findBy({ component: name, version: latest.version, family }),
    )
    const job = likelyJob(loader, files, latest.asciidoc ?? {}, existsSync(cacheFolder))
    if (job) return new HeadStart(job)
  }
  return undefined
}
