// Keeps text of one direction from reordering the numbers and punctuation of the other.
import type { CslItem } from '../../model/entry'
import { withoutMarkup } from '../../model/field-markup'
import { append, plainText, type Rich } from '../../model/rich-text'

/** The blocks of Hebrew, Arabic, Syriac, Thaana and the other scripts that run from right to left. */
const RTL = '\\u0590-\\u08ff\\ufb1d-\\ufdcf\\ufdf0-\\ufdff\\ufe70-\\ufefc\\u{10800}-\\u{10fff}\\u{1e800}-\\u{1efff}'
const HAS_RTL = new RegExp(`[${RTL}]`, 'u')
/** Words in a row, with the full stops of initials between them. */
const RTL_WORDS = new RegExp(`([${RTL}]+(?:(?:(?<![${RTL}]{2})\\.)?[ \\u00a0\\u2000-\\u200d\\-'’"]+[${RTL}]+)*)`, 'u')
/** A pattern has a limit on its size, so a longer text is isolated by its runs of words. */
const LONGEST_FIELD = 2000

export const startsRightToLeft = (text: string): boolean => HAS_RTL.test(/\p{L}/u.exec(text)?.[0] ?? '')

export const isRightToLeft = (language: string): boolean =>
  /^(?:ar|arc|bal|brh|ckb|dv|fa|he|iw|ps|sd|syr|ug|ur|yi|pa-PK)(?:$|-(?!Latn))|-(?:Arab|Hebr)\b/i.test(language)

/** A field stays in one piece, with its own digits, commas and Latin words. Longer ones come first, to win. */
function fieldsIn(items: readonly CslItem[]): string[] {
  const values = items.flatMap((item) => Object.values(item).flat())
  const texts = values.map((value) => (typeof value === 'string' ? value : (value as { literal?: string })?.literal))
  return texts
    .map((markup) => withoutMarkup(markup ?? '').replace(/\.$/, ''))
    .filter(startsRightToLeft)
    .sort((a, b) => b.length - a.length)
}

/** Finds a field, but not as a part of a longer run of words. */
function patternOf(field: string): string {
  const text = field.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
  return `(?<![${RTL}] ?)${text}${HAS_RTL.test(field.slice(-1)) ? `(?! ?[${RTL}])` : ''}`
}

function isolatedIn(rich: Rich, pattern: RegExp): Rich {
  return rich.flatMap((node): Rich => {
    if (typeof node !== 'string') {
      const isAddress = node.kind === 'link' && node.children[0] === node.address
      return node.kind === 'words' || node.kind === 'language' || isAddress
        ? [node]
        : [{ ...node, children: isolatedIn(node.children, pattern) }]
    }
    const parts: Rich = []
    node.split(pattern).forEach((part, at) => {
      append(parts, at % 2 ? { kind: 'language', direction: 'rtl', children: [part] } : part)
    })
    return parts
  })
}

/** For a left-to-right page. `itemsOf` gives the works that the text is about. */
export function withRightToLeftIsolated(rich: Rich, itemsOf: () => readonly CslItem[]): Rich {
  if (!HAS_RTL.test(plainText(rich))) return rich
  const fields = fieldsIn(itemsOf()).filter((field) => field.length < LONGEST_FIELD)
  // Fields first, or the initial that ends a name would draw the title after it into its own run of words.
  const withFields = fields.length ? isolatedIn(rich, new RegExp(`(${fields.map(patternOf).join('|')})`, 'u')) : rich
  return isolatedIn(withFields, RTL_WORDS)
}
