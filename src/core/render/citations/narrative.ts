// Citations whose authors are part of the sentence.
import type { Cite } from '../../csl/engine/cite'
import { SUBSEQUENT } from '../../csl/engine/positions'
import type { RenderedCitation } from '../../model/citation'
import { citeOf, isBracketed, opensBracket, withoutBrackets } from '../../model/cites'
import { type FoundPart, type Gap, gapsIn, isDate, isTitle, partsIn } from '../../model/parts'
import { hasWords, joined, mapNodes, plainText, type Rich, sliced } from '../../model/rich-text'
import type { WorkSet } from '../works/work-set'
import { type Citation, type CitedWork, inFull, toCite } from './cited-work'
import { printCites, printWhole } from './in-style'
import { printBareNumeric, printNumeric, startsRaised } from './numeric'

const isNames = ({ role }: FoundPart): boolean => role === 'names'

/** The names that start a cite as the style prints them. Where it prints none, we do. */
function namesOf(set: WorkSet, { work, position }: Cite): Rich {
  // After "ibid." there would be no name to print.
  const cite = { work, position: position && SUBSEQUENT, 'author-only': true }
  const printed = set.citations.cite([cite], { positioned: true, andAsWord: true })
  const names = partsIn(printed).find(isNames)
  if (!names) return set.authorsOf(work)
  const own = mapNodes(sliced(printed, names.start, names.end), 'cite', ({ children }) => children)
  const last = gapsIn(own).at(-1) as Gap
  return sliced(own, 0, last.start + last.text.replace(/[\s,:;]+$/, '').length)
}

/** Whether a cite without its authors still has the names, or the title, by which the sentence calls the work. */
function repeats(names: Rich, rest: Rich): boolean {
  const sources = partsIn(names).flatMap(({ role, source }) => (role === 'names' || role === 'term' ? [] : source))
  const isSame = (part: FoundPart): boolean => isNames(part) && plainText(part.node.children) === plainText(names)
  return partsIn(rest).some((part) => sources.includes(part.source) || isSame(part))
}

/** Gathers neighbours that have the same names, or that `areAlike` for another reason. */
function grouped<Member>(
  members: Member[],
  namesOfMember: (member: Member) => Rich,
  areAlike: (one: Member, other: Member) => boolean = () => false,
): { names: Rich; members: Member[] }[] {
  const groups: { names: Rich; members: Member[] }[] = []
  for (const member of members) {
    const names = namesOfMember(member)
    const last = groups.at(-1)
    const belongs = last && (plainText(last.names) === plainText(names) || areAlike(last.members[0] as Member, member))
    if (belongs && names.length) last.members.push(member)
    else groups.push({ names, members: [member] })
  }
  return groups
}

export function groupByAuthor(set: WorkSet, { works }: Citation): { names: Rich; works: CitedWork[]; cites: Cite[] }[] {
  const pairs = works.map((cited) => ({ cited, cite: toCite(cited) }))
  set.citations.positions.assign(pairs.map(({ cite }) => cite))
  // A work that has been cited before may give the same person a shorter name.
  const inFirstCitation = ({ cite }: { cite: Cite }): string => plainText(namesOf(set, { work: cite.work }))
  const areAlike = (one: { cite: Cite }, other: { cite: Cite }): boolean =>
    one.cite.position !== other.cite.position && inFirstCitation(one) === inFirstCitation(other)
  return grouped(pairs, ({ cite }) => namesOf(set, cite), areAlike).map(({ names, members }) => ({
    names,
    works: members.map(({ cited }) => cited),
    cites: members.map(({ cite }) => cite),
  }))
}

export const withoutAuthor = (cites: Cite[]): Cite[] => cites.map((cite) => ({ ...cite, 'suppress-author': true }))

export function printYears(set: WorkSet, works: CitedWork[]): Rich {
  return joined(
    works.map((cited) => inFull(set, cited, set.yearOf(cited.work))),
    ', ',
  )
}

/** `(2001, 3)` in the form of an author-date style. Empty if that has no years, as in MLA. */
export function printYearsInStyle(set: WorkSet, works: CitedWork[]): Rich {
  const printed = printCites(set, works, withoutAuthor(works.map(toCite)), { positioned: true, unsorted: true })
  const parts = partsIn(printed)
  const hasDate = ({ work }: CitedWork): boolean => parts.some((part) => part.cite?.entry === work && isDate(part))
  const isYearsAlone = works.every(hasDate) && !parts.some((part) => isNames(part) || isTitle(part))
  return isYearsAlone && isBracketed(printed) ? printed : []
}

/** `Ash (2001); Birch (2002, 7)`, or with `isBare`, `Ash 2001; Birch 2002, 7`. */
export function printNarrative(set: WorkSet, citation: Citation, isBare: boolean): Rich {
  const bracketed = (rest: Rich): Rich => {
    if (isBare) return withoutBrackets(rest)
    return opensBracket(rest) ? rest : ['(', ...rest, ')']
  }
  const parts = groupByAuthor(set, citation).map(({ names, works, cites }): Rich => {
    if (!names.length) {
      const whole = printWhole(set, works, cites, { positioned: true })
      return isBare ? withoutBrackets(whole) : whole
    }
    const rest = printCites(set, works, withoutAuthor(cites), { positioned: true })
    const first = works[0] as CitedWork
    const linked = citeOf(first.work, names)
    if (!hasWords(rest)) return inFull(set, first, names)
    // A title that stands in for the author is not suppressed in every style.
    if (repeats(names, rest)) return [...linked, ' ', ...bracketed(printYears(set, works))]
    return [...names, ' ', ...bracketed(rest)]
  })
  return joined([...parts, ...citation.unknownKeys.map((key) => [key])], '; ')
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
