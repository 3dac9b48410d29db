import type { CslItem } from '../../model/entry'
import { languageTag } from '../base/languages'
import { bareDoi, firstAddress } from '../tex/verbatim'
import { inertNote } from './notes'
import { sanitizeDate } from './sanitize-dates'
import { sanitizeNames } from './sanitize-names'
import { markupOf, scalar } from './values'
import { CSL_TYPES, DATE_VARIABLES, NAME_VARIABLES, TEXT_VARIABLES } from './variables'

// As Crossref's service spells them.
const CROSSREF_TYPES = new Map([
  ['journal-article', 'article-journal'],
  ['proceedings-article', 'paper-conference'],
  ['book-chapter', 'chapter'],
  ['posted-content', 'article'],
])

/** An item with only the variables of CSL, each in the shape that citeproc expects. */
export function sanitize(key: string, raw: Record<string, unknown>): CslItem {
  const type = scalar(raw.type)
  const item: CslItem = { id: key, type: CSL_TYPES.has(type) ? type : (CROSSREF_TYPES.get(type) ?? 'document') }
  for (const [name, value] of Object.entries(raw)) {
    const variable = /^(url|doi|isbn|issn)$/.test(name) ? name.toUpperCase() : name
    const converted = convert(variable, value)
    if (converted) item[variable] = converted
  }
  return item
}

function convert(variable: string, value: unknown): unknown {
  if (NAME_VARIABLES.has(variable)) return sanitizeNames(value)
  if (DATE_VARIABLES.has(variable)) return sanitizeDate(value)
  if (variable === 'URL') return firstAddress(scalar(Array.isArray(value) ? value[0] : value))
  if (variable === 'DOI') return bareDoi(scalar(value))
  if (variable === 'language') return languageTag(scalar(value))
  if (variable === 'note') return inertNote(markupOf(value))
  return TEXT_VARIABLES.has(variable) && markupOf(value)
}
