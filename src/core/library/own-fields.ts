// The fields of an entry as its library shows them: BibTeX's fields, or the variables of CSL data.
import type { CslItem, TakenFromNotes } from '../model/entry'
import type { EntryData } from './base/record'
import { fieldsFromCsl } from './csl/to-fields'
import { DATE_VARIABLES, NAME_VARIABLES, TEXT_VARIABLES } from './csl/variables'

export const CSL_FIELDS = [...NAME_VARIABLES, ...DATE_VARIABLES, ...TEXT_VARIABLES, 'language']

export function ownFieldsOf({ csl, fields }: EntryData): string[] {
  if (!csl) return [...fields.keys()].filter((name) => fields.get(name))
  return Object.keys(csl).filter((name) => name !== 'id' && name !== 'type')
}

function bibtexNamesOf(csl: CslItem, variable: string): string[] {
  const bare = { id: csl.id, type: csl.type }
  const { fields } = fieldsFromCsl({ ...bare, [variable]: csl[variable] }, {})
  const ofType = fieldsFromCsl(bare, {}).fields
  return [...fields].flatMap(([name, value]) => (ofType.get(name) === value ? [] : name))
}

/** Those that go by one of these names in lower case. A CSL variable also goes by the name of its BibTeX field. */
export function ownFieldsNamed(data: EntryData, names: readonly string[]): string[] {
  const { csl } = data
  return ownFieldsOf(data).filter((field) =>
    [field.toLowerCase(), ...(csl ? bibtexNamesOf(csl, field) : [])].some((name) => names.includes(name)),
  )
}

export function withoutFields(data: EntryData, omitted: readonly string[]): EntryData {
  const { csl, fields, takenFromNotes: taken } = data
  const isKept = (name: string): boolean => !omitted.includes(name)
  if (!csl) return { ...data, fields: new Map([...fields].filter(([name]) => isKept(name))) }
  const kept = <Values extends object>(values: Values): Values =>
    Object.fromEntries(Object.entries(values).filter(([name]) => isKept(name))) as Values
  const takenFromNotes: TakenFromNotes | undefined = taken && {
    variables: taken.variables.filter(isKept),
    putBack: (unprinted) => kept(taken.putBack(unprinted)),
  }
  return { ...data, csl: kept(csl), takenFromNotes }
}
