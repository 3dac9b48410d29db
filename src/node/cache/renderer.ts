import { readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'
import { unsupportedCiteproc } from '../../core/csl/engine/installed-citeproc'
import type { OpenLibraries } from '../../core/library/open-libraries'
import type { Job, JobSource, Rendered } from '../../core/model/job'
import { isOfCited } from '../../core/model/list'
import { oncePer } from '../../core/model/memo'
import { nodeEnvironment } from '../environment'
import { realPath } from '../file-identity'
import { packageFile } from '../package-files'
import { DiskStore } from './disk-store'
import { KeptResults } from './kept-results'
import { MemoryStore } from './memory-store'
import { sha256 } from './sha256'

/** A smaller job is rendered in about the time that citeproc takes to start, so its works are not worth a file. */
const FEWEST_CITATIONS_FOR_A_FILE = 50

const wholeResults = new MemoryStore(32 * 2 ** 20, (text: string) => text.length)
/** A preview reads the same files again for each conversion. */
let lastLibraries: OpenLibraries = []
let buildId: string | undefined

export function userCacheFolder(name: string): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, name)
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, name)
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', name)
}

function keyOf(data: unknown): string {
  // The version alone would not tell two builds from git apart. Sorting and letter case come with Node.js's ICU,
  // and citeproc may be another than the one that we depend on.
  buildId ??= readFileSync(packageFile('dist/build-id.txt'), 'utf8') + process.versions.icu + unsupportedCiteproc()
  return sha256(buildId + homedir() + JSON.stringify(data))
}

const digested = oncePer((source: JobSource): JobSource => ({ ...source, content: sha256(source.content) }))

function keyOfJob(job: Job): string {
  const lists = job.lists.map((list) => ({ ...list, definitions: list.definitions && digested(list.definitions) }))
  return keyOf({ ...job, sources: job.sources.map(digested), lists })
}

/** The libraries of the last job whose files this job has too, unchanged. */
function stillOpen(job: Job): OpenLibraries {
  const identity = (source: JobSource): string => JSON.stringify(digested(source))
  const current = new Map(job.sources.map((source) => [identity(source), source]))
  return lastLibraries.flatMap(({ sources, library }) => {
    const same = sources.flatMap((source) => current.get(identity(source)) ?? [])
    return same.length === sources.length ? [{ sources: same, library }] : []
  })
}

/** The render call behind a cache: always in memory, and on disk where `folder` is given. */
export function cachedRenderer(folder?: string, opened: OpenLibraries = []): (job: Job, useCache: boolean) => Rendered {
  const disk = folder === undefined ? undefined : new DiskStore(folder, 64 * 2 ** 20)

  function render(job: Job, reuse?: KeptResults): Rendered {
    const core: typeof import('../../core/render/render') = require('../../core/render/render')
    return core.render(job, { ...nodeEnvironment, reuse }, opened)
  }

  function renderFromParts(job: Job): Rendered {
    const isLarge =
      job.citations.length >= FEWEST_CITATIONS_FOR_A_FILE || job.lists.some(({ options }) => !isOfCited(options))
    const origin = [job.sources.map(({ name, path }) => (path ? realPath(path) : name)), job.styling.style.name]
    const results = new KeptResults(disk && isLarge ? { disk, key: keyOf(origin) } : undefined)
    if (!opened.length) opened.push(...stillOpen(job))
    const rendered = render(job, results)
    results.save()
    lastLibraries = opened
    return rendered
  }

  return (job, useCache) => {
    if (!useCache) return render(job)
    const key = keyOfJob(job)
    const stored = wholeResults.get(key) ?? disk?.get(key)
    const rendered = stored === undefined ? renderFromParts(job) : (JSON.parse(stored) as Rendered)
    const text = stored ?? JSON.stringify(rendered)
    wholeResults.set(key, text)
    if (stored === undefined) disk?.set(key, text)
    return rendered
  }
}
