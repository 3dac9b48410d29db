import type { CslName } from '../../model/entry'
import { OTHERS, shieldText } from '../../model/markers'
import { groupEnd, splitOutsideBraces } from '../base/braces'
import { type BibName, bibtexModules, type NameWord } from '../base/citation-js'
import { texToText } from './convert'

const AND = /\\.|(?<=\s)and(?=\s)|;(?= )/gi
const COMMA = /\\.|,/g
const SPACE = /\\[A-Za-z]+ |\\.|[\s~]/g
const SUFFIX = /^(Jr\.?|Sr\.?|II|III|IV)$/
// Most names are as simple as "Ash, Ada B." or "Ada B. Ash", and need no parser.
const PLAIN_NAME =
  /^(?!.*\b[JS]r\b)(?:([A-Z][a-z]+), ([A-Z][a-z]*\.?(?: [A-Z][a-z]*\.?){0,3})|([A-Z][a-z]*\.?(?: [A-Z][a-z]*\.?){0,3}) ([A-Z][a-z]+))$/
const MOST_WORDS = 40

export function readNames(tex: string): CslName[] {
  const names = splitOutsideBraces(tex.replace(/,? et\.? al\.?$/, ' and others'), AND)
    .flatMap(readName)
    .map(withInitialsApart)
  return names.filter((name, index) => name.literal !== OTHERS || (index > 0 && index === names.length - 1))
}

/** Google Scholar and Web of Science run initials together, as in `Ash, AB`, and a style would keep only the first. */
function withInitialsApart(name: CslName): CslName {
  if (!name.given || !/\p{Lu}{2}/u.test(name.given) || !/\p{Ll}/u.test(name.family ?? '')) return name
  return { ...name, given: name.given.replace(/(?<!\S)\p{Lu}{2,3}(?!\S)/gu, (run) => `${[...run].join('. ')}.`) }
}

function readName(tex: string): CslName[] {
  const plain = PLAIN_NAME.exec(tex)
  if (plain) return [{ family: plain[1] ?? plain[4], given: plain[2] ?? plain[3] }]
  if (/^\{?(others|et al\.?)\}?$/i.test(tex)) return [{ literal: OTHERS }]
  const parts = splitOutsideBraces(tex, COMMA)
  if (/^(family|given|prefix) ?=/.test(tex)) return toCsl(labelledName(parts))
  const pieces = parts
    .map((part) =>
      splitOutsideBraces(part, SPACE)
        .map(toWord)
        .filter(({ value }) => value),
    )
    .filter((words) => words.length > 0)
  const isOrganisation = tex[0] === '{' && groupEnd(tex, 0) === tex.length - 1
  // More commas than a name can have: someone has listed people without "and".
  if (isOrganisation || pieces.length > 3 || pieces.flat().length > MOST_WORDS)
    return toCsl({ family: text(tex) }, true)
  if (pieces.length === 0) return []
  const last = pieces.at(-1) as NameWord[]
  const endsInSuffix = last.length === 1 && SUFFIX.test(last[0]?.value ?? '') && pieces.flat().length > 2
  const suffix = endsInSuffix ? pieces.pop()?.[0]?.value : undefined
  const name = bibtexModules().names.orderNamePieces(pieces)
  return toCsl(suffix ? { ...name, suffix } : name)
}

function text(tex: string): string {
  return shieldText(texToText(tex))
}

function toWord(tex: string): NameWord {
  const value = text(tex)
  // As in BibTeX, a word in braces has no case, so it is never a particle. Nor is d'Alembert or al-Farabi on its own.
  const isCaseless = /^\{[^\\]/.test(tex) || /^[a-z]+['’-][A-ZÀ-Þ]/.test(value)
  return { value, upperCase: isCaseless ? null : bibtexModules().names.getStringCase(value) }
}

/** biblatex's `family=Dane, given=Di, prefix=van`. */
function labelledName(parts: string[]): BibName {
  return Object.fromEntries(
    parts.map((part) => [part.split('=')[0]?.trim(), text(part.slice(part.indexOf('=') + 1).trim())]),
  )
}

function toCsl({ family, given, prefix, suffix }: BibName, isLiteral = false): CslName[] {
  if (!family || isLiteral) return family || given ? [{ literal: family || given }] : []
  const name: CslName = { family }
  if (given) name.given = given
  if (prefix) name['non-dropping-particle'] = prefix
  if (suffix) name.suffix = suffix
  return [name]
}
