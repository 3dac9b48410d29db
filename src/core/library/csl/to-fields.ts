import type { CslDate, CslItem, CslName } from '../../model/entry'
import { NO_CASE, NO_DECOR, SMALL_CAPS } from '../../model/field-markup'
import { OTHERS, shieldText, unseal, unshieldText } from '../../model/markers'
import { bibtexModules } from '../base/citation-js'
import { FIRST_SEASON, isoDate } from '../base/dates'
import { withMarksInside } from '../base/name-marks'
import { isVerbatim } from '../tex/verbatim'
import { markupOf, scalar } from './values'
import { DATE_VARIABLES, NAME_VARIABLES } from './variables'

const TEX: Readonly<Record<string, string>> = {
  '<i>': '\\emph{',
  '<b>': '\\textbf{',
  '<sup>': '\\textsuperscript{',
  '<sub>': '\\textsubscript{',
  [NO_CASE]: '{',
  [NO_DECOR]: '\\textnormal{',
  [SMALL_CAPS]: '\\textsc{',
  '\\': '\\textbackslash{}',
  '{': '\\textbraceleft{}',
  '}': '\\textbraceright{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '`': '\\textasciigrave{}',
  '-': '-{}',
  "'": "'{}",
}
const FIELD_NAMES: Readonly<Record<string, string>> = {
  issued: 'date',
  accessed: 'urldate',
  'original-date': 'origdate',
  'event-date': 'eventdate',
  'container-author': 'bookauthor',
}
const BIBTEX_NAMES = new Map([
  ['journaltitle', 'journal'],
  ['location', 'address'],
  ['entrysubtype', 'type'],
])

export function toTex(markup: string): string {
  const tex = unseal(markup).replace(/<[^<>]*>|https?:\/\/[^\s<>\\{}]*|[\\{}~^`&%$#_]|-(?=-)|'(?=')/g, (found) => {
    if (found.startsWith('http')) return found
    return TEX[found] ?? (found.startsWith('</') ? '}' : `\\${found}`)
  })
  return unshieldText(tex)
}

function nameToTex(name: CslName): string {
  if (name.literal) return name.literal === OTHERS ? 'others' : `{${toTex(name.literal)}}`
  const family = [name['dropping-particle'], name['non-dropping-particle'], name.family].filter(Boolean).join(' ')
  const parts = [family, name.suffix, name.given].flatMap((part) => (part ? toTex(part) : []))
  return parts
    .map((part) => (/,| and /i.test(part) || (parts.length === 1 && part.includes(' ')) ? `{${part}}` : part))
    .join(', ')
}

/** The nearest BibTeX type and fields of a CSL item. A value that has no BibTeX field keeps its own name. */
export function fieldsFromCsl(
  item: CslItem,
  raw: Record<string, unknown>,
): { type: string; fields: Map<string, string> } {
  const { biblatex, shared } = bibtexModules()
  const fields = new Map<string, string>()
  const texts: Record<string, string> = {}
  for (const [variable, value] of Object.entries(item)) {
    const name = FIELD_NAMES[variable] ?? variable
    if (NAME_VARIABLES.has(variable))
      fields.set(name, (value as CslName[]).map(withMarksInside).map(nameToTex).join(' and '))
    else if (DATE_VARIABLES.has(variable)) addDate(fields, name, value as CslDate)
    else if (variable !== 'id' && variable !== 'citation-key') texts[variable] = value as string
  }
  // Lists select by these fields and print them, so they stay as the user wrote them.
  if (scalar(raw.language)) texts.language = shieldText(scalar(raw.language))
  if (scalar(raw.note)) texts.note = markupOf(raw.note)
  const { [shared.TYPE]: mappedType, [shared.LABEL]: _label, ...mapped } = biblatex.convertToSource(texts)
  const written = new Set<string>()
  for (const [name, value] of Object.entries(mapped)) {
    const text = Array.isArray(value) ? value.join(',') : String(value ?? '')
    if (!text) continue
    written.add(text)
    const tex = isVerbatim(name) ? text.replace(/[{}\\]/g, encodeURI) : toTex(text)
    fields.set(BIBTEX_NAMES.get(name) ?? name, name === 'pages' ? tex.replaceAll('-{}-', '--') : tex)
  }
  for (const [variable, value] of Object.entries(raw)) {
    const name = variable.toLowerCase()
    const isMapped = NAME_VARIABLES.has(variable) || DATE_VARIABLES.has(variable) || written.has(texts[variable] ?? '')
    if (isMapped || fields.has(name) || /^(id|type|page|citation-key)$/.test(name) || !scalar(value)) continue
    fields.set(name, isVerbatim(name) ? scalar(value) : toTex(shieldText(scalar(value))))
  }
  return { type: item.type === 'chapter' ? 'incollection' : String(mappedType), fields }
}

function addDate(fields: Map<string, string>, name: string, date: CslDate): void {
  const { 'date-parts': ends = [], literal, season } = date
  const isYear = ends.length === 1 && ends[0]?.length === 1
  if (literal) fields.set(name === 'date' ? 'year' : name, toTex(literal))
  else if (isYear && typeof season === 'number') fields.set(name, isoDate([...ends.flat(), FIRST_SEASON + season - 1]))
  else if (isYear && name === 'date') fields.set('year', String(ends.flat()[0]))
  else fields.set(name, ends.map((end) => (end[0] ? isoDate(end) : '')).join('/'))
}
