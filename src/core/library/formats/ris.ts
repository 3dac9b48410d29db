import { risToCsl } from '../base/citation-js'
import type { EntryRecord } from '../base/record'
import type { SourceText } from '../base/source-text'
import { scalar } from '../csl/sanitize'
import { itemRecord } from './items'

type Tags = Map<string, string[]>

const LINE = /^[ \t]*([A-Z][A-Z\d]) {1,2}-(?: (.*)|$)/

export function readRis(source: SourceText): EntryRecord[] {
  const starts = [...source.text.matchAll(/^[ \t]*TY {1,2}- /gm)].map(({ index }) => index)
  const taken = new Map<string, number>()
  return starts.map((start, index) => {
    const tags = readTags(source.text.slice(start, starts[index + 1]))
    return itemRecord(source, start, first(tags, 'ID') ?? makeKey(tags, taken), () => toCsl(tags))
  })
}

function readTags(text: string): Tags {
  const tags: Tags = new Map()
  let values: string[] = []
  for (const line of text.replaceAll('\u00a0', ' ').split('\n')) {
    const [, tag, value = ''] = LINE.exec(line) ?? []
    if (tag === 'ER') break
    if (tag) {
      values = tags.get(tag) ?? []
      tags.set(tag, values)
      values.push(value.trim())
    } else if (line.trim()) values.push(`${values.pop() ?? ''} ${line.trim()}`)
  }
  return tags
}

function first(tags: Tags, ...names: string[]): string | undefined {
  return names.map((name) => scalar(tags.get(name)?.[0])).find(Boolean)
}

/** Most exporters write no ID. Such an entry is cited as Ash2001, and the next of that name and year as Ash2001b. */
function makeKey(tags: Tags, taken: Map<string, number>): string {
  const name = (first(tags, 'AU', 'A1', 'ED', 'A2', 'TI', 'T1') ?? 'entry')
    .split(',')[0]
    ?.replace(/[^\p{L}\p{N}]/gu, '')
  const key = `${name}${/\d{4}/.exec(first(tags, 'PY', 'Y1', 'DA') ?? '')?.[0] ?? ''}`
  const count = taken.get(key) ?? 0
  taken.set(key, count + 1)
  return key + (count === 0 ? '' : count < 26 ? String.fromCharCode(97 + count) : `-${count + 1}`)
}

function toCsl(tags: Tags): Record<string, unknown> {
  const given = [...tags]
    .map(([tag, values]) => [tag, values.filter(Boolean)] as const)
    .filter(([, values]) => values.length > 0)
  const input = Object.fromEntries(
    given.map(([tag, values]) => [tag, values.length === 1 ? (values[0] as string) : values]),
  )
  // citation-js throws on dates in words and on a DOI that it does not recognise.
  const { PY, Y1, Y2, DA, DO, ...rest } = input
  const item = risToCsl({ ...rest, TY: first(tags, 'TY')?.toUpperCase() ?? 'GEN' })
  const dates = ['DA', 'PY', 'Y1'].map((tag) =>
    first(tags, tag)?.replace(/^(\d{4}(?:\/\d\d?){0,2})(?:\/\D.*|\/)$/, '$1'),
  )
  const [startPage, endPage] = [first(tags, 'SP'), first(tags, 'EP')]
  return {
    ...item,
    title: item.title ?? first(tags, 'TI', 'T1'),
    'container-title': item['container-title'] ?? first(tags, 'JF', 'JO', 'JA'),
    issued: dates.find((date) => /\d{4}/.test(date ?? '')) ?? dates[1],
    accessed: first(tags, 'Y2'),
    page: startPage && endPage ? `${startPage}-${endPage}` : item.page,
    DOI: first(tags, 'DO'),
  }
}
