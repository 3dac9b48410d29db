import type { Entry, Library } from '../model/entry'
import { type Problem, warning } from '../model/problem'
import { bibtexConfig } from './base/citation-js'
import { own } from './base/tables'

/** What may stand in for a required field, beyond the synonyms that `Entry.text` knows. */
const ALTERNATIVES: Readonly<Record<string, string[]>> = {
  author: ['editor'],
  editor: ['author'],
  year: ['date', 'pubstate'],
  journal: ['eprint'],
  publisher: ['organization', 'institution'],
  institution: ['publisher', 'organization'],
  school: ['publisher'],
}

/** Broken entries and repeated keys, and the missing required fields of the entries for which `needsFields` holds. */
export function libraryFaults(library: Library, needsFields: (entry: Entry) => boolean = () => true): Problem[] {
  const problems = [
    ...library.problems,
    ...library.unusedFaults(),
    ...library.keys.flatMap((key) => library.whyLost(key) ?? []),
    ...library.all().flatMap((entry) => [
      // Every repeat of a key is already among the unused faults.
      ...entry.problems.filter(({ code }) => code !== 'conflicting-key'),
      ...(needsFields(entry) ? missingFields(entry) : []),
    ]),
  ]
  return problems.sort((a, b) => (a.file ?? '').localeCompare(b.file ?? '') || (a.line ?? 0) - (b.line ?? 0))
}

/** An entry is complete if it satisfies either BibTeX or biblatex. */
function missingFields(entry: Entry): Problem[] {
  const { bibtex, biblatex } = bibtexConfig().constants.required
  const has = (field: string): boolean => [field, ...(own(ALTERNATIVES, field) ?? [])].some((name) => entry.text(name))
  const [missing] = [own(bibtex, entry.type), own(biblatex, entry.type)]
    .flatMap((required) =>
      required ? [required.map((field) => [field].flat()).filter((fields) => !fields.some(has))] : [],
    )
    .sort((a, b) => a.length - b.length)
  if (!missing?.length) return []
  const names = missing.map((fields) => fields.join(' or ')).join(', ')
  return [
    warning('missing-field', `entry "${entry.key}" (${entry.type}) has no ${names}`, {
      file: entry.file,
      line: entry.line,
    }),
  ]
}
