// A work within one citation: its locator, and the author's words before and after it.
import { marked } from '../../csl/engine/marks'
import { Processor } from '../../csl/engine/processor'
import type { Cite } from '../../csl/engine/types'
import type { CitationRequest } from '../../model/citation'
import { FREE_LOCATOR, seal, shieldText, withoutMarkers } from '../../model/markers'
import type { Rich } from '../../model/rich-text'
import type { Item } from '../../syntax/items'
import type { WorkSet } from '../works/work-set'
import { freeText, type Locator, labelledPlace, type Place, readPlace, withLabel } from './locators'

/** AsciiDoc, and the space or punctuation between it and the work. */
interface Words {
  source: string
  joint: string
}

export interface CitedWork {
  work: number
  locator?: Locator
  before?: Words
  after: Words[]
  /** With a prefix or suffix, a citation reads as a sentence, so its works are not sorted. */
  keepsOrder: boolean
}

export interface Citation {
  request: CitationRequest
  /** At least one. */
  works: CitedWork[]
  unknownKeys: string[]
  /** The footnote that it makes or stands in, or 0. */
  note: number
}

function wordsBefore(typed: string): Words {
  const source = withoutMarkers(typed).trim()
  return { source, joint: /[([“‘（「]$/.test(source) ? '' : ' ' }
}

/** They follow their own punctuation if they start with some, a space if they do and `maySpace`, or else a comma. */
function wordsAfter(typed: string, maySpace: boolean): Words {
  const [, punctuation, source = ''] = /^\s*([,;:](?=\s*\S))?\s*([\s\S]*?)\s*$/.exec(withoutMarkers(typed)) ?? []
  if (punctuation) return { source, joint: `${punctuation} ` }
  if (/^[.!?)]/.test(source)) return { source, joint: '' }
  return { source, joint: source.startsWith('(') || (maySpace && /^\s\D/.test(typed)) ? ' ' : ', ' }
}

export function citedWork(set: WorkSet, work: number, { locator, labelled = [], prefix, suffix }: Item): CitedWork {
  // After a work's number, a number without a label would read as another work.
  const unlabelled = (value: string): Place =>
    set.style.form === 'number' && /^\d/.test(value) ? readPlace(value, set) : freeText(value)
  const [first, ...further] = [
    ...(locator === undefined ? [] : [readPlace(locator, set)]),
    ...labelled.map(({ label, value }) => (label ? labelledPlace(label, value, set) : unlabelled(value))),
  ]
  // A style has a place for one locator.
  const remarks = [
    first?.remark,
    ...further.flatMap((place) => [place.locator && withLabel(place.locator, set), place.remark]),
  ]
  const after = remarks.flatMap((remark) => (remark ? [wordsAfter(remark, false)] : []))
  if (suffix) after.push(wordsAfter(suffix, set.style.form !== 'number'))
  const before = prefix === undefined ? undefined : wordsBefore(prefix)
  return { work, locator: first?.locator, before, after, keepsOrder: Boolean(prefix ?? suffix) }
}

export const keepOrder = (works: readonly CitedWork[]): boolean => works.some(({ keepsOrder }) => keepsOrder)

export const workNode = (work: number, children: Rich): Rich => [{ kind: 'work', entry: work, children }]

/** What stands for a work in a numeric style. */
export const labelOf = (set: WorkSet, work: number): Rich => set.shorthandOf(work) ?? [`${set.numberOf(work)}`]

const wordsNode = ({ source }: Words): Rich => [{ kind: 'words', children: [source] }]

/** A work that we print without the style's layout, with the author's words around it. */
export function amongWords({ before, after }: CitedWork, printed: Rich): Rich {
  return [
    ...(before ? [...wordsNode(before), before.joint] : []),
    ...printed,
    ...after.flatMap((words) => [words.joint, ...wordsNode(words)]),
  ]
}

/** As `amongWords`, for text that lacks the locator and the link too. */
export function inFull(set: WorkSet, cited: CitedWork, text: Rich): Rich {
  const { work, locator } = cited
  return amongWords(cited, workNode(work, locator ? [...text, `, ${withLabel(locator, set)}`] : text))
}

/** With `locatorAsSuffix`, the locator follows after a comma, and not where the style would put it. */
export function toCite(set: WorkSet, { work, locator, before, after }: CitedWork, locatorAsSuffix = false): Cite {
  const sealed = ({ source }: Words): string => marked('words', seal(source))
  const cite: Cite = { id: Processor.idOf(work) }
  if (before) cite.prefix = sealed(before) + seal(before.joint)
  if (after.length) cite.suffix = after.map((words) => words.joint + sealed(words)).join('')
  if (!locator) return cite
  const suffix = `, ${seal(withLabel(locator, set))}`
  if (locatorAsSuffix || !set.printsLocators) return { ...cite, suffix: suffix + (cite.suffix ?? '') }
  const value = locator.label ? shieldText(locator.value) : FREE_LOCATOR + seal(locator.value)
  return { ...cite, label: locator.label ?? 'page', locator: value, locatorAsSuffix: suffix }
}
