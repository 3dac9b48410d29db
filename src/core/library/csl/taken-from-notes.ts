import type { CslItem, TakenFromNotes } from '../../model/entry'

/** Asked before words leave a note for a variable. The variable is set either way. */
export type MayTake = (variable: string) => boolean

export interface ItemWithNotes {
  csl: CslItem
  takenFromNotes: TakenFromNotes
}

/** Reads an item with its notes taken apart, and can read it again for a style that has no place for some parts. */
export function readWithNotes(read: (mayTake: MayTake) => CslItem): ItemWithNotes {
  const variables = new Set<string>()
  const csl = read((variable) => {
    variables.add(variable)
    return true
  })
  const putBack: TakenFromNotes['putBack'] = (unprinted) => {
    const { note, publisher } = read((variable) => !unprinted.includes(variable))
    return { note, publisher } as { note?: string; publisher?: string }
  }
  return { csl, takenFromNotes: { variables: [...variables], putBack } }
}
