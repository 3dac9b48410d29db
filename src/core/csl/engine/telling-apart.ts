// Only works that would be cited alike, or whose authors share a family name, can change how each other reads. So
// citeproc sees each such group on its own, and a new work disturbs only its group.
import type { CslName } from '../../model/entry'
import { groupBy } from '../../model/group-by'
import type { Formatter } from './formatter'
import { standInFor } from './locator-parts'
import { type CitedName, changed, type PreparedItem } from './prepared-item'
import type { Disambiguation } from './types'

/** Coarser than citeproc's test, which first takes particles off the family name. It has the last word. */
function familyOf({ family = '' }: CslName): string {
  const words = family.toLowerCase().split(/[\s.'’-]+/)
  return words.findLast(Boolean) ?? ''
}

function withNamesakes(items: readonly PreparedItem[], { reuse }: Formatter): PreparedItem[] {
  const people = new Map(
    items.flatMap(({ plain }) => plain?.names ?? []).map(({ name }) => [JSON.stringify(name), name]),
  )
  const families = groupBy([...people.keys()].sort(), (person) => familyOf(people.get(person) as CslName))
  return items.map((item) => {
    const shared = (item.plain?.names ?? []).flatMap(({ name }) => {
      const family = families.get(familyOf(name)) ?? []
      return family.length > 1 ? family : []
    })
    if (!shared.length) return item
    const namesakes = shared.map((person): CitedName => ({ name: people.get(person) as CslName, position: 0 }))
    return changed(item, { namesakes }, `${shared}`, reuse)
  })
}

export function withDisambiguation(
  item: PreparedItem,
  disambiguation: Disambiguation,
  { reuse }: Formatter,
): PreparedItem {
  return changed(item, { disambiguation }, JSON.stringify(disambiguation), reuse)
}

/** For each year typed as `2001a`: the letter's index, and the item as it would be with the year alone. */
function typedLetters(items: readonly PreparedItem[], formatter: Formatter): { index: number; twin: PreparedItem }[] {
  const typed = items.flatMap((item) => {
    const [, year, letter = ''] = /^(\d{4}) ?([a-z])$/.exec(item.csl.issued?.literal ?? '') ?? []
    if (!year) return []
    const csl = { ...item.csl, issued: { 'date-parts': [[Number(year)]] } }
    return { index: Number.parseInt(letter, 36) - 10, twin: changed(item, { csl }, year, formatter.reuse) }
  })
  formatter.expect(typed.map(({ twin }) => twin.csl))
  return typed
}

function withFreeLetter(result: Disambiguation, taken: readonly number[]): Disambiguation {
  if (!result.year_suffix) return result
  const inOrder = [...new Set(taken)].sort((a, b) => a - b)
  const index = inOrder.reduce((free, other) => (other <= free ? free + 1 : free), Number(result.year_suffix))
  return { ...result, year_suffix: `${index}` }
}

const REHEARSED = 12

/**
 * V8 optimises citeproc for the calls that it has seen, and starts over at each new kind. So a few works are printed in
 * every way before all others get their plain cites. The results are kept, and most of them are used.
 */
function rehearse(item: PreparedItem, formatter: Formatter): void {
  const numbered = { item, number: 0 }
  formatter.sortKeys(numbered, 'bibliography_sort', 'all')
  formatter.entry(item, false)
  formatter.citation([numbered], [{ id: '0', ...standInFor({ label: 'page', value: '1' }) }], {})
}

export interface ToldApart {
  /** Each work's item before it was told from others, as the list's sort keys see it. */
  before: PreparedItem[]
  after: PreparedItem[]
  /** For a work that would be cited like others, all of them. */
  alike: Map<number, number[]>
}

/** `items` are in order of appearance. */
export function tellApart(items: readonly PreparedItem[], formatter: Formatter): ToldApart {
  const { tellsWorksApart, tellsPeopleApart } = formatter.facts
  const alike: ToldApart['alike'] = new Map()
  if (!tellsWorksApart && !tellsPeopleApart) return { before: [...items], after: [...items], alike }
  const typed = groupBy(typedLetters(items, formatter), ({ twin }) => formatter.plainCite(twin).text)
  const alone = items.map((item, work): PreparedItem => {
    const plain = formatter.plainCite(item)
    const own = { ...item, plain, disambiguation: plain.disambiguation }
    if (work < REHEARSED && items.length > 8 * REHEARSED) rehearse(own, formatter)
    return own
  })
  const before = tellsPeopleApart ? withNamesakes(alone, formatter) : alone
  const after = [...before]
  const groups = tellsWorksApart ? groupBy([...before.keys()], (work) => before[work]?.plain?.text ?? '') : []
  for (const [text, group] of groups) {
    if (group.length < 2) continue
    const taken = typed.get(text)?.map(({ index }) => index) ?? []
    const results = formatter.tellApart(group.map((work) => before[work] as PreparedItem))
    group.forEach((work, at) => {
      const result = withFreeLetter(results[at] as Disambiguation, taken)
      after[work] = withDisambiguation(before[work] as PreparedItem, result, formatter)
      alike.set(work, group)
    })
  }
  return { before, after, alike }
}
