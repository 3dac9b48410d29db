import type { CslItem, TakenFromNotes } from '../../model/entry'
import type { Problem } from '../../model/problem'
import type { SourceText } from './source-text'

/** What one entry says, whatever its format, before anything is inherited. */
export interface EntryData {
  type: string
  fields: Map<string, string>
  problems: Problem[]
  /** Set where the file holds CSL, which is then not derived from the fields. */
  csl?: CslItem
  /** Set with `csl`, unless that is from an export of ours. */
  isCslData?: boolean
  /** Set with `csl`, unless that is from an export of ours, whose notes were taken apart before it was written. */
  takenFromNotes?: TakenFromNotes
  /** Set where an export has brought the definitions along and has already filled in the parents' fields. */
  preamble?: string
  /** Why nothing of the entry can be used. */
  lost?: Problem
}

/** An entry that has been found but not yet read. */
export interface EntryRecord {
  readonly key: string
  readonly source: SourceText
  readonly start: number
  read(): EntryData
  /** A quick test that spares reading every entry in search of an alias. */
  mayHaveAliases(): boolean
}
