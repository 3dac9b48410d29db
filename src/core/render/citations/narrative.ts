// Citations whose authors are part of the sentence.
import type { Cite } from '../../csl/engine/types'
import type { RenderedCitation } from '../../model/citation'
import { hasWords, joined, plainText, type Rich, splitAt, trimmed } from '../../model/rich-text'
import { mapWorks } from '../../model/work-nodes'
import type { WorkSet } from '../works/work-set'
import { type Citation, type CitedWork, inFull, toCite, workNode } from './cited-work'
import { isBracketed, printCites, printWhole, withoutBrackets } from './in-style'
import { printBareNumeric, printNumeric, startsRaised } from './numeric'

/** The names that start a cite, without the brackets that a style may put around them. */
function printAuthor(set: WorkSet, cite: Cite): Rich {
  // After "ibid." there would be no name to print.
  const position = cite.position && Math.min(cite.position, 1)
  const options = { positioned: true, andAsWord: true }
  const printed = set.processor.citations.cite([{ id: cite.id, position, 'author-only': true }], options)
  const names = trimmed(mapWorks(printed, (work) => work.children))
  const text = plainText(names)
  const [bare] = splitAt(names, text.replace(/[\s,:;]+$/, '').length)
  const [, own] = splitAt(bare, /^[([]*/.exec(text)?.[0].length ?? 0)
  // Where a style has no name for a work, as for one with only editors, citeproc gives its year instead.
  const work = Number(cite.id)
  return plainText(own) === set.yearOf(work) ? set.authorsOf(work) : own
}

/** Gathers neighbours that have the same names, or that `areAlike` for another reason. */
function grouped<Member>(
  members: Member[],
  namesOf: (member: Member) => Rich,
  areAlike: (one: Member, other: Member) => boolean = () => false,
): { names: Rich; members: Member[] }[] {
  const groups: { names: Rich; members: Member[] }[] = []
  for (const member of members) {
    const names = namesOf(member)
    const last = groups.at(-1)
    const belongs = last && (plainText(last.names) === plainText(names) || areAlike(last.members[0] as Member, member))
    if (belongs && names.length) last.members.push(member)
    else groups.push({ names, members: [member] })
  }
  return groups
}

export function groupByAuthor(
  set: WorkSet,
  { works, note }: Citation,
): { names: Rich; works: CitedWork[]; cites: Cite[] }[] {
  const pairs = works.map((cited) => ({ cited, cite: toCite(set, cited) }))
  set.processor.citations.assignPositions(
    pairs.map(({ cite }) => cite),
    note,
  )
  // A work that has been cited before may give the same person a shorter name.
  const inFirstCitation = ({ cite }: { cite: Cite }): string => plainText(printAuthor(set, { id: cite.id }))
  const areAlike = (one: { cite: Cite }, other: { cite: Cite }): boolean =>
    one.cite.position !== other.cite.position && inFirstCitation(one) === inFirstCitation(other)
  return grouped(pairs, ({ cite }) => printAuthor(set, cite), areAlike).map(({ names, members }) => ({
    names,
    works: members.map(({ cited }) => cited),
    cites: members.map(({ cite }) => cite),
  }))
}

export const withoutAuthor = (cites: Cite[]): Cite[] => cites.map((cite) => ({ ...cite, 'suppress-author': true }))

export function printYears(set: WorkSet, works: CitedWork[]): Rich {
  return joined(
    works.map((cited) => inFull(set, cited, [set.yearOf(cited.work)])),
    ', ',
  )
}

/** `(2001, 3)` in the form of an author-date style. Empty if that has no years, as in MLA. */
export function printYearsInStyle(set: WorkSet, works: CitedWork[]): Rich {
  const cites = withoutAuthor(works.map((cited) => toCite(set, cited)))
  const printed = printCites(set, works, cites, { positioned: true, unsorted: true })
  const text = plainText(worksOnly(printed))
  const hasYearAlone = ({ work }: CitedWork): boolean =>
    text.includes(set.yearOf(work)) && !text.includes(plainText(set.authorsOf(work)))
  return isBracketed(printed) && works.every(hasYearAlone) ? printed : []
}

/** `Ash (2001); Birch (2002, 7)`, or with `isBare`, `Ash 2001; Birch 2002, 7`. */
export function printNarrative(set: WorkSet, citation: Citation, isBare: boolean): Rich {
  const bracketed = (rest: Rich): Rich => {
    if (isBare) return withoutBrackets(rest)
    return /^[([]/.test(plainText(rest)) ? rest : ['(', ...rest, ')']
  }
  const parts = groupByAuthor(set, citation).map(({ names, works, cites }): Rich => {
    if (!names.length) {
      const whole = printWhole(set, works, cites, { positioned: true })
      return isBare ? withoutBrackets(whole) : whole
    }
    const rest = printCites(set, works, withoutAuthor(cites), { positioned: true })
    const first = works[0] as CitedWork
    const linked = workNode(first.work, names)
    if (!hasWords(rest)) return inFull(set, first, names)
    // A title that stands in for the author is not suppressed in every style.
    const ofWorks = plainText(worksOnly(rest))
    if (ofWorks.includes(plainText(names))) return [...linked, ' ', ...bracketed(printYears(set, works))]
    return [...names, ' ', ...bracketed(rest)]
  })
  return joined([...parts, ...citation.unknownKeys.map((key) => [key])], '; ')
}

/** Leaves out the author's own words, which may well repeat a name. */
function worksOnly(rich: Rich): Rich {
  return rich.flatMap((node) =>
    typeof node === 'string' ? [node] : node.kind === 'words' ? [] : worksOnly(node.children),
  )
}

/** `Ash and Birch [1], Cedar [2]`, or with `isBare`, `Ash and Birch 1, Cedar 2`. */
export function printNamesAndNumbers(
  set: WorkSet,
  { works, unknownKeys }: Citation,
  isBare: boolean,
): RenderedCitation {
  const text: Rich = []
  let raisedAt: number | undefined
  for (const { names, members } of grouped(works, ({ work }) => set.authorsOf(work))) {
    const numbers = isBare ? printBareNumeric(set, members) : printNumeric(set, members)
    const isRaised = startsRaised(numbers)
    text.push(...(text.length ? [', '] : []), ...names, ...(isRaised || !names.length ? [] : [' ']))
    raisedAt = isRaised ? text.length : undefined
    text.push(...numbers)
  }
  return unknownKeys.length ? { text: [...text, `, ${unknownKeys.join(', ')}`] } : { text, raisedAt }
}
