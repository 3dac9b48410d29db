// Only works that would be cited alike, or whose authors share a family name, can change how each other reads. So
// citeproc sees each such group on its own, and a new work disturbs only its group.
import type { CslName } from '../../model/entry'
import { groupBy } from '../../model/group-by'
import type { Formatter } from './formatter'
import type { Disambiguation } from './types'
import type { CitedName, Work } from './work'

/** Coarser than citeproc's test, which first takes particles off the family name. It has the last word. */
function familyOf({ family = '' }: CslName): string {
  const words = family.toLowerCase().split(/[\s.'’-]+/)
  return words.findLast(Boolean) ?? ''
}

function withNamesakes(works: readonly Work[], { reuse }: Formatter): Work[] {
  const people = new Map(
    works.flatMap(({ plain }) => plain?.names ?? []).map(({ name }) => [JSON.stringify(name), name]),
  )
  const families = groupBy([...people.keys()].sort(), (person) => familyOf(people.get(person) as CslName))
  return works.map((work) => {
    const shared = (work.plain?.names ?? []).flatMap(({ name }) => {
      const family = families.get(familyOf(name)) ?? []
      return family.length > 1 ? family : []
    })
    if (!shared.length) return work
    const namesakes = shared.map((person): CitedName => ({ name: people.get(person) as CslName, position: 0 }))
    return { ...work, namesakes, digest: reuse.digest(`${work.digest}${shared}`) }
  })
}

export function withDisambiguation(work: Work, disambiguation: Disambiguation, { reuse }: Formatter): Work {
  return { ...work, disambiguation, digest: reuse.digest(work.digest + JSON.stringify(disambiguation)) }
}

export interface ToldApart {
  /** Each work before it was told from others, as the list's sort keys see it. */
  before: Work[]
  after: Work[]
  /** For a work that would be cited like others, the indexes of all of them. */
  alike: Map<number, number[]>
}

/** `works` are in order of appearance. */
export function tellApart(works: readonly Work[], formatter: Formatter): ToldApart {
  const { tellsWorksApart, tellsPeopleApart } = formatter.facts
  const alike: ToldApart['alike'] = new Map()
  if (!tellsWorksApart && !tellsPeopleApart) return { before: [...works], after: [...works], alike }
  const alone = works.map((work): Work => {
    const plain = formatter.plainCite(work)
    return { ...work, plain, disambiguation: plain.disambiguation }
  })
  const before = tellsPeopleApart ? withNamesakes(alone, formatter) : alone
  const after = [...before]
  const groups = tellsWorksApart
    ? groupBy([...before.keys()], (index) => before[index]?.plain?.text ?? '').values()
    : []
  for (const group of groups) {
    if (group.length < 2) continue
    const results = formatter.tellApart(group.map((index) => before[index] as Work))
    group.forEach((index, at) => {
      after[index] = withDisambiguation(before[index] as Work, results[at] as Disambiguation, formatter)
      alike.set(index, group)
    })
  }
  return { before, after, alike }
}
