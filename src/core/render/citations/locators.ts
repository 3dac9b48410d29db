import { DEFAULT_LOCALE } from '../../csl/styles/locale'
import type { Style } from '../../csl/styles/style'
import { LOCATOR_TERMS } from '../../model/citation'
import { child, elements, textOf } from '../../model/csl-node'
import type { Catalogue } from '../../model/environment'
import { withoutMarkers } from '../../model/markers'
import type { WorkSet } from '../works/work-set'

/** A place in a work. Without a label it prints as it is. */
export interface Locator {
  label?: string
  value: string
  isPlural?: boolean
}

/** What the parentheses after a key hold. The remark is AsciiDoc. */
export interface Place {
  locator?: Locator
  remark?: string
}

const OTHER_ENGLISH = { ch: 'chapter', eqn: 'equation', par: 'paragraph', pg: 'page', sect: 'section', tab: 'table' }

const LONGEST_LOCATOR = 200
const PAGE_RANGE = /(?<![\w.-])([a-z]?)(\d+)–\1?(\d+)(?![\w.\\])/gi
const ROMAN = /^(?=[ivxlc])c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})$/i
/** Formatting, curved quotes, an attribute, a character reference, an apostrophe or a macro. */
const MARKUP = /(?<![\p{L}\p{N}])([*_`#+]).+\1|([\^~]|__|\*\*).+\2|\{[\w-]+\}|&#?\w+;|\p{L}'\p{L}|:\/\/|<<|\w:\S*\[/u

/** `12`, `S3`, `4.1`, `12a`, `12 ff.`, `12n3`, `xii`, or `3\-1` for a page with a hyphen in its number. */
function isPageNumber(part: string): boolean {
  return /^[a-z]?(?:\\-)?\d+(?:(?:\.|\\-)\d+)*(?:[a-z]|\s?ff?\.?|nn?\d+)?$/i.test(part) || ROMAN.test(part)
}

function isNumberAfterLabel(part: string): boolean {
  return (/\d/.test(part) && !/\s/.test(part)) || /^\p{Lu}$/u.test(part) || isPageNumber(part)
}

const normalised = (label: string): string => label.toLowerCase().replace(/[.\s]/g, '')

const labelTables = new WeakMap<Catalogue, Map<string, Map<string, string>>>()

/** Every way to write a label, in English and in the locale, which wins. */
function labelsIn({ locale, catalogue }: Style): Map<string, string> {
  const byLocale = labelTables.get(catalogue) ?? new Map<string, Map<string, string>>()
  const known = byLocale.get(locale)
  if (known) return known
  const table = new Map([...Object.entries(OTHER_ENGLISH), ...LOCATOR_TERMS.map((term) => [term, term] as const)])
  for (const tag of new Set([DEFAULT_LOCALE, locale])) {
    const terms = elements(child(catalogue.findLocale(tag), 'terms')).filter(({ attrs }) =>
      LOCATOR_TERMS.includes(attrs.name ?? ''),
    )
    // Where two terms share an abbreviation, the page is what people mean.
    terms.sort((a, b) => Number(a.attrs.name === 'page') - Number(b.attrs.name === 'page'))
    for (const term of terms) {
      for (const form of [term, ...elements(term)]) table.set(normalised(textOf(form)), term.attrs.name as string)
    }
  }
  table.delete('')
  labelTables.set(catalogue, byLocale.set(locale, table))
  return table
}

/** Numbers, ranges and lists of them, with the style's ranges of pages and the locale's "and". */
function numbersIn(
  text: string,
  label: string,
  isNumber: (part: string) => boolean,
  set: WorkSet,
): Locator | undefined {
  const and = set.term('and').trim() || 'and'
  const listed = text
    .replace(/\s*(?:(?<!\\)-+|[–—])\s*/g, '–')
    .split(' ')
    .map((word) => (word === 'and' ? and : word))
    .join(' ')
  const parts = listed
    .replaceAll(`, ${and} `, ',')
    .replaceAll(` ${and} `, ',')
    .split(/\s*(?:, &|[–,&])\s*/)
  if (!parts.every(isNumber)) return undefined
  const inStyle = (_: string, letter: string, first: string, last: string): string => {
    const [, end = last] = set.processor.pageRange(`${first}–${last}`).split(/\D+/)
    // In `S321–28`, a shortened end does without the letter too.
    return `${letter}${first}–${end.length < first.length ? '' : letter}${end}`
  }
  const value = label === 'page' ? listed.replace(PAGE_RANGE, inStyle) : listed
  return { label, value, isPlural: parts.length > 1 }
}

/** `chap. 3`, or `3` alone if that is a page. */
function locatorIn(text: string, set: WorkSet): Locator | undefined {
  if (/[<>]/.test(text)) return undefined
  return numbersIn(text, 'page', isPageNumber, set) ?? afterLabel(text, set)
}

function afterLabel(text: string, set: WorkSet): Locator | undefined {
  for (let end = Math.min(text.length - 1, 30); end > 0; end--) {
    if (/\p{L}\p{L}/u.test(text.slice(end - 1, end + 1))) continue
    const label = labelsIn(set.style).get(normalised(text.slice(0, end)))
    const value = text.slice(end).trim()
    if (label === 'sub-verbo' && value) return { label, value }
    const locator = label && numbersIn(value, label, isNumberAfterLabel, set)
    if (locator) return locator
  }
  return undefined
}

/** Text that has no label and no page. */
export function freeText(text: string): Place {
  const value = withoutMarkers(text).replace(/(?<=\d)--(?=\d)/g, '–')
  return MARKUP.test(value.slice(0, 10 * LONGEST_LOCATOR)) ? { remark: value } : { locator: { value } }
}

/** Reads `5`, `chap. 3`, `5, emphasis added` or `Clause 6.1(b)`. */
export function readPlace(typed: string, set: WorkSet): Place {
  const text = withoutMarkers(typed)
  const commas = [...text.slice(0, LONGEST_LOCATOR).matchAll(/[,;]\s/g)].map(({ index }) => index)
  for (const end of [...(text.length > LONGEST_LOCATOR ? [] : [text.length]), ...commas.reverse()]) {
    const start = text.slice(0, end).trim()
    const locator = MARKUP.test(start) ? undefined : locatorIn(start, set)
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
export function labelledPlace(label: string, typed: string, set: WorkSet): Place {
  const text = withoutMarkers(typed)
  if (MARKUP.test(text)) return { remark: `${set.term(label, 'short')}\u00a0${text}`.trim() }
  return { locator: numbersIn(text, label, isNumberAfterLabel, set) ?? { label, value: text } }
}

/** A locator with its short label, for citations that we print without the style's layout. */
export function withLabel({ label, value, isPlural }: Locator, set: WorkSet): string {
  const word = label && set.term(label, 'short', isPlural)
  const shown = value.replaceAll('\\-', '-')
  return word ? `${word}\u00a0${shown}` : shown
}
