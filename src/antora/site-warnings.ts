// Faults that show only once a whole site is rendered.
import type { Page } from '../asciidoctor/read/page'
import type { FoundCitation } from '../asciidoctor/read/scan'
import type { RenderedCitation } from '../core/model/citation'
import { citesIn } from '../core/model/cites'
import type { RenderedEntry } from '../core/model/list'
import { memo } from '../core/model/memo'
import { warning } from '../core/model/problem'
import type { PrintedCite } from '../core/model/rich-text'
import type { Draft } from './draft'

type Citations = ReadonlyMap<
  FoundCitation,
  { page: Draft; printed: RenderedCitation; entries: readonly RenderedEntry[]; lists: readonly unknown[] }
>

export const citesOf = ({ text, note = [] }: RenderedCitation): PrintedCite[] => citesIn([...text, ...note])

/** Whether the cite prints the number or label of an entry that is in no list. */
function isUnexplained({ entry, needsList }: PrintedCite, entries: readonly RenderedEntry[]): boolean {
  const { list, label } = entries[entry] as RenderedEntry
  return list === undefined && label !== undefined && needsList === true
}

/** One warning for each component version whose citations lead nowhere. */
export function warnOfUnexplained(citations: Citations, undecided: readonly Draft[]): void {
  const warned = new Set<string>()
  const warnOnce = (page: Draft, message: string, citation?: FoundCitation): void => {
    if (warned.has(page.componentVersion)) return
    warned.add(page.componentVersion)
    page.report(warning('no-collecting-list', message), citation && page.placeOf(citation))
  }
  for (const page of undecided) {
    const message = `citations in ${page.componentVersion} go to no list, since several could collect them; mark one with bibliography::[scope=component]`
    warnOnce(page, message)
  }
  for (const [citation, { page, printed, entries, lists }] of citations) {
    // Where there are lists, each work that they miss has had its own warning.
    if (lists.length || !citesOf(printed).some((cite) => isUnexplained(cite, entries))) continue
    const message = `no list explains this and maybe other numbered citations in ${page.componentVersion}; add bibliography::[] to one of its pages, or bibliography::[scope=site] to any page of the site`
    warnOnce(page, message, citation)
  }
}

/** Versions of one component may differ under a key, as a work is corrected. Between components, it is likely a slip. */
export function warnOfSharedKeys(citations: Citations, isInLatestVersion: (page: Page) => boolean): void {
  const firstUses = new Map<readonly RenderedEntry[], Map<string, { entry: number; page: Draft }>>()
  const reported = new Set<RenderedEntry>()
  for (const [citation, { page, printed, entries }] of citations) {
    if (!isInLatestVersion(page)) continue
    const byKey = memo(firstUses, entries, () => new Map())
    for (const { entry } of citesOf(printed)) {
      const cited = entries[entry] as RenderedEntry
      const first = memo(byKey, `${cited.list} ${cited.key}`, () => ({ entry, page }))
      if (first.entry === entry || first.page.componentVersion === page.componentVersion || reported.has(cited))
        continue
      reported.add(cited)
      const message = `the key "${cited.key}" names one work in ${first.page.componentVersion} and another in ${page.componentVersion}; the site's list has both`
      page.report(warning('conflicting-key', message), page.placeOf(citation, cited.key))
    }
  }
}
