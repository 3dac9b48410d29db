// What `omit` and `append` name: fields such as `doi`, or `article.url` for one type.
import { bibtexConfig } from '../../library/base/citation-js'
import { CSL_FIELDS } from '../../library/own-fields'
import type { Entry, Library } from '../../model/entry'
import { hasType, knownTypes } from '../../select/types'
import { didYouMean } from '../../text/nearest'

function split(choice: string): { type?: string; field: string } {
  const dot = choice.indexOf('.')
  return dot < 0 ? { field: choice } : { type: choice.slice(0, dot), field: choice.slice(dot + 1) }
}

/** The names among `choices` that hold for the entry's type. */
export function chosenFor(entry: Entry, choices: readonly string[] = []): string[] {
  const isOf = (type: string): boolean => hasType(entry.members[0] ?? entry, type)
  return choices.map(split).flatMap(({ type, field }) => (type === undefined || isOf(type) ? field : []))
}

/** The fields of BibTeX and biblatex. */
export const standardFields = (): string[] => Object.keys(bibtexConfig().constants.fieldTypes)

/** A message for each choice whose type or field is neither a standard one nor in a library. */
export function faultsIn(choices: readonly string[], setting: string, libraries: readonly Library[]): string[] {
  const fault = (kind: string, name: string, standard: string[], namesIn: (entry: Entry) => string[]): string[] => {
    if (standard.includes(name)) return []
    const known = new Set([...standard, ...libraries.flatMap((library) => library.all().flatMap(namesIn))])
    return known.has(name) ? [] : [`unknown ${kind} "${name}" in ${setting}${didYouMean(name, [...known])}`]
  }
  const variables = CSL_FIELDS.map((name) => name.toLowerCase())
  const fieldsIn = (entry: Entry): string[] => [...entry.fields.keys(), ...(entry.isCslData ? variables : [])]
  return choices
    .map(split)
    .flatMap(({ type, field }) => [
      ...(type === undefined ? [] : fault('type', type, knownTypes(), (entry) => [entry.type])),
      ...fault('field', field, [...standardFields(), 'day'], fieldsIn),
    ])
}
