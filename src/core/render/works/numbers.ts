// The one place where works get their numbers. Entries and citations of every kind then print those.
import type { Entry } from '../../model/entry'
import { groupBy } from '../../model/group-by'
import type { ListNumbering, WorkNumber } from '../../model/list'
import { type Problem, warning } from '../../model/problem'
import type { Rich } from '../../model/rich-text'

/** What numbering needs of a `WorkSet`. */
interface Numbered {
  entries: readonly Entry[]
  processor: { order: readonly number[]; ranks: readonly number[]; numbers: readonly WorkNumber[] }
  /** Whether the style has the numbers fall from the first entry to the last. */
  countsDown: boolean
  takesNumber(work: number): boolean
}

export interface NumberedList {
  /** Missing where the list has no options for it. */
  numbering?: ListNumbering
  /** It has no filter. */
  holdsAll?: boolean
  /** As it prints them. */
  entries: readonly Entry[]
  report?(problem: Problem): void
}

/**
 * A work has one number, however many lists show it. A list that chooses works and says how to number them has the
 * first claim. Then comes a list of all works, whose numbers would otherwise be out of order.
 */
function ownersIn(lists: readonly NumberedList[]): Map<Entry, NumberedList> {
  const claimOf = ({ numbering, holdsAll }: NumberedList): number => (holdsAll ? 1 : numbering ? 0 : 2)
  const owners = new Map<Entry, NumberedList>()
  for (const list of lists.toSorted((one, other) => claimOf(one) - claimOf(other))) {
    const isOverruled = (entry: Entry): boolean => {
      const owner = owners.get(entry)
      if (!owner || claimOf(owner) < claimOf(list)) return false
      return JSON.stringify(owner.numbering) !== JSON.stringify(list.numbering)
    }
    const overruled = list.numbering && list.entries.find(isOverruled)
    if (overruled) {
      const message = `"${overruled.key}" keeps the number that an earlier list gives it; to number this list its own way, leave each work to one list`
      list.report?.(warning('numbered-twice', message))
    }
    for (const entry of list.entries) if (!owners.has(entry)) owners.set(entry, list)
  }
  return owners
}

/** Counts through lists that have the same prefix. Neighbours that count down do so together. */
function counted(lists: readonly NumberedList[], styleCountsDown: boolean): [Entry, number][] {
  const runs: { first: NumberedList; descends: boolean; entries: readonly Entry[] }[] = []
  for (const list of lists) {
    const { descends = styleCountsDown, start } = list.numbering ?? {}
    const last = runs.at(-1)
    if (last?.descends === descends && start === undefined) last.entries = last.entries.concat(list.entries)
    else runs.push({ first: list, descends, entries: list.entries })
  }
  let highest = 0
  return runs.flatMap(({ first, descends, entries }) => {
    const { start } = first.numbering ?? {}
    const asked = start === undefined ? highest + 1 : descends ? start - entries.length + 1 : start
    if (asked < 1) {
      const message = `start=${start} is too low to count ${entries.length} works down, so they start at ${entries.length}`
      first.report?.(warning('bad-option', message))
    }
    const lowest = Math.max(asked, 1)
    highest = Math.max(highest, lowest + entries.length - 1)
    return (descends ? entries.toReversed() : entries).map((entry, at): [Entry, number] => [entry, lowest + at])
  })
}

/** Numbers the works of these sets as one: first those in `lists`, and then the rest in the style's order. */
export function numberTogether(sets: readonly Numbered[], lists: readonly NumberedList[] = []): void {
  const inStyleOrder = (keeps: (set: Numbered, work: number) => boolean): Entry[] =>
    sets.flatMap((set) => set.processor.order.flatMap((work) => (keeps(set, work) ? (set.entries[work] as Entry) : [])))
  const takers = new Set(inStyleOrder((set, work) => set.takesNumber(work)))
  const claims = lists.map((list) => ({
    ...list,
    entries: [...new Set(list.entries)].filter((one) => takers.has(one)),
  }))
  const owners = ownersIn(claims)
  const owning = claims.map((list) => ({ ...list, entries: list.entries.filter((one) => owners.get(one) === list) }))
  const unlisted = { entries: [...takers].filter((entry) => !owners.has(entry)) }
  const series = groupBy<NumberedList, string>([...owning, unlisted], ({ numbering }) => numbering?.prefix ?? '')

  const numbers = new Map<Entry, WorkNumber & { rank: number }>()
  let rank = 0
  for (const prefix of new Set(['', ...series.keys()])) {
    const ascending = counted(series.get(prefix) ?? [], sets[0]?.countsDown ?? false).sort(([, a], [, b]) => a - b)
    ascending.forEach(([entry, value], at) => {
      // A gap between two ranks keeps a range from spanning them.
      rank += rank === 0 || ascending[at - 1]?.[1] === value - 1 ? 1 : 2
      numbers.set(entry, { prefix, value, rank })
    })
  }
  // A work that goes by its shorthand takes no number from the others, and comes after them in a citation.
  for (const entry of [...lists.flatMap(({ entries }) => entries), ...inStyleOrder(() => true)])
    if (!numbers.has(entry)) numbers.set(entry, { prefix: '', value: ++rank, rank })
  for (const { entries, processor } of sets) {
    const own = entries.map((entry) => numbers.get(entry) as WorkNumber & { rank: number })
    processor.numbers = own
    processor.ranks = own.map((number) => number.rank)
  }
}

/** Puts text where a template such as `[$id]` has `$id`. */
export function inTemplate(template: string, inner: Rich): Rich {
  const at = template.indexOf('$id')
  return [template.slice(0, at), ...inner, template.slice(at + '$id'.length)].filter((part) => part !== '')
}
