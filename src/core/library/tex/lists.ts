import { splitOutsideBraces } from '../base/braces'
import { own, type Table } from '../base/tables'
import { texToMarkup } from './convert'

const AND = /(?<=\s)and(?=\s)/g
/** BibTeX's own fields are not lists, so "Department of Fish and Game, School of Arts and Crafts" may stand in them. */
const MAY_BE_PROSE = /^(address|institution|organization|school)$/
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
export function listToMarkup(field: string, tex: string): string {
  const parts = hasAnd(tex) ? splitOutsideBraces(tex, AND) : []
  const isProse = MAY_BE_PROSE.test(field) && parts.some((part) => !part.startsWith('{') && / (of|for) /.test(part))
  const isList =
    parts.length > 2 ||
    (parts.length === 2 && (parts[1] === 'others' || parts.some((part) => hasAnd(part) || own(COUNTRIES, part))))
  if (!isList || isProse) return memberToMarkup(tex)
  const list = parts.filter((part) => part !== 'others').map(memberToMarkup)
  return list.join('; ') + (parts.at(-1) === 'others' ? ' et al.' : '')
}
