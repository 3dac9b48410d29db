import { MAX_BRACE_DEPTH } from '../../model/limits'
import { citationJs } from '../citation-js'
import { fieldFollows, repairFields } from './repair'

/** A piece of a value: text, or the name of a string. */
export interface Piece {
  text: string
  isString?: boolean
}

export interface RawField {
  name: string
  offset: number
  pieces: Piece[]
}

export interface Fault {
  code: string
  message: string
  offset: number
}

export interface ScannedFields {
  fields: RawField[]
  faults: Fault[]
}

/** Reads the `name = value` pairs of one block with citation-js. What that cannot parse is repaired. */
export function scanFields(text: string, closer: string): ScannedFields {
  const parsed = citationJs().parseFields(text, closer, MAX_BRACE_DEPTH)
  return parsed && !fieldFollows(text, parsed.end) ? { fields: parsed.fields, faults: [] } : repairFields(text, closer)
}
