import { skipsList } from '../library/controls'
import type { Entry, Library } from '../model/entry'
import type { Job } from '../model/job'
import type { Styling } from '../model/styling'
import type { Resolved } from './citations/keys'
import type { List } from './lists/list'

/** The lists of one scope and styling, the works that they draw on, and the citations that point into them. */
export interface Pool {
  /** Missing for a list of a whole library, and for the citations that no list holds. */
  scope?: string
  styling: Styling
  lists: List[]
  /** In order of appearance. */
  entries: Set<Entry>
  citations: number[]
}

function poolsOfCitedLists(lists: readonly List[]): Map<string, Pool[]> {
  const byScope = new Map<string, Pool[]>()
  for (const list of lists) {
    const { scope, styling } = list.request
    const pools = byScope.get(scope) ?? []
    const same = pools.find((pool) => JSON.stringify(pool.styling) === JSON.stringify(styling))
    if (same) same.lists.push(list)
    else pools.push({ scope, styling, lists: [list], entries: new Set(), citations: [] })
    byScope.set(scope, pools)
  }
  return byScope
}

function poolOfWholeLibrary(list: List, library: Library): Pool {
  list.reportUnreadable(library)
  const taken = library.all().filter((entry) => list.takes(entry) && !skipsList(entry))
  // With the user's sort, `limit` can be applied now. Works that it cuts then cause no 2001a among those listed.
  const kept = list.selection.sorts ? list.selection.arrange(taken).flatMap((group) => group.entries) : taken
  return { styling: list.request.styling, lists: [list], entries: new Set(kept), citations: [] }
}

/** Decides which engine prints each citation and list. */
export function plan(job: Job, lists: List[], resolved: Resolved[], open: (sources: number[]) => Library): Pool[] {
  const byScope = poolsOfCitedLists(lists.filter((list) => !list.drawsOnAll))
  const whole = lists
    .filter((list) => list.drawsOnAll)
    .map((list) => poolOfWholeLibrary(list, open(list.request.sources ?? job.citable)))
  const unlisted: Pool = { styling: job.styling, lists: [], entries: new Set(), citations: [] }

  const numberedLast: [Pool, Entry][] = []
  job.citations.forEach(({ name, scopes, isApart }, citation) => {
    const entries = resolved[citation]?.cited.map(({ entry }) => entry) ?? []
    if (name === 'bibitem' || !entries.length) return
    const around = scopes.flatMap((scope) => byScope.get(scope) ?? [])
    const listsAll = (pool: Pool): boolean =>
      entries.every(
        (entry) => pool.lists.some((list) => list.takes(entry)) && (around.includes(pool) || pool.entries.has(entry)),
      )
    const home = around.find(listsAll) ?? around[0] ?? whole.find(listsAll) ?? unlisted
    home.citations.push(citation)
    for (const pool of [home, ...around]) {
      for (const entry of entries) {
        if (isApart) numberedLast.push([pool, entry])
        else pool.entries.add(entry)
      }
    }
  })
  for (const [pool, entry] of numberedLast) pool.entries.add(entry)
  return [...[...byScope.values()].flat(), ...whole, unlisted].filter((pool) => pool.entries.size)
}
