// What `check` and the language server report.
import { libraryFaults } from '../library/check'
import { libraryOf, type OpenLibraries } from '../library/open-libraries'
import { referredBy } from '../library/references'
import type { Entry, Library } from '../model/entry'
import type { Job, JobSource, Rendered } from '../model/job'
import { type Problem, warning } from '../model/problem'

export interface Checked {
  /** What scanning and rendering the documents reported. */
  documentProblems: readonly Problem[]
  renders: readonly { job: Job; rendered: Rendered }[]
  /** Libraries that are checked for their own sake, so that a missing field counts in every entry. */
  libraries: JobSource[]
  /** As the renders left it. */
  opened: OpenLibraries
  listsUnused: boolean
}

function usedEntries(library: Library, renders: Checked['renders']): Set<Entry> {
  const keys = renders.flatMap(({ rendered }) => [...rendered.citedKeys, ...rendered.entries.map(({ key }) => key)])
  const entries = keys.flatMap((key) => library.find(key) ?? [])
  return new Set(entries.flatMap((entry) => [entry, ...entry.members]))
}

function neverCited(library: Library, used: ReadonlySet<Entry>): Problem[] {
  const referred = referredBy(used, library)
  return library
    .all()
    .filter((entry) => !used.has(entry) && !referred.has(entry))
    .map(({ key, file, line }) => warning('unused-entry', `"${key}" is never cited`, { file, line }))
}

/** Of a document's library, everything broken or repeated matters, but missing fields only where they are printed. */
function inLibraries({ renders, libraries, opened, listsUnused }: Checked): Problem[] {
  const named = libraryOf(libraries, opened)
  const ofDocuments = libraryOf([...new Set(renders.flatMap(({ job }) => job.sources))], opened)
  const used = usedEntries(ofDocuments, renders)
  return [
    ...libraryFaults(named),
    ...(ofDocuments === named ? [] : libraryFaults(ofDocuments, (entry) => used.has(entry))),
    ...(listsUnused ? neverCited(ofDocuments, used) : []),
  ]
}

/** Each problem once, by file and line. */
export function findings(checked: Checked): Problem[] {
  // A library reports a repeated key itself, where it stands.
  const inDocuments = checked.documentProblems.filter(({ code }) => code !== 'conflicting-key')
  const all = [...inDocuments, ...inLibraries(checked)].filter(({ severity }) => severity !== 'info')
  const files = [...new Set(all.map(({ file }) => file))]
  all.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0))
  return [
    ...new Map(
      all.map((problem) => [`${problem.file}:${problem.line}:${problem.column}:${problem.message}`, problem]),
    ).values(),
  ]
}
