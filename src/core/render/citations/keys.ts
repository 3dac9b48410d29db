import type { CitationRequest } from '../../model/citation'
import type { Entry, Library } from '../../model/entry'
import type { Report } from '../../model/job'
import { warning } from '../../model/problem'
import { parseCites, type TypedCite } from '../../syntax/typed-cites'
import { didYouMean } from '../../text/nearest'

export interface Resolved {
  cited: { entry: Entry; typed: TypedCite }[]
  unknownKeys: string[]
}

/** Finds each citation's entries, and reports the keys that have none. */
export function resolveKeys(
  requests: readonly CitationRequest[],
  libraryFor: (request: CitationRequest) => Library,
  report: Report,
): Resolved[] {
  const hints = new Map<string, string>()
  const reportUnknown = (key: string, citation: number, library: Library): void => {
    const lost = library.whyLost(key)
    if (!hints.has(key)) {
      const place = lost?.file && ` (${lost.file}${lost.line ? `, line ${lost.line}` : ''})`
      hints.set(key, lost ? `: ${lost.message}${place ?? ''}` : didYouMean(key, library.keys))
    }
    report(warning('unknown-key', `unknown key "${key}"${hints.get(key)}`), { citation, key })
  }

  return requests.map((request, citation) => {
    const { name, body } = request
    const library = libraryFor(request)
    const resolved: Resolved = { cited: [], unknownKeys: [] }
    const seen = new Set<string>()
    const isKey = (candidate: string): boolean => library.find(candidate) !== undefined
    for (const typed of parseCites(body, isKey, (problem) => report(problem, { citation }))) {
      const { key, locator, labelled, prefix, suffix } = typed
      const entries = name === 'nocite' && key === '*' ? library.all() : library.find(key)
      if (Array.isArray(entries)) for (const problem of library.unreadable()) report(problem)
      if (!entries) {
        resolved.unknownKeys.push(key)
        reportUnknown(key, citation, library)
      }
      for (const entry of [entries ?? []].flat()) {
        const identity = JSON.stringify([entry.key, locator, labelled, prefix, suffix])
        if (!seen.has(identity)) resolved.cited.push({ entry, typed })
        seen.add(identity)
      }
    }
    return resolved
  })
}
