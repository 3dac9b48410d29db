// The pages of a site can each have libraries of their own, and still share one list.
import type { CitationRequest } from '../model/citation'
import type { Entry, Library } from '../model/entry'
import type { Job } from '../model/job'
import { memo } from '../model/memo'
import { type Problem, warning } from '../model/problem'

const KEY_OF_TWO_WORKS = 'key-of-two-works'

/** Drops a library's warning that the first of two entries is used, where pages have cited both. */
export function withoutSuperseded<Some extends Problem>(problems: readonly Some[]): Some[] {
  const bothCited = problems.filter(({ code }) => code === KEY_OF_TWO_WORKS)
  return problems.filter(
    ({ code, file, line }) =>
      code !== 'conflicting-key' || !bothCited.some((other) => other.file === file && other.line === line),
  )
}

const isSameWork = (one: Entry, other: Entry): boolean =>
  one === other || (one.key === other.key && JSON.stringify(one.csl) === JSON.stringify(other.csl))

/**
 * Gives the library in which a citation finds its works: its own `sources` first, and then the job's `citable`.
 * Entries with one key that print alike are one object, whichever files they come from, and so one work in a list.
 */
export function citableLibraries(
  job: Job,
  open: (sources: number[]) => Library,
  report: (problem: Problem) => void,
): (request: CitationRequest) => Library {
  const works = new Map<string, Entry[]>()
  const libraries = new Map<string, Library>()

  function firstAlike(entry: Entry): Entry {
    const known = works.get(entry.key) ?? []
    const same = known.find((other) => isSameWork(entry, other))
    if (!same) works.set(entry.key, [...known, entry])
    return same ?? entry
  }

  function libraryOf(sources: number[]): Library {
    const shared = open(job.citable)
    const names = new Set(sources.map((source) => job.sources[source]?.name))
    const isPartOfShared = sources.every((source) => job.citable.includes(source))
    const found = new Map<string, Entry | undefined>()

    function choose(key: string): Entry | undefined {
      const common = shared.find(key)
      // Read together with the other files, the entry can use their strings and parents.
      if (common && isPartOfShared && names.has(common.file)) return common
      const own = open(sources).find(key)
      if (!own) return open(sources).whyLost(key) ? undefined : common
      if (common && isSameWork(own, common)) return common
      if (common && isPartOfShared) {
        const message = `entry "${own.key}" is another work in ${own.file}:${own.line}; each page cites the one in its own library`
        report(warning(KEY_OF_TWO_WORKS, message, { file: common.file, line: common.line }))
      }
      return firstAlike(own)
    }

    const find = (key: string): Entry | undefined => memo(found, key, () => choose(key))
    const whole = isPartOfShared ? shared : open(sources)
    return {
      keys: whole.keys,
      problems: whole.problems,
      unreadable: whole.unreadable,
      find,
      whyLost: (key) => open(sources).whyLost(key) ?? shared.whyLost(key),
      all: () => whole.keys.flatMap((key) => find(key) ?? []),
      unusedFaults: () => whole.unusedFaults(),
    }
  }

  return ({ sources }) => (sources ? memo(libraries, sources.join(), () => libraryOf(sources)) : open(job.citable))
}
