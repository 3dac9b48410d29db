// What citeproc prints of a work follows from these few values, whatever else is cited. So they key all reuse.
import type { CslItem, CslName } from '../../model/entry'
import type { Disambiguation } from './types'

/** A name that a cite prints, with its place in its list of names. */
export interface CitedName {
  name: CslName
  position: number
}

/** How a work is cited before it is told apart from any other. */
export interface PlainCite {
  text: string
  /** The names by which it is grouped with its neighbours in a citation. */
  authors?: string
  names: CitedName[]
  disambiguation: Disambiguation
}

export interface Work {
  item: CslItem
  /** Stands for all the other members. */
  digest: string
  /** Missing where no work is told from another. */
  plain?: PlainCite
  /** Other people, in other works, with the family name of one of its own. */
  namesakes: CitedName[]
  disambiguation?: Disambiguation
}

export interface NumberedWork {
  work: Work
  /** Its number in the list, or 0 where the style does not ask for it. */
  number: number
}
