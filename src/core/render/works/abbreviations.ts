// Journals' short names, from JabRef's CSV or pandoc's JSON.
import { isObject, markupOf } from '../../library/csl/values'
import { mended } from '../../library/formats/json'
import type { CslItem } from '../../model/entry'
import { withoutMarkup } from '../../model/field-markup'
import { error, type Problem, warning } from '../../model/problem'
import type { AbbreviationsSource } from '../../model/styling'

interface Reading {
  pairs: [name: string, short: string][]
  problem?: Problem
}

/** Libraries and lists differ in letter case, accents, punctuation, "&" and a leading "The". */
const comparable = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/&(?:amp;)?/g, 'and')
    .replace(/^\s*the\s|[^\p{L}\p{N}]/gu, '')

/** So many lines show how a file is laid out. */
const SAMPLE = 200

/** On a tie the first wins, since names hold commas more often. */
const SEPARATORS = ['\t', ';', ',']

function cellsOf(line: string, separator: string): string[] {
  // Without quotes, a comma that a space follows is a name's own, if the line has one that none follows.
  const ownComma = separator === ',' && /,[^\s,]/.test(line) ? '|, (?! *")' : ''
  const cell = new RegExp(` *(?:"((?:[^"]|"")*)" *|((?:[^${separator}]${ownComma})*))(?:${separator}|$)`, 'gy')
  return [...line.matchAll(cell)].flatMap(([, quoted, bare]) => (quoted?.replaceAll('""', '"') ?? bare)?.trim() || [])
}

function readCsv({ name: file, text }: AbbreviationsSource): Reading {
  const lines = text.split(/\r\n?|\n/).map((line) => (/^(?:#|"?sep=)/.test(line) ? '' : line))
  const sample = lines.filter(Boolean).slice(0, SAMPLE)
  const score = (separator: string): number => sample.filter((line) => cellsOf(line, separator).length > 1).length
  const separator = SEPARATORS.reduce((best, other) => (score(other) > score(best) ? other : best))
  const rows = lines.map((line) => cellsOf(line, separator))
  const isOpen = (cell: string): boolean => cell.split('"').length % 2 === 0
  const isPair = (cells: string[]): boolean => cells.length > 1 && !cells.slice(0, 2).some(isOpen)
  const pairs = rows.filter(isPair) as Reading['pairs']
  const [first, ...others] = rows.flatMap((cells, at) => (cells.length && !isPair(cells) ? at : []))
  if (first === undefined)
    return {
      pairs,
      problem: pairs.length
        ? undefined
        : warning('bad-abbreviations', 'the file has no abbreviations', { file, line: 1 }),
    }
  const cause = rows[first]?.some(isOpen)
    ? 'a quotation mark is not closed'
    : `it needs a name and a short name, with "${pairs.length ? separator : ','}" between them`
  const more = others.length ? ` (and ${others.length} more)` : ''
  const message = `a line of the abbreviations is left out${more}: ${cause}`
  return { pairs, problem: warning('bad-abbreviations', message, { file, line: first + 1 }) }
}

function readJson({ name: file, text }: AbbreviationsSource): Reading {
  const failure = (cause: string, offset: number): Reading => {
    const line = text.slice(0, Math.max(offset, 0)).split('\n').length
    const message = `the abbreviations cannot be read: ${cause.replace(/\s+/g, ' ')}`
    return { pairs: [], problem: error('bad-abbreviations', message, { file, line }) }
  }
  let data: unknown
  try {
    data = JSON.parse(mended(text))
  } catch (cause) {
    // V8 gives either an offset, or the ten characters on each side of the fault.
    const { message } = cause as SyntaxError
    const [offset, excerpt] = [/position (\d+)/.exec(message)?.[1], /\.\.\."(.*)"/s.exec(message)?.[1]]
    return failure(message, excerpt ? text.indexOf(excerpt) + 10 : Number(offset ?? 0))
  }
  const names = isObject(data) && isObject(data.default) && data.default['container-title']
  if (!isObject(names)) return failure('they need the form {"default": {"container-title": {"NAME": "SHORT NAME"}}}', 0)
  const pairs = Object.entries(names).filter((pair): pair is [string, string] => typeof pair[1] === 'string')
  const wrong = Object.keys(names).find((name) => typeof names[name] !== 'string')
  return wrong === undefined
    ? { pairs }
    : { ...failure(`the short name of "${wrong}" is no text`, text.indexOf(JSON.stringify(wrong))), pairs }
}

/** Most pairs decide, since one may be a heading. */
function isSwapped(pairs: Reading['pairs']): boolean {
  const signs = pairs
    .slice(0, SAMPLE)
    .map(([name, short]) => Math.sign(comparable(short).length - comparable(name).length))
  return signs.reduce((sum, sign) => sum + sign, 0) > 0
}

function read(source: AbbreviationsSource): Reading {
  const { name: file, text } = source
  const unused = (cause: string): Reading => ({
    pairs: [],
    problem: warning('bad-abbreviations', `the abbreviations are not used: ${cause}`, { file, line: 1 }),
  })
  if (/^[ \t]*@\w+[ \t]*[{(]/m.test(text))
    return unused('the file is BibTeX, not CSV or JSON; name it with the libraries, which can use its @string names')
  const reading = /\.json$/i.test(file) || /^\s*\{\s*"/.test(text) ? readJson(source) : readCsv(source)
  return isSwapped(reading.pairs) ? unused('the full name must come first, and then the short one') : reading
}

interface Abbreviations {
  sources: readonly AbbreviationsSource[]
  shortNames: Map<string, string>
  problems: Problem[]
}

/** Such a file has up to megabytes, and the lists of a document or the pages of a site all name the same. */
let last: Abbreviations | undefined

/** Of two short names for one journal, the first counts. */
export function readAbbreviations(sources: readonly AbbreviationsSource[]): Abbreviations {
  const isSame = ({ name, text }: AbbreviationsSource, at: number): boolean =>
    sources[at]?.name === name && sources[at].text === text
  if (last?.sources.length === sources.length && last.sources.every(isSame)) {
    // The same objects compare at once.
    last.sources = sources
    return last
  }
  const readings = sources.map(read)
  const pairs = readings.flatMap((reading) => reading.pairs).reverse()
  const shortNames = new Map(pairs.map(([name, short]) => [comparable(name), short]))
  last = { sources, shortNames, problems: readings.flatMap(({ problem }) => problem ?? []) }
  return last
}

export function withAbbreviation(item: CslItem, sources: readonly AbbreviationsSource[]): CslItem {
  const name = item['container-title']
  if (typeof name !== 'string' || item['container-title-short'] || item.journalAbbreviation) return item
  const short = readAbbreviations(sources).shortNames.get(comparable(withoutMarkup(name)))
  // JabRef's lists are meant for BibTeX.
  return short ? { ...item, 'container-title-short': markupOf(short.replaceAll('\\&', '&')) } : item
}
