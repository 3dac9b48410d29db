import { skipsList } from '../library/controls'
import type { Entry, Library } from '../model/entry'
import { groupBy } from '../model/group-by'
import type { Job } from '../model/job'
import type { Styling } from '../model/styling'
import type { Resolved } from './citations/keys'
import type { List } from './lists/list'

/** The lists of one scope and styling, the works that they draw on, and the citations that point into them. */
export interface Pool {
  /** Missing for a list of a whole library that is numbered on its own, and for the citations that no list holds. */
  scope?: string
  styling: Styling
  lists: List[]
  /** In order of appearance. */
  entries: Set<Entry>
  citations: number[]
}

type Open = (sources: number[]) => Library

function poolsByScope(lists: readonly List[]): Map<string, Pool[]> {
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

/** A set's entry prints its members. One that is cited needs its own too, and a template may show only the first. */
function withoutMembers(entries: Entry[], list: List, resolved: readonly Resolved[]): Entry[] {
  const sets = entries.filter(({ type }) => type === 'set')
  const members = new Set(sets.flatMap((set) => set.members.map(({ key }) => key)))
  if (!members.size || list.request.options.template !== undefined) return entries
  for (const { cited } of resolved) for (const { entry } of cited) members.delete(entry.key)
  return entries.filter(({ key }) => !members.has(key))
}

/** Gives a list those works of its library that pass its filters and `isFree`. */
function drawOnLibrary(
  list: List,
  job: Job,
  resolved: readonly Resolved[],
  open: Open,
  isFree = (_: Entry): boolean => true,
): void {
  const library = open(list.request.sources ?? job.citable)
  list.reportUnreadable(library)
  const passing = library.all().filter((entry) => list.accepts(entry) && !skipsList(entry) && isFree(entry))
  const taken = withoutMembers(passing, list, resolved)
  // With the user's sort, `limit` can be applied now. Works that it cuts then cause no 2001a among those listed.
  const kept = list.selection.sorts ? list.selection.arrange(taken).flatMap((group) => group.entries) : taken
  list.candidates = new Set(kept)
}

/** A file that is read both alone and with others gives two objects for each entry. This finds the one that is cited. */
function asCitable(entry: Entry, job: Job, open: Open): Entry {
  const citable = open(job.citable).find(entry.key)
  return citable?.file === entry.file && citable.line === entry.line ? citable : entry
}

/**
 * Of the lists of one scope, the `select=all` ones that are numbered with the others, so that one citation can point
 * into several. A list that repeats works of another stays on its own, since a work has one number in a scope.
 */
function joiningLists(lists: readonly List[], job: Job, open: Open): List[] {
  const hasPrefix = (list: List): boolean => list.numbering?.prefix !== undefined
  const countsOnOthers = (list: List): boolean =>
    hasPrefix(list) || list.numbering?.start !== undefined || list.select === 'rest'
  const shareTheWorks = lists.some(countsOnOthers) && !lists.some(({ select }) => select === 'cited')
  const whole = lists.filter(({ select }) => select === 'all')
  const taken = new Set<Entry>()
  return [...whole.filter(hasPrefix), ...whole.filter((list) => shareTheWorks && !hasPrefix(list))].filter((list) => {
    const entries = [...list.candidates].map((entry) => asCitable(entry, job, open))
    if (entries.some((entry) => taken.has(entry))) return false
    for (const entry of entries) taken.add(entry)
    list.candidates = new Set(entries)
    return true
  })
}

/** Adds the works that lists take from the library. They come after the cited ones. */
function addUncited(pool: Pool, job: Job, resolved: readonly Resolved[], open: Open): void {
  const uncited = pool.lists.filter(({ select }) => select === 'uncited')
  for (const list of uncited) {
    const { citedElsewhere } = list.request
    const pages = new Set(citedElsewhere?.pages)
    const onPages = job.citations.flatMap(({ name, page }, citation) =>
      name !== 'bibitem' && pages.has(page) ? (resolved[citation]?.cited.map(({ entry }) => entry) ?? []) : [],
    )
    const keys = new Set([...[...pool.entries, ...onPages].map(({ key }) => key), ...(citedElsewhere?.keys ?? [])])
    const library = open(list.request.sources ?? job.citable)
    // To cite a set is to cite its members.
    for (const key of [...keys]) for (const member of library.find(key)?.members ?? []) keys.add(member.key)
    drawOnLibrary(list, job, resolved, open, ({ key }) => !keys.has(key))
    list.candidates = new Set([...list.candidates].map((entry) => asCitable(entry, job, open)))
  }
  for (const list of pool.lists) for (const entry of list.candidates) pool.entries.add(entry)
}

/** Decides which engine prints each citation and list, and which works each list may hold. */
export function plan(job: Job, lists: List[], resolved: Resolved[], open: Open): Pool[] {
  for (const list of lists) if (list.select === 'all') drawOnLibrary(list, job, resolved, open)
  const scopes = [...groupBy(lists, ({ request }) => request.scope).values()]
  const joining = new Set(scopes.flatMap((ofScope) => joiningLists(ofScope, job, open)))
  const standsAlone = (list: List): boolean => list.select === 'all' && !joining.has(list)
  const byScope = poolsByScope(lists.filter((list) => !standsAlone(list)))
  const whole = lists
    .filter(standsAlone)
    .map((list): Pool => ({ styling: list.request.styling, lists: [list], entries: list.candidates, citations: [] }))
  const unlisted: Pool = { styling: job.styling, lists: [], entries: new Set(), citations: [] }

  const numberedLast: [Pool, Entry][] = []
  job.citations.forEach(({ name, scopes, isApart }, citation) => {
    const entries = resolved[citation]?.cited.map(({ entry }) => entry) ?? []
    if (name === 'bibitem' || !entries.length) return
    const around = scopes.flatMap((scope) => byScope.get(scope) ?? [])
    const takes = (list: List, entry: Entry): boolean =>
      list.isOfCited ? list.accepts(entry) : list.candidates.has(entry)
    const listsAll = (pool: Pool): boolean => entries.every((entry) => pool.lists.some((list) => takes(list, entry)))
    const home =
      around.find(listsAll) ??
      around.find((pool) => pool.lists.some((list) => list.isOfCited)) ??
      whole.find(listsAll) ??
      around[0] ??
      unlisted
    home.citations.push(citation)
    for (const pool of [home, ...around]) {
      // What the list of a chapter explains is no rest for the document's.
      const isTaken = pool.scope !== home.scope && around.indexOf(home) < around.indexOf(pool)
      const takers = pool.lists.filter(({ select }) => select === 'cited' || (select === 'rest' && !isTaken))
      for (const entry of entries) {
        for (const list of takers) list.candidates.add(entry)
        if (isApart) numberedLast.push([pool, entry])
        else pool.entries.add(entry)
      }
    }
  })
  for (const [pool, entry] of numberedLast) pool.entries.add(entry)
  const scoped = [...byScope.values()].flat()
  for (const pool of scoped) addUncited(pool, job, resolved, open)
  return [...scoped, ...whole, unlisted].filter((pool) => pool.entries.size)
}
