// Warns where a reader could not get from a citation to its work.
import { skipsList } from '../library/controls'
import type { CitationRequest, MacroName } from '../model/citation'
import type { Entry } from '../model/entry'
import { groupBy } from '../model/group-by'
import type { Job, Report } from '../model/job'
import { memo } from '../model/memo'
import { warning } from '../model/problem'
import type { Resolved } from './citations/keys'
import type { List } from './lists/list'
import type { PoolPrinter } from './print-pool'

/** The pools of each scope. One without a scope is alone. */
type Scopes = readonly (readonly PoolPrinter[])[]

const printsLabel = (name: MacroName): boolean => !/^(?:nocite|fullcite|cite(?:author|title|year))/.test(name)

const isListedIn = (printers: readonly PoolPrinter[], entry: Entry): boolean =>
  printers.some(({ listed }) => listed.has(entry))

function reportUnlisted(job: Job, resolved: readonly Resolved[], scopes: Scopes, report: Report): void {
  const all = scopes.flat()
  const standingAlone = all.filter(({ pool }) => pool.scope === undefined)
  const adviceFor = (entry: Entry, hasLists: boolean): string => {
    if (skipsList(entry)) return 'its options keep it out of every list; cite it with fullcite:[]'
    if (isListedIn(standingAlone, entry))
      return 'this citation cannot point into the select=all list that has it; give that list a label-prefix'
    return hasLists
      ? "no list takes it; check the lists' filters, or add bibliography::[select=rest]"
      : 'no list is for this part of the text; add bibliography::[select=rest]'
  }
  for (const neighbours of scopes) {
    const reported = new Set<Entry>()
    for (const { pool, set } of neighbours) {
      for (const citation of pool.citations) {
        const { name } = job.citations[citation] as CitationRequest
        // A full citation explains itself.
        if (name === 'fullcite') continue
        for (const { entry, typed } of resolved[citation]?.cited ?? []) {
          if (typed.key === '*' || reported.has(entry) || isListedIn(neighbours, entry)) continue
          if (set.omissionOf(set.workOf(entry) as number)) continue
          // A name and a year still say something without an entry, and a number does not.
          if (skipsList(entry) && !(set.form === 'number' && printsLabel(name))) continue
          reported.add(entry)
          const hasLists = pool.lists.length > 0 || standingAlone.some(({ listed }) => listed.size)
          const message = `"${entry.key}" is cited, but ${adviceFor(entry, hasLists)}`
          report(warning('in-no-list', message), { citation, key: typed.key })
        }
      }
    }
  }
}

const ADVICE = 'give one of the lists a label-prefix or another start'

/** Lists of different scopes may each count from the same number. One with a `start` of its own is not meant to. */
function reportSharedInLists(scopes: Scopes, report: Report): boolean {
  const uses = scopes.flatMap((scope) =>
    scope.flatMap((printer) =>
      [...printer.listed].flatMap(([entry, list]) => {
        const label = printer.bareLabelOf(entry)
        return label === undefined ? [] : { label, entry, list, scope, isShorthand: !printer.takesNumber(entry) }
      }),
    ),
  )
  const reported = new Set<List>()
  for (const alike of groupBy(uses, ({ label }) => label).values()) {
    for (const [at, { label, entry, list, scope, isShorthand }] of alike.entries()) {
      const earlier = alike.slice(0, at).find((other) => {
        const startsApart = other.list.numbering?.start !== list.numbering?.start
        return other.entry.key !== entry.key && (other.scope === scope || (startsApart && !isShorthand))
      })
      if (!earlier || (reported.has(list) && !isShorthand)) continue
      if (!isShorthand) reported.add(list)
      const advice = isShorthand ? 'change one of their shorthands' : ADVICE
      const message = `"${earlier.entry.key}" and "${entry.key}" both have the label ${label}; ${advice}`
      report(warning('shared-label', message), { list: list.index })
    }
  }
  return reported.size > 0
}

/** Citations that stand in one scope may point into lists that are numbered apart. */
function reportSharedInText(job: Job, resolved: readonly Resolved[], scopes: Scopes, report: Report): void {
  const scopesWithLists = new Set(scopes.flat().map(({ pool }) => pool.scope))
  const homes = scopes.flatMap((scope) =>
    scope.flatMap((printer) => printer.pool.citations.map((citation) => ({ citation, printer, scope }))),
  )
  const firstUses = new Map<string, { key: string; scope: Scopes[number] }>()
  // A reader looks a number up in the nearest list, whether or not a citation points there.
  for (const scope of scopes) {
    for (const printer of scope.filter(({ pool }) => pool.scope !== undefined))
      for (const entry of printer.listed.keys())
        firstUses.set(`${printer.pool.scope} ${printer.bareLabelOf(entry)}`, { key: entry.key, scope })
  }
  const reported = new Set<Scopes[number]>()
  for (const { citation, printer, scope } of homes.sort((one, other) => one.citation - other.citation)) {
    const request = job.citations[citation] as CitationRequest
    if (!printsLabel(request.name)) continue
    const around = request.scopes.find((name) => scopesWithLists.has(name))
    for (const { entry, typed } of resolved[citation]?.cited ?? []) {
      const label = printer.bareLabelOf(entry)
      if (label === undefined || !isListedIn(scope, entry)) continue
      const first = memo(firstUses, `${around} ${label}`, () => ({ key: entry.key, scope }))
      if (first.scope === scope || first.key === entry.key || reported.has(scope)) continue
      reported.add(scope)
      const message = `"${first.key}" and "${entry.key}" both have the label ${label}; ${ADVICE}`
      report(warning('shared-label', message), { citation, key: typed.key })
    }
  }
}

/** Call it when the lists are printed. */
export function checkLists(job: Job, resolved: readonly Resolved[], scopes: Scopes, report: Report): void {
  if (!job.lists.length) return
  reportUnlisted(job, resolved, scopes, report)
  if (!reportSharedInLists(scopes, report) && scopes.length > 1) reportSharedInText(job, resolved, scopes, report)
}
