// Reads what an author typed about a place in a work.
import type { Locator } from '../../csl/engine/cite'
import { withoutMarkers } from '../../model/markers'
import { endsOf } from '../../text/page-ranges'
import type { WorkSet } from '../works/work-set'
import { labelFor, termFor } from './locator-labels'

/** What the parentheses after a key hold. The remark is AsciiDoc. */
export interface Pinpoint {
  locator?: Locator
  remark?: string
}

const LONGEST_LOCATOR = 200
const ROMAN = /^(?=[ivxlc])c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})$/i
/** Formatting, curved quotes, an attribute, a character reference, an apostrophe or a macro. */
const MARKUP = /(?<![\p{L}\p{N}])([*_`#+]).+\1|([\^~]|__|\*\*).+\2|\{[\w-]+\}|&#?\w+;|\p{L}'\p{L}|:\/\/|<<|\w:\S*\[/u
/** Stands for a typed `\-`, which is never a range's dash, while a locator is read. */
const OWN_HYPHEN = '\u2011'

/** `12`, `S3`, `4.1`, `12a`, `12 ff.`, `12n3`, `xii` or `14-2`. With a second dot, as in `5.4.2`, it is a clause. */
function isPageNumber(text: string): boolean {
  return /^[a-z]?\u2011?\d+(?:\.\d+|(?:[-\u2011]\d+)*)(?:[a-z]|\s?ff?\.?|nn?\d+)?$/i.test(text) || ROMAN.test(text)
}

function isNumberAfterLabel(text: string): boolean {
  return (/\d/.test(text) && !/\s/.test(text)) || /^\p{Lu}$/u.test(text) || isPageNumber(text)
}

/** The letter and digits of both ends of a range of plain numbers, such as `S321` and `S328` or `28`. */
function digitsOf([first = '', last = '']: string[]): { letter: string; from: string; to: string } | undefined {
  const [, letter = '', from, to] = /^([a-z]?)(\d+) \1?(\d+)$/i.exec(`${first} ${last}`) ?? []
  return from && to ? { letter, from, to } : undefined
}

/** `427` and `30` do, since the end is short for 430. */
const ascend = ({ from, to }: { from: string; to: string }): boolean =>
  Number(from.slice(0, Math.max(from.length - to.length, 0)) + to) > Number(from)

/** One hyphen makes no range in `3-1` or `A-1`. */
function endsOfTyped(text: string): string[] {
  const ends = endsOf(text)
  const digits = digitsOf(ends)
  const isOneNumber = digits ? !ascend(digits) : /^\p{Lu}-\d/u.test(text) && ends[0]?.length === 1
  return isOneNumber && /^\w+-\w+$/.test(text) ? [text] : ends
}

/** A range of pages, shortened or written out as the style wants. */
function pagesInStyle(ends: string[], set: WorkSet): string[] {
  const digits = digitsOf(ends)
  if (!digits || !ascend(digits)) return ends
  const { letter, from, to } = digits
  const [, end = to] = set.processor.formatter.pageRange(`${from}-${to}`).split(/\D+/)
  // In `S321–28`, a shortened end does without the letter too.
  return [letter + from, (end.length < from.length ? '' : letter) + end]
}

/** Numbers, ranges and lists of them, with the locale's "and". */
function numbersIn(
  text: string,
  label: string,
  isNumber: (text: string) => boolean,
  set: WorkSet,
): Locator | undefined {
  const and = set.term('and').trim() || 'and'
  // A locale without a sign for it gives its word.
  const ampersand = set.term('and', 'symbol') === set.term('and') ? '&' : set.term('and', 'symbol')
  const joints: string[] = []
  const listed = text
    .replaceAll('\\-', OWN_HYPHEN)
    .replaceAll(` ${and} `, ' and ')
    .replace(/\s*(?:,? and |,? ?&|,)\s*/g, (joint) => {
      const word = joint.includes('and') ? ` ${and}` : joint.includes('&') ? ` ${ampersand}` : ''
      joints.push(`${joint.includes(',') ? ',' : ''}${word} `)
      return ','
    })
  const ranges = listed.split(',').map(endsOfTyped)
  if (!ranges.flat().every(isNumber)) return undefined
  const printed = ranges.map(
    (ends, at) => (label === 'page' ? pagesInStyle(ends, set) : ends).join('–') + (joints[at] ?? ''),
  )
  return { label, value: printed.join('').replaceAll(OWN_HYPHEN, '-'), isPlural: ranges.flat().length > 1 }
}

function afterLabel(text: string, set: WorkSet): Locator | undefined {
  for (let end = Math.min(text.length - 1, 30); end > 0; end--) {
    if (/\p{L}\p{L}/u.test(text.slice(end - 1, end + 1))) continue
    const label = termFor(text.slice(0, end), set.style)
    const value = text.slice(end).trim()
    if (label === 'sub-verbo' && value) return { label, value }
    const locator = label && numbersIn(value, label, isNumberAfterLabel, set)
    if (locator) return locator
  }
  return undefined
}

/** `chap. 3`, or `3` alone, which is what the work `counts`. The letter of `p88` is a label, and that of `S88` a part of the page. */
function locatorIn(text: string, set: WorkSet, counts: string): Locator | undefined {
  if (/[<>]/.test(text)) return undefined
  if (counts !== 'page')
    return afterLabel(text, set) ?? (counts === 'none' ? undefined : numbersIn(text, counts, isNumberAfterLabel, set))
  return numbersIn(text.replace(/(?<!\w)p(?=\d)/g, ''), 'page', isPageNumber, set) ?? afterLabel(text, set)
}

/** Text that has no label and no page. */
export function freeText(text: string): Pinpoint {
  const value = withoutMarkers(text).replace(/(?<=\d)--(?=\d)/g, '–')
  return MARKUP.test(value.slice(0, 10 * LONGEST_LOCATOR)) ? { remark: value } : { locator: { value } }
}

/** Reads `5`, `chap. 3`, `5, emphasis added` or `Clause 6.1(b)`. */
export function readPinpoint(typed: string, set: WorkSet, counts = 'page'): Pinpoint {
  const text = withoutMarkers(typed)
  const commas = [...text.slice(0, LONGEST_LOCATOR).matchAll(/[,;]\s/g)].map(({ index }) => index)
  for (const end of [...(text.length > LONGEST_LOCATOR ? [] : [text.length]), ...commas.reverse()]) {
    const start = text.slice(0, end).trim()
    const locator = MARKUP.test(start) ? undefined : locatorIn(start, set, counts)
    if (!locator) continue
    const remark = text.slice(end)
    // In `2, p. 3` and `2, 3:16` the first number is no page.
    const rest = remark.slice(1, LONGEST_LOCATOR).trim()
    if (/^\d\S*$/.test(rest) || afterLabel(rest, set)?.label === 'page') break
    return remark ? { locator, remark } : { locator }
  }
  return freeText(text)
}

/** The locator of an attribute such as `page=3`. */
export function labelledPinpoint(attribute: string, typed: string, set: WorkSet): Pinpoint {
  const text = withoutMarkers(typed)
  const label = labelFor(attribute, set.style)
  if ('word' in label) return freeText(`${label.word}\u00a0${text}`)
  if (MARKUP.test(text)) return { remark: `${set.term(label.term, 'short')}\u00a0${text}`.trim() }
  const asTyped = { label: label.term, value: text.replaceAll('\\-', '-') }
  return { locator: numbersIn(text, label.term, isNumberAfterLabel, set) ?? asTyped }
}
