// Asciidoctor's tree does not say where in the source a macro stood. So each candidate gets a numbered tag in a scratch
// copy of the source, and the tags that turn up before live macros tell which ones to replace.

import type { FoundText } from '../../asciidoctor/read/scan'
import { PLACEHOLDER } from '../../core/model/markers'
import { findOldCitations } from '../../core/syntax/asciidoc-bib'
import { findMacros, type Macro } from '../../core/syntax/macros'

export interface Candidate extends Macro {
  isOld: boolean
}

export function findCandidates(source: string): Candidate[] {
  const old = findOldCitations(source).map((macro) => ({ ...macro, isOld: true }))
  const all = [...findMacros(source).map((macro) => ({ ...macro, isOld: false })), ...old].sort(
    (a, b) => a.start - b.start,
  )
  const candidates: Candidate[] = []
  for (const candidate of all) if (candidate.start >= (candidates.at(-1)?.end ?? 0)) candidates.push(candidate)
  return candidates
}

/** Has the same lines as `source`, so that messages can be traced back. */
export function tagged(source: string, candidates: readonly Candidate[]): string {
  let result = ''
  let from = 0
  candidates.forEach(({ start, end, name, body, isOld }, index) => {
    const typed = source.slice(start, end)
    const macro = isOld ? `${name}:[${body}${' \n'.repeat(typed.split('\n').length - 1)} ]` : typed
    result += `${source.slice(from, start)}${PLACEHOLDER}${index}${PLACEHOLDER}${macro}`
    from = end
  })
  return result + source.slice(from)
}

export function candidateOf(
  { filled }: FoundText,
  macro: Macro,
  candidates: readonly Candidate[],
): Candidate | undefined {
  const before = filled.text.slice(Math.max(0, macro.start - 12), macro.start)
  return candidates[Number(new RegExp(`${PLACEHOLDER}(\\d+)${PLACEHOLDER}$`).exec(before)?.[1] ?? -1)]
}
