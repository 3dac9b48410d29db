import { splitOutsideBraces } from '../base/braces'
import { bibstring } from './bibstrings'
import { texToMarkup } from './convert'

export type Program = 'bibtex' | 'biblatex'

const AND = /(?<=\s)and(?=\s)/g
/** Only biblatex has lists of these. To BibTeX, each is one name. */
const BODIES = /^(institution|organization|publisher|school)$/
/** "Department of Fish and Game, School of Arts and Crafts" stands in these without braces, in biblatex too. */
const MAY_BE_PROSE = /^(address|institution|organization|publisher|school)$/

/** biblatex has keys for where a patent holds. */
const countryOf = (tex: string): string | undefined => (tex.startsWith('country') ? bibstring(tex) : undefined)
const memberToMarkup = (tex: string): string => countryOf(tex) ?? texToMarkup(tex)
const hasAnd = (tex: string): boolean => tex.includes(' and ')

/** A list of places or bodies, joined by semicolons. A lone "and" stays, since it may belong to one name, unless pairs are usual. */
export function listToMarkup(field: string, tex: string, program: Program, oftenPairs = false): string {
  const mayBeList = program === 'biblatex' || !BODIES.test(field)
  const parts = mayBeList && hasAnd(tex) ? splitOutsideBraces(tex, AND) : []
  const isProse = MAY_BE_PROSE.test(field) && parts.some((part) => !part.startsWith('{') && / (of|for) /.test(part))
  const isList =
    parts.length > 2 ||
    (parts.length === 2 &&
      (oftenPairs || parts[1] === 'others' || parts.some((part) => hasAnd(part) || countryOf(part))))
  if (!isList || isProse) return memberToMarkup(tex)
  const list = parts.filter((part) => part !== 'others').map(memberToMarkup)
  return list.join('; ') + (parts.at(-1) === 'others' ? ' et al.' : '')
}
