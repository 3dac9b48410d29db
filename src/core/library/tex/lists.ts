import { splitOutsideBraces } from '../base/braces'
import { texToMarkup } from './convert'

const AND = /(?<=\s)and(?=\s)/g
/** BibTeX's own fields are not lists, so "Department of Fish and Game, School of Arts and Crafts" may stand in them. */
const MAY_BE_PROSE = /^(address|institution|organization|school)$/

/** A list of places or bodies. Three or more are joined by semicolons; two keep their "and", as one name may hold it. */
export function listToMarkup(field: string, tex: string): string {
  const parts = tex.includes(' and ') ? splitOutsideBraces(tex, AND) : []
  const isProse = MAY_BE_PROSE.test(field) && parts.some((part) => !part.startsWith('{') && / (of|for) /.test(part))
  if (parts.length < 3 || isProse) return texToMarkup(tex)
  const list = parts.filter((part) => part !== 'others').map((part) => texToMarkup(part))
  return list.join('; ') + (parts.at(-1) === 'others' ? ' et al.' : '')
}
