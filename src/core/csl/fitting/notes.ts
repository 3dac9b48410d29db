// The library moves an access date, an address or a publisher out of a note, and not every style has a place for it.
import { inertNote } from '../../library/csl/notes'
import type { TakenFromNotes } from '../../model/entry'
import { prints, type WorkFitting } from './work-fitting'

/** Other names under which a style prints a variable. */
const ALSO_PRINTED_AS: Readonly<Record<string, string>> = {
  'event-title': 'event',
  page: 'page-first',
  'container-title': 'container-title-short',
}

export function fitNotes(fitting: WorkFitting, { variables, putBack }: TakenFromNotes): void {
  const { item } = fitting
  const isPrinted = (variable: string): boolean => {
    const other = ALSO_PRINTED_AS[variable]
    return prints(fitting, variable) || (other !== undefined && prints(fitting, other, { [other]: item[variable] }))
  }
  const unprinted = variables.filter((variable) => !isPrinted(variable))
  if (unprinted.length === 0) return
  const { note, publisher } = putBack(unprinted)
  // Such words stand in for a missing publisher only where the style prints no note.
  if (publisher && !item.publisher && !note && prints(fitting, 'note', { note: publisher }))
    item.note = inertNote(publisher)
  else Object.assign(item, { note, publisher })
}
