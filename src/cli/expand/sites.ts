// Asciidoctor's tree does not say where in the source a macro stood. So each candidate gets a numbered tag in a scratch
// copy of the source, and the tags that turn up before live macros tell which ones to replace.
import type { FoundText } from '../../asciidoctor/scan'
import { findOldCitations } from '../../syntax/asciidoc-bib'
import { findMacros, type Macro } from '../../syntax/macros'

const TAG = '\ufddf'

export interface Site extends Macro {
  isOld: boolean
}

export function findSites(source: string): Site[] {
  const old = findOldCitations(source).map((macro) => ({ ...macro, isOld: true }))
  const all = [...findMacros(source).map((macro) => ({ ...macro, isOld: false })), ...old].sort(
    (a, b) => a.start - b.start,
  )
  const sites: Site[] = []
  for (const site of all) if (site.start >= (sites.at(-1)?.end ?? 0)) sites.push(site)
  return sites
}

/** Has the same lines as `source`, so that messages can be traced back. */
export function tagged(source: string, sites: readonly Site[]): string {
  let result = ''
  let from = 0
  sites.forEach(({ start, end, name, body, isOld }, index) => {
    const typed = source.slice(start, end)
    const macro = isOld ? `${name}:[${body}${' \n'.repeat(typed.split('\n').length - 1)} ]` : typed
    result += `${source.slice(from, start)}${TAG}${index}${TAG}${macro}`
    from = end
  })
  return result + source.slice(from)
}

export function siteOf({ expansion }: FoundText, macro: Macro, sites: readonly Site[]): Site | undefined {
  const before = expansion.text.slice(Math.max(0, macro.start - 12), macro.start)
  return sites[Number(new RegExp(`${TAG}(\\d+)${TAG}$`).exec(before)?.[1] ?? -1)]
}
