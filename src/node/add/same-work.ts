import { texToText } from '../../core/library/tex/convert'
import { readName, splitNames } from '../../core/library/tex/names'
import type { Entry } from '../../core/model/entry'

type Fields = ReadonlyMap<string, string>

const lettersOf = (text = ''): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
const firstNumberIn = (fields: Fields, ...names: string[]): string | undefined =>
  /\d+/.exec(names.map((name) => fields.get(name)).join())?.[0]
const titleIn = (fields: Fields): string =>
  lettersOf(texToText([fields.get('title'), fields.get('subtitle')].join(' ')))

function firstAuthorIn(fields: Fields): string {
  const [name] = readName(splitNames(fields.get('author') ?? fields.get('editor') ?? '')[0]?.trim() ?? '', false)
  return lettersOf(name?.family ?? name?.literal)
}

/**
 * Whether an entry that has no DOI is the work with these fields: the same type, year, first author and title, and
 * no other volume, number or first page. The type keeps a preprint apart from its article.
 */
export function isSameWithoutDoi(entry: Entry, type: string, fields: Fields): boolean {
  const old = entry.fields
  const year = fields.get('year')
  if (old.has('doi') || entry.type !== type || !year || firstNumberIn(old, 'year', 'date') !== year) return false
  const agreesIn = (name: string): boolean =>
    !old.has(name) || !fields.has(name) || firstNumberIn(old, name) === firstNumberIn(fields, name)
  const author = firstAuthorIn(fields)
  return (
    author !== '' &&
    firstAuthorIn(old) === author &&
    titleIn(old) === titleIn(fields) &&
    ['volume', 'number', 'pages'].every(agreesIn)
  )
}
