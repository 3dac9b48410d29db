// A note starts with a capital. citeproc sees to that only for a term such as "ibid.".
import type { CslItem, CslName, Entry } from '../../model/entry'
import { NO_CASE } from '../../model/field-markup'
import { HIDDEN } from '../../model/markers'
import { type FoundPart, innermostPartsIn, isTitle, partsIn, spliced } from '../../model/parts'
import { plainText, type Rich } from '../../model/rich-text'
import type { WorkSet } from '../works/work-set'
import type { CitedWork } from './cited-work'

/**
 * The small letter that starts a word in lower case, after any quotes and marks of emphasis. A word such as "eBay", an
 * address, a macro, code and a passthrough have none.
 */
const SMALL_START = /^((?:["']`|[_*"'“‘„«([¿¡])*)(\p{Ll})(?![\p{Ll}\p{M}]*(?:\p{Lu}|[:@.]\S*[\p{L}[]{2}))/u

const withCapitalWord = (text: string): string =>
  text.replace(SMALL_START, (_, marks: string, letter: string) => marks + letter.toUpperCase())

const namesIn = (item: CslItem): CslName[] =>
  Object.values(item).flatMap((value) => (Array.isArray(value) ? value : []))

/** As in d'Alembert and al-Farabi. BibTeX leaves it in the family name, so only the typed field shows its braces. */
function startsWithJoinedParticle(name: string, { fields }: Entry): boolean {
  const [particle] = /^\p{Ll}+(?=['’-]\p{Lu})/u.exec(name) ?? []
  if (!particle) return false
  const inBraces = new RegExp(`\\{${particle}['’-]`)
  return ![...fields.values()].some((tex) => inBraces.test(tex.replaceAll('}', '')))
}

/** Whether the library lets the first letter of a part change. In braces, a particle is a part of the name itself. */
function mayChange(part: FoundPart, entry: Entry): boolean {
  const [text, item] = [plainText(part.node.children), entry.csl]
  if (isTitle(part)) return !`${item[part.source] ?? item.title}`.replace(/^(?:<[a-z]+>)*/, '').startsWith(NO_CASE)
  if (part.role !== 'name') return false
  const particles = namesIn(item).flatMap((name) => [name['non-dropping-particle'], name['dropping-particle']])
  return particles.some((particle) => particle && text.startsWith(particle)) || startsWithJoinedParticle(text, entry)
}

/** Names or a title alone, with no stop after them, are no sentence. */
export function isFragment(note: Rich): boolean {
  const parts = innermostPartsIn(note)
  const startsWithWork = typeof note[0] !== 'object' || note[0].kind !== 'pretext'
  const isBare = startsWithWork && parts.at(-1)?.end === plainText(note).length
  return isBare && (parts.every(isTitle) || parts.every(({ role }) => role === 'name'))
}

/** The host would fill in a pretext as it was typed, so one that changes becomes the author's words. */
export function withCapitalStart(set: WorkSet, note: Rich, works: readonly CitedWork[], pretext = ''): Rich {
  const [first] = note
  if (typeof first === 'object' && first.kind === 'pretext') {
    const words = pretext.includes(HIDDEN) ? pretext : withCapitalWord(pretext)
    return words === pretext ? note : note.with(0, { kind: 'words', children: [words] })
  }
  const text = plainText(note)
  const [, marks = '', letter] = SMALL_START.exec(text) ?? []
  const start = marks.length
  const part = letter && partsIn(note).findLast((one) => one.start <= start && start < one.end)
  if (!part) return note
  const work = part.cite?.entry ?? (works[0] as CitedWork).work
  const isFree = part.role === 'words' || mayChange(part, set.entryAt(work))
  return isFree ? spliced(note, { start, end: start + letter.length }, [letter.toUpperCase()]) : note
}
