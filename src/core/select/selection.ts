import { editorsOf } from '../library/csl/roles'
import type { Entry } from '../model/entry'
import { type Problem, warning } from '../model/problem'
import { didYouMean } from '../text/nearest'
import { compileConditions, type Test } from './conditions'
import type { Definitions } from './definitions'
import { forthcoming } from './forthcoming'
import { type EntryGroup, groupEntries } from './grouping'
import { nameMatcher } from './names'
import { sortEntries } from './sorting'
import { commaList, fold } from './text'
import { hasType, knownTypes } from './types'
import { keywordsOf, yearOf } from './values'

export { sortedAlphabetically } from './sorting'
export { nameMatcher }

/** The options that choose, order and group entries, as typed in a macro or on the command line. */
export interface SelectionOptions {
  author?: string
  type?: string
  keyword?: string
  year?: string
  where?: string
  sort?: string
  group?: string
  limit?: string
}

export interface SelectionContext {
  /** An ISO date. */
  today: string
  caseSensitive?: boolean
  definitions?: Definitions
}

export interface Selection {
  /** Bad values. They have no position. */
  problems: Problem[]
  /** Whether any filter is set. */
  filters: boolean
  sorts: boolean
  matches(entry: Entry): boolean
  /** Sorts, limits and groups. It does not filter. */
  arrange(entries: readonly Entry[]): EntryGroup[]
}

type Report = (message: string) => void

const USUAL_FIELDS = [
  'date',
  'year',
  'author',
  'editor',
  'title',
  'type',
  'keyword',
  'keywords',
  'journal',
  'publisher',
  'day',
  'edition',
  'entrytype',
  'citekey',
]

export function compileSelection(options: SelectionOptions, context: SelectionContext): Selection {
  const { caseSensitive, definitions } = context
  const problems: Problem[] = []
  const about =
    (option: string): Report =>
    (message) =>
      problems.push(warning('bad-option-value', `${option}: ${message}`))
  const tests: Test[] = []
  if (options.author?.trim()) tests.push(authorTest(options.author, caseSensitive))
  if (options.type?.trim()) tests.push(typeTest(options.type, definitions, about('type')))
  if (options.keyword?.trim()) tests.push(keywordTest(options.keyword, caseSensitive))
  if (options.year?.trim()) tests.push(...yearTests(options.year, about('year')))
  if (options.where) tests.push(...compileConditions(options.where, context, about('where')))

  const sort = commaList(options.sort).map((item) => ({
    field: fieldName(item.replace(/^[-+]/, ''), about('sort')),
    descending: item.startsWith('-'),
  }))
  const group = options.group?.trim() && fieldName(options.group, about('group'))
  const limit = readLimit(options.limit, about('limit'))
  return {
    problems,
    filters: tests.length > 0,
    sorts: sort.length > 0,
    matches: (entry) => tests.every((test) => test(entry)),
    arrange(entries) {
      const shown = sortEntries(entries, sort, (entry) => definitions?.typeOf(entry) ?? entry.type).slice(0, limit)
      return group ? groupEntries(shown, group, sort.length > 0, definitions) : [{ entries: shown }]
    },
  }
}

function authorTest(query: string, caseSensitive: boolean | undefined): Test {
  const matches = nameMatcher(query, caseSensitive)
  return (entry) => [entry.csl.author, editorsOf(entry)].some((names) => names?.some(matches))
}

function typeTest(list: string, definitions: Definitions | undefined, report: Report): Test {
  const wanted = commaList(list.toLowerCase())
  const known = [...(definitions?.types ?? []), ...knownTypes()]
  for (const type of wanted) reportSlip(type, known, 'type', report)
  return (entry) => wanted.some((type) => hasType(entry, type) || definitions?.typeOf(entry) === type)
}

function keywordTest(list: string, caseSensitive: boolean | undefined): Test {
  const wanted = new Set(commaList(list).map((keyword) => fold(keyword, caseSensitive)))
  return (entry) => keywordsOf(entry).some((keyword) => wanted.has(fold(keyword, caseSensitive)))
}

function yearTests(list: string, report: Report): Test[] {
  const ranges = commaList(list).flatMap((item) => {
    const [, from, dots, to] = /^(\d{1,4})? ?(?:(\.\.|--?|–) ?(\d{1,4})?)?$/.exec(item) ?? []
    const range = { from: Number(from ?? -Infinity), to: Number(dots ? (to ?? Infinity) : from) }
    if (!from && !to) report(`"${item}" is not a year or a range such as 2015..2020, 2015.. or ..2020`)
    else if (range.from > range.to) report(`"${item}" ends before it begins; did you mean "${to}..${from}"?`)
    else return range
    return []
  })
  const test: Test = (entry) => {
    const year = yearOf(entry) ?? forthcoming(entry)?.year
    return year !== undefined && ranges.some(({ from, to }) => from <= year && year <= to)
  }
  return ranges.length > 0 ? [test] : []
}

function fieldName(given: string, report: Report): string {
  const field = given.trim().toLowerCase()
  if (!/^[^\s,;=]+$/.test(field)) report(`"${given}" is not the name of one field`)
  else reportSlip(field, USUAL_FIELDS, 'field', report)
  return field
}

/** A library may have types and fields of its own, so only a word very like a usual one is taken for a mistake. */
function reportSlip(word: string, known: readonly string[], kind: string, report: Report): void {
  if (known.includes(word)) return
  const letters = (text: string): string => [...text].sort().join('')
  const isAlike = (name: string): boolean =>
    word.length > 5 || letters(name) === letters(word) || Math.abs(name.length - word.length) === 1
  const hint = didYouMean(
    word,
    known.filter((name) => name[0] === word[0] && isAlike(name)),
  )
  if (hint) report(`"${word}" is not a usual ${kind}${hint}`)
}

function readLimit(given: string | undefined, report: Report): number | undefined {
  if (given === undefined) return undefined
  if (/^\d+$/.test(given.trim())) return Number(given)
  report(`"${given}" is not a whole number`)
  return undefined
}
