import type { Library } from '../model/entry'
import type { JobSource } from '../model/job'
import { openLibrary } from './library'

/** Libraries that are open already. A host that renders many jobs from the same source objects passes one along. */
export type OpenLibraries = { sources: JobSource[]; library: Library }[]

/** Opens the library unless `opened` has it, and then adds it there. */
export function libraryOf(sources: JobSource[], opened: OpenLibraries): Library {
  const same = (other: JobSource[]): boolean =>
    other.length === sources.length && other.every((source, at) => source === sources[at])
  const library = opened.find((known) => same(known.sources))?.library ?? openLibrary(sources)
  if (!opened.some((known) => known.library === library)) opened.push({ sources, library })
  return library
}
