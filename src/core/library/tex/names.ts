import type { CslName } from '../../model/entry'
import { OTHERS, shieldText } from '../../model/markers'
import { groupEnd, splitOutsideBraces } from '../base/braces'
import { type BibName, bibtexModules, type NameWord } from '../base/citation-js'
import { markedWith } from '../base/name-marks'
import { withInertBars, withInitialsApart } from '../base/name-parts'
import { texToMarkup, texToText, withoutLinks } from './convert'
import { unmarked } from './marked-names'

const AND = /\\.|(?<=\s)and(?=\s)|;(?= )/gi
const COMMA = /\\.|,/g
const SPACE = /\\[A-Za-z]+ |\\.|[\s~]/g
const SUFFIX = /^(Jr\.?|Sr\.?|II|III|IV)$/
// Most names are as simple as "Ash, Ada B." or "Ada B. Ash", and need no parser.
const PLAIN_NAME =
  /^(?!.*\b[JS]r\b)(?:([A-Z][a-z]+), ([A-Z][a-z]*\.?(?: [A-Z][a-z]*\.?){0,3})|([A-Z][a-z]*\.?(?: [A-Z][a-z]*\.?){0,3}) ([A-Z][a-z]+))$/
/** Chinese, Japanese and Korean names are written with the family name first, and without a comma. */
const EAST_ASIAN = /^[\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{M}]+$/u
const KATAKANA = /^\p{scx=Katakana}+$/u
/** `Ash A.B.`, as medical journals print it. BibTeX would make the initials the family name. */
const INITIALS_LAST = /^((?:[\p{L}'’-]{2,40} ){0,2}[\p{L}'’-]{1,40}\p{Ll}) ((?:\p{Lu}\.[ -]?){1,4})$/u
const MOST_WORDS = 40

export const splitNames = (tex: string): string[] =>
  splitOutsideBraces(tex.replace(/,? et\.? al\.?$/, ' and others'), AND)

/** "And others" means something only after a name, and at the end. */
export const withOthersLast = (names: CslName[]): CslName[] =>
  names.filter((name, index) => name.literal !== OTHERS || (index > 0 && index === names.length - 1))

/** Unless it `usesPrefix`, a particle is dropped from a family name that stands alone: "Beethoven, Ludwig van". */
export function readName(typed: string, usesPrefix: boolean): CslName[] {
  const { tex, marks } = unmarked(typed)
  return parseName(tex, usesPrefix).map((name) => markedWith(withInitialsApart(name), marks))
}

function parseName(tex: string, usesPrefix: boolean): CslName[] {
  const plain = PLAIN_NAME.exec(tex)
  if (plain) return [{ family: plain[1] ?? plain[4], given: plain[2] ?? plain[3] }]
  if (/^\{?(others|et al\.?)\}?$/i.test(tex)) return [{ literal: OTHERS }]
  const parts = splitOutsideBraces(tex, COMMA)
  if (/^(family|given|prefix|suffix|useprefix)(-i)? ?=/i.test(tex)) {
    const { useprefix, ...name } = labelledName(parts)
    return toCsl(name, useprefix ? useprefix.toLowerCase() !== 'false' : usesPrefix)
  }
  const pieces = parts
    .map((part) =>
      splitOutsideBraces(part, SPACE)
        .map(toWord)
        .filter(({ value }) => value),
    )
    .filter((words) => words.length > 0)
  const isOrganisation = tex[0] === '{' && groupEnd(tex, 0) === tex.length - 1
  // More commas than a name can have: someone has listed people without "and".
  if (isOrganisation || pieces.length > 3 || pieces.flat().length > MOST_WORDS) return organisation(tex)
  if (pieces.length === 0) return []
  const [first = '', ...others] = pieces.length === 1 ? pieces.flat().map(({ value }) => value) : []
  if (others.length > 0 && EAST_ASIAN.test(first)) {
    // Katakana spells a foreign name, whose order is not known.
    return KATAKANA.test(first) ? organisation(tex) : [{ family: first, given: others.join(' ') }]
  }
  const [, family, initials] = (parts.length === 1 && tex.endsWith('.') && INITIALS_LAST.exec(text(tex))) || []
  if (family && initials) return [{ family, given: initials }]
  const last = pieces.at(-1) as NameWord[]
  const endsInSuffix = last.length === 1 && SUFFIX.test(last[0]?.value ?? '') && pieces.flat().length > 2
  const suffix = endsInSuffix ? pieces.pop()?.[0]?.value : undefined
  const name = bibtexModules().names.orderNamePieces(pieces)
  return toCsl(suffix ? { ...name, suffix } : name, usesPrefix)
}

function text(tex: string): string {
  return withInertBars(shieldText(texToText(tex)))
}

/** A name that is printed whole, so it can keep its italics. */
function organisation(tex: string): CslName[] {
  const markup = withoutLinks(texToMarkup(tex))
  const literal = markup.includes('<') ? withInertBars(markup) : text(tex)
  return literal ? [{ literal }] : []
}

function toWord(tex: string): NameWord {
  const value = text(tex)
  // As in BibTeX, a word in braces has no case, so it is never a particle. Nor is d'Alembert or al-Farabi on its own.
  const isCaseless = /^\{[^\\]/.test(tex) || /^[a-z]+['’-][A-ZÀ-Þ]/.test(value)
  return { value, upperCase: isCaseless ? null : bibtexModules().names.getStringCase(value) }
}

/** biblatex's `family=Dane, given=Di, prefix=van`. */
function labelledName(parts: string[]): BibName & { useprefix?: string } {
  return Object.fromEntries(
    parts.map((part) => [part.split('=')[0]?.trim().toLowerCase(), text(part.slice(part.indexOf('=') + 1).trim())]),
  )
}

function toCsl({ family, given, prefix, suffix }: BibName, usesPrefix: boolean): CslName[] {
  if (!family) return given ? [{ literal: given }] : []
  const name: CslName = { family }
  if (given) name.given = given
  if (prefix) name[usesPrefix ? 'non-dropping-particle' : 'dropping-particle'] = prefix
  if (suffix) name.suffix = suffix
  return [name]
}
