import { splitOutsideBraces } from '../base/braces'
import { own, type Table } from '../base/tables'
import { texToMarkup } from './convert'

export type Dialect = 'bibtex' | 'biblatex'

const AND = /(?<=\s)and(?=\s)/g
/** Only biblatex has lists of these. To BibTeX, each is one name. */
const BODIES = /^(institution|organization|publisher|school)$/
/** "Department of Fish and Game, School of Arts and Crafts" stands in these without braces, in biblatex too. */
const MAY_BE_PROSE = /^(address|institution|organization|publisher|school)$/
/** The keys that biblatex has for where a patent holds. */
const COUNTRIES: Table = {
  countryde: 'Germany',
  countryep: 'European Union',
  countryeu: 'European Union',
  countryfr: 'France',
  countryuk: 'United Kingdom',
  countryus: 'United States',
}

const memberToMarkup = (tex: string): string => own(COUNTRIES, tex) ?? texToMarkup(tex)
const hasAnd = (tex: string): boolean => tex.includes(' and ')

/** A list of places or bodies, joined by semicolons. A lone "and" stays, since it may belong to one name. */
export function listToMarkup(field: string, tex: string, dialect: Dialect): string {
  const mayBeList = dialect === 'biblatex' || !BODIES.test(field)
  const parts = mayBeList && hasAnd(tex) ? splitOutsideBraces(tex, AND) : []
  const isProse = MAY_BE_PROSE.test(field) && parts.some((part) => !part.startsWith('{') && / (of|for) /.test(part))
  const isList =
    parts.length > 2 ||
    (parts.length === 2 && (parts[1] === 'others' || parts.some((part) => hasAnd(part) || own(COUNTRIES, part))))
  if (!isList || isProse) return memberToMarkup(tex)
  const list = parts.filter((part) => part !== 'others').map(memberToMarkup)
  return list.join('; ') + (parts.at(-1) === 'others' ? ' et al.' : '')
}
