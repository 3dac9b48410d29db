import type { CslDate, CslItem, CslName } from '../../model/entry'
import { closerOf, NO_CASE, SMALL_CAPS } from '../../model/field-markup'
import { MAX_BRACE_DEPTH, MAX_VALUE_LENGTH } from '../../model/limits'
import { OTHERS, shieldText } from '../../model/markers'
import { dateParts, readDate } from '../base/dates'
import { clean } from '../base/source-text'
import { wordSet } from '../base/tables'
import { bareDoi } from '../tex/verbatim'
import { inertNote } from './from-fields'

export const NAME_VARIABLES =
  wordSet(`author chair collection-editor compiler composer container-author contributor curator
  director editor editorial-director executive-producer guest host illustrator interviewer narrator organizer
  original-author performer producer recipient reviewed-author script-writer series-creator translator`)
export const DATE_VARIABLES = wordSet('accessed available-date event-date issued original-date submitted')
const TEXT_VARIABLES =
  wordSet(`abstract annote archive archive_collection archive_location archive-place authority call-number
  chapter-number citation-key citation-label collection-number collection-title collection-title-short container-title
  container-title-short dimensions division edition event event-place event-title genre ISBN ISSN issue journalAbbreviation
  jurisdiction keyword medium note number number-of-pages number-of-volumes original-publisher original-publisher-place
  original-title page page-first part-number part-title PMCID PMID printing-number publisher publisher-place references
  reviewed-genre reviewed-title scale section shortTitle source status supplement-number title title-short version volume
  volume-title`)
export const CSL_TYPES =
  wordSet(`article article-journal article-magazine article-newspaper bill book broadcast chapter classic
  collection dataset document entry entry-dictionary entry-encyclopedia event figure graphic hearing interview legal_case
  legislation manuscript map motion_picture musical_score pamphlet paper-conference patent performance periodical
  personal_communication post post-weblog regulation report review review-book software song speech standard thesis treaty
  webpage`)
// As Crossref's service spells them.
const CROSSREF_TYPES = new Map([
  ['journal-article', 'article-journal'],
  ['proceedings-article', 'paper-conference'],
  ['book-chapter', 'chapter'],
  ['posted-content', 'article'],
])
const NAME_PARTS = ['family', 'given', 'literal', 'suffix', 'non-dropping-particle', 'dropping-particle'] as const
const TAG = /(<\/?(?:i|b|sup|sub)>|<\/span>|<span class="nocase">|<span style="font-variant: ?small-caps;?">)/

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** One line of clean text, or nothing for a value of another shape. */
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

/** An item with only the variables of CSL, each in the shape that citeproc expects. */
export function sanitize(key: string, raw: Record<string, unknown>): CslItem {
  const type = scalar(raw.type)
  const item: CslItem = { id: key, type: CSL_TYPES.has(type) ? type : (CROSSREF_TYPES.get(type) ?? 'document') }
  for (const [name, value] of Object.entries(raw)) {
    const variable = /^(url|doi|isbn|issn)$/.test(name) ? name.toUpperCase() : name
    const converted = convert(variable, value)
    if (converted) item[variable] = converted
  }
  return item
}

function convert(variable: string, value: unknown): unknown {
  if (NAME_VARIABLES.has(variable)) {
    const names = [value].flat().flatMap(toName)
    return names.length > 0 && names
  }
  if (DATE_VARIABLES.has(variable)) return toDate(value)
  if (variable === 'URL') return scalar(Array.isArray(value) ? value[0] : value)
  if (variable === 'DOI') return bareDoi(scalar(value))
  if (variable === 'language') return /^[A-Za-z]{2,12}(-[A-Za-z]{2,8})?$/.exec(scalar(value))?.[0]
  if (variable === 'note') return inertNote(richText(scalar(value)))
  return TEXT_VARIABLES.has(variable) && richText(scalar(value))
}

/** Keeps CSL's tags where they pair up, and shields all else. */
function richText(text: string): string {
  const parts = text.split(TAG)
  const result = parts.map(shieldText)
  const open: number[] = []
  for (let index = 1; index < parts.length; index += 2) {
    const tag = parts[index] as string
    const opener = parts[open.at(-1) ?? -1]
    if (tag[1] !== '/' && open.length < MAX_BRACE_DEPTH) open.push(index)
    else if (opener && closerOf(opener) === tag) {
      result[open.pop() as number] = opener.startsWith('<span') && opener !== NO_CASE ? SMALL_CAPS : opener
      result[index] = tag
    }
  }
  return result.join('')
}

function toName(value: unknown): CslName[] {
  if (!isObject(value)) {
    const [family, given, ...more] = shieldText(scalar(value)).split(', ')
    if (!family) return []
    return given && more.length === 0 ? [{ family, given }] : [{ literal: shieldText(scalar(value)) }]
  }
  const name: CslName = {}
  for (const part of NAME_PARTS) {
    const text = shieldText(scalar(value[part]))
    if (text) name[part] = text
  }
  if (name.family && !name.literal) return [name]
  const literal = name.literal ?? name.given ?? shieldText(scalar(value.name))
  return literal ? [{ literal: literal === 'others' ? OTHERS : literal }] : []
}

function toDate(value: unknown): CslDate | undefined {
  if (!isObject(value) && !Array.isArray(value)) return scalar(value) ? readDate(scalar(value)) : undefined
  // pandoc's older form is a list of { year, month, day }.
  const given = isObject(value) && Array.isArray(value['date-parts']) ? value['date-parts'] : [value].flat()
  const ends = (given.every((end) => typeof end !== 'object') ? [given] : given)
    .slice(0, 2)
    .map((end): unknown[] => (isObject(end) ? [end.year, end.month, end.day] : [end].flat()))
    .map((end) => end.slice(0, 3).map((part) => Number.parseInt(scalar(part), 10)))
    .flatMap(([year, month, day]) =>
      year && Math.abs(year) < 10000 ? [[year, ...(dateParts(`2000-${month || 0}-${day || 0}`) ?? []).slice(1)]] : [],
    )
  const { literal, raw, season, circa } = isObject(value) ? value : ({} as Record<string, unknown>)
  if (scalar(literal)) return { literal: shieldText(scalar(literal)) }
  if (ends.length === 0) return scalar(raw) ? readDate(scalar(raw)) : undefined
  const length = Math.min(...ends.map((end) => end.length))
  const date: CslDate = { 'date-parts': ends.map((end) => end.slice(0, length)) }
  if (/^[1-4]$/.test(scalar(season))) date.season = Number(season)
  if (circa) date.circa = true
  return date
}
