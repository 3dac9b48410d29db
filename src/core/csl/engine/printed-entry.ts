import { LABEL_END } from '../../model/markers'
import { plainText, type Rich, splitAt, trimmed } from '../../model/rich-text'

export interface PrintedEntry {
  label?: Rich
  text: Rich
}

export function splitLabel(rich: Rich): PrintedEntry {
  const text = plainText(rich)
  const end = text.indexOf(LABEL_END)
  if (end < 0) return { text: trimmed(rich) }
  const [label, rest] = splitAt(rich, end)
  // A delimiter after the number, as in "1. " or "1) ", belongs to the label.
  const closing = /^[.,:;)\]]*/.exec(text.slice(end + 1))?.[0] ?? ''
  const repeated = closing !== '' && text.slice(0, end).trimEnd().endsWith(closing)
  const whole = closing && !repeated ? [...trimmed(label), closing] : trimmed(label)
  return { label: whole, text: trimmed(splitAt(rest, 1 + closing.length)[1]) }
}
