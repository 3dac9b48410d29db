// A work within one citation: its locator, and the author's words before and after it.
import type { Cite, Locator } from '../../csl/engine/cite'
import { withLabel } from '../../csl/engine/locator-parts'
import { inSpan } from '../../csl/engine/output-format'
import { paginationOf } from '../../library/controls'
import type { CitationRequest } from '../../model/citation'
import { citeOf } from '../../model/cites'
import { seal, withoutMarkers } from '../../model/markers'
import { partOf } from '../../model/parts'
import type { Rich } from '../../model/rich-text'
import type { TypedCite } from '../../syntax/typed-cites'
import type { WorkSet } from '../works/work-set'
import { freeText, labelledPinpoint, type Pinpoint, readPinpoint } from './locators'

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

export function citedWork(
  set: WorkSet,
  work: number,
  { locator, labelled = [], prefix, suffix }: TypedCite,
): CitedWork {
  const counts = paginationOf(set.entryAt(work))
  // After a work's number, a number without a label would read as another work.
  const unlabelled = (value: string): Pinpoint =>
    set.form === 'number' && /^\d/.test(value) ? readPinpoint(value, set, counts) : freeText(value)
  const [first, ...further] = [
    ...(locator === undefined ? [] : [readPinpoint(locator, set, counts)]),
    ...labelled.map(({ label, value }) => (label ? labelledPinpoint(label, value, set) : unlabelled(value))),
  ]
  // A style has a place for one locator.
  const remarks = [
    first?.remark,
    ...further.flatMap((other) => [other.locator && withLabel(other.locator, set.term), other.remark]),
  ]
  const after = remarks.flatMap((remark) => (remark ? [wordsAfter(remark, false)] : []))
  if (suffix) after.push(wordsAfter(suffix, set.form !== 'number'))
  const before = prefix === undefined ? undefined : wordsBefore(prefix)
  return { work, locator: first?.locator, before, after, keepsOrder: Boolean(prefix ?? suffix) }
}

export const keepOrder = (works: readonly CitedWork[]): boolean => works.some(({ keepsOrder }) => keepsOrder)

const wordsNode = ({ source }: Words): Rich => [{ kind: 'words', children: [source] }]

/** A work that we print without the style's layout, with the author's words around it. */
export function amongWords({ before, after }: CitedWork, printed: Rich): Rich {
  return [
    ...(before ? [...wordsNode(before), before.joint] : []),
    ...printed,
    ...after.flatMap((words) => [words.joint, ...wordsNode(words)]),
  ]
}

/** The locator with its label after `joint`, for a work that we print without the style's layout. */
export function locatorOf(set: WorkSet, { locator }: CitedWork, joint = ', '): Rich {
  return locator ? [joint, ...partOf('locator', [withLabel(locator, set.term)])] : []
}

/** As `amongWords`, for text that lacks the locator and the link too. */
export function inFull(set: WorkSet, cited: CitedWork, text: Rich, joint?: string): Rich {
  return amongWords(cited, citeOf(cited.work, [...text, ...locatorOf(set, cited, joint)]))
}

export function toCite({ work, locator, before, after }: CitedWork): Cite {
  const sealed = ({ source }: Words): string => inSpan('words', seal(source))
  const cite: Cite = { work, locator }
  if (before) cite.prefix = sealed(before) + seal(before.joint)
  if (after.length) cite.suffix = after.map((words) => words.joint + sealed(words)).join('')
  return cite
}
