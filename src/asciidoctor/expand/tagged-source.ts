// Asciidoctor's tree does not say where in the source a macro stood. So whatever looks like a macro gets a numbered tag
// in a scratch copy of the source, and the tags that turn up before live macros tell which ones to replace.
import { PLACEHOLDER } from '../../core/model/markers'
import { findOldCitations } from '../../core/syntax/asciidoc-bib'
import { findMacros, type Macro } from '../../core/syntax/macros'
import type { FoundText } from '../read/scan'

/** What looks like a macro in the source. Only the tree tells whether it is one. */
export interface Candidate extends Macro {
  /** In the syntax of asciidoc-bib. */
  isOld: boolean
}

const TAG_AT_END = new RegExp(`${PLACEHOLDER}(\\d+)${PLACEHOLDER}$`)

function findCandidates(source: string, readsOldSyntax: boolean): Candidate[] {
  const old = readsOldSyntax ? findOldCitations(source).map((macro) => ({ ...macro, isOld: true })) : []
  const all = [...findMacros(source).map((macro) => ({ ...macro, isOld: false })), ...old]
  const candidates: Candidate[] = []
  for (const candidate of all.sort((a, b) => a.start - b.start)) {
    if (candidate.start >= (candidates.at(-1)?.end ?? 0)) candidates.push(candidate)
  }
  return candidates
}

/** A document whose includes are merged already. */
export class TaggedSource {
  readonly original: string
  /** The scratch copy, to be loaded and scanned. It has the same lines, so that messages can be traced back. */
  readonly text: string
  private readonly candidates: Candidate[]

  constructor(lines: readonly string[], { readsOldSyntax = false } = {}) {
    this.original = lines.join('\n')
    this.candidates = findCandidates(this.original, readsOldSyntax)
    let text = ''
    let from = 0
    this.candidates.forEach(({ start, end, name, body, isOld }, index) => {
      const typed = this.original.slice(start, end)
      const macro = isOld ? `${name}:[${body}${' \n'.repeat(typed.split('\n').length - 1)} ]` : typed
      text += `${this.original.slice(from, start)}${PLACEHOLDER}${index}${PLACEHOLDER}${macro}`
      from = end
    })
    this.text = text + this.original.slice(from)
  }

  /** Where in the source a macro of the scanned copy stands. */
  candidateOf({ filled }: FoundText, macro: Macro): Candidate | undefined {
    const before = filled.text.slice(Math.max(0, macro.start - 12), macro.start)
    return this.candidates[Number(TAG_AT_END.exec(before)?.[1] ?? -1)]
  }
}
