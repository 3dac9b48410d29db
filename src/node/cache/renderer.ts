import { readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'
import type { OpenLibraries } from '../../core/library/open-libraries'
import type { Job, Rendered } from '../../core/model/job'
import { nodeEnvironment } from '../environment'
import { packageFile } from '../package-files'
import { DiskStore } from './disk-store'
import { MemoryStore } from './memory-store'
import { sha256 } from './sha256'

const memory = new MemoryStore(32 * 2 ** 20)
const digests = new WeakMap<object, string>()
let build: string | undefined

export function userCacheFolder(name: string): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, name)
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, name)
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', name)
}

function keyOf(job: Job): string {
  // The version alone would not tell two builds from git apart.
  build ??= readFileSync(packageFile('dist/build-id.txt'), 'utf8')
  const digest = (source: Job['sources'][number]): object => {
    if (!digests.has(source)) digests.set(source, sha256(source.content))
    return { ...source, content: digests.get(source) }
  }
  const lists = job.lists.map((list) => ({ ...list, definitions: list.definitions && digest(list.definitions) }))
  return sha256(build + homedir() + JSON.stringify({ ...job, sources: job.sources.map(digest), lists }))
}

/** The render call behind a cache: always in memory, and on disk where `folder` is given. */
export function cachedRenderer(folder?: string, opened: OpenLibraries = []): (job: Job, useCache: boolean) => Rendered {
  const disk = folder === undefined ? undefined : new DiskStore(folder, 64 * 2 ** 20)
  const renderAfresh = (job: Job): Rendered => {
    const { render }: typeof import('../../core/render/render') = require('../../core/render/render')
    return render(job, nodeEnvironment, opened)
  }
  return (job, useCache) => {
    if (!useCache) return renderAfresh(job)
    const key = keyOf(job)
    const stored = memory.get(key) ?? disk?.get(key)
    const rendered = stored === undefined ? renderAfresh(job) : (JSON.parse(stored) as Rendered)
    const text = stored ?? JSON.stringify(rendered)
    memory.set(key, text)
    if (stored === undefined) disk?.set(key, text)
    return rendered
  }
}
