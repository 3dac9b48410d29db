import { closerOf, NO_CASE, NO_DECOR, SMALL_CAPS } from '../../model/field-markup'
import { MAX_BRACE_DEPTH, MAX_VALUE_LENGTH } from '../../model/limits'
import { shieldText } from '../../model/markers'
import { clean } from '../base/source-text'

const TAG =
  /(<\/?(?:i|b|sc|sup|sub)>|<\/span>|<span class="(?:nocase|nodecor)">|<span style="font-variant: ?small-caps;?">)/

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** One line of clean text, or nothing for a value of another shape or past the limit. */
export function scalar(value: unknown): string {
  if (Array.isArray(value)) return value.flatMap((part) => (!Array.isArray(part) && scalar(part)) || []).join(', ')
  if (typeof value !== 'string' && typeof value !== 'number') return ''
  const text = String(value)
  return text.length > MAX_VALUE_LENGTH
    ? ''
    : clean(text)
        .replace(/\s{2,}|[\t\n\r]/g, ' ')
        .trim()
}

/** Whether a value holds a text that `scalar` leaves out for its length. A name or date is three levels deep at most. */
export function isTooLong(value: unknown, levels = 3): boolean {
  if (typeof value === 'string') return value.length > MAX_VALUE_LENGTH
  if (typeof value !== 'object' || value === null || levels === 0) return false
  return Object.values(value).some((part) => isTooLong(part, levels - 1))
}

/** CSL allows a boolean, a number or a text for a flag, and YAML is read as text. */
export function flag(value: unknown): boolean | undefined {
  if (typeof value === 'boolean') return value
  return scalar(value) ? !/^(false|no|off|0|null|~)$/i.test(scalar(value)) : undefined
}

/** A value as markup: CSL's tags are kept where they pair up, and all else is shielded. */
export function markupOf(value: unknown): string {
  const parts = scalar(value).split(TAG)
  const result = parts.map(shieldText)
  const open: number[] = []
  for (let index = 1; index < parts.length; index += 2) {
    const tag = parts[index] as string
    const opener = parts[open.at(-1) ?? -1]
    if (tag[1] !== '/' && open.length < MAX_BRACE_DEPTH) open.push(index)
    else if (opener && closerOf(opener) === tag) {
      const isSmallCaps = opener.startsWith('<s') && ![NO_CASE, NO_DECOR, '<sup>', '<sub>'].includes(opener)
      result[open.pop() as number] = isSmallCaps ? SMALL_CAPS : opener
      result[index] = isSmallCaps ? closerOf(SMALL_CAPS) : tag
    }
  }
  return result.join('')
}
