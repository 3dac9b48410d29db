import { gapsIn, isLabel, isLetter } from '../../model/parts'
import { type Rich, splitAt, trimmed } from '../../model/rich-text'

export interface PrintedEntry {
  label?: Rich
  text: Rich
}

/** The marks after a label that belong to it, as in "1. " or "[1] ". An opening bracket or quote starts the entry. */
const CLOSING = /^[^\p{L}\p{N}\p{Ps}\p{Pi}"']*/u

/** Takes off the number or label that an entry starts with, if it has one. */
export function splitLabel(entry: Rich): PrintedEntry {
  const gaps = gapsIn(entry)
  const at = gaps.findIndex(({ before }) => before && before.role !== 'term' && before.role !== 'label')
  const gap = gaps[isLetter(gaps[at]?.after) ? at + 1 : at]
  if (!gap || !isLabel(gaps[at]?.before)) return { text: trimmed(entry) }
  const [label, text] = splitAt(entry, gap.start + (CLOSING.exec(gap.text)?.[0].length ?? 0))
  return { label: trimmed(label), text: trimmed(text) }
}
