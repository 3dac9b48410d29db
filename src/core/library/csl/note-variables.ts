// Zotero has no field for many CSL variables, so its users write them into Extra, which is exported as the note.
import { MAX_VALUE_LENGTH } from '../../model/limits'
import { readDate } from '../base/dates'
import { own } from '../base/tables'
import { isBookkeeping, splitAccessDate } from './notes'
import type { MayTake } from './taken-from-notes'
import { scalar } from './values'
import { CSL_TYPES, DATE_VARIABLES, NAME_VARIABLES, TEXT_VARIABLES } from './variables'

const LINE = /^\s*([A-Za-z][\w -]{1,30}):\s*(\S.*)$/
/** The older form, which may stand anywhere in a line. */
const IN_BRACES = /\{:([\w-]{2,30}:[^{}\n]*)\}/g
/** Zotero's own labels, where they are not the variable's name. */
const LABELS: Readonly<Record<string, string>> = {
  date: 'issued',
  place: 'publisher-place',
  pages: 'page',
  'publication-title': 'container-title',
  series: 'collection-title',
  'series-number': 'collection-number',
  'series-editor': 'collection-editor',
  'version-number': 'version',
  'archive-location': 'archive_location',
}

function variableOf(label: string): string | undefined {
  const name = label.trim().toLowerCase().replaceAll(' ', '-')
  if (/^(doi|url|isbn|issn|pmid|pmcid)$/.test(name)) return name.toUpperCase()
  if (name === 'type' || name === 'language') return name
  const isVariable = name !== 'note' && [NAME_VARIABLES, DATE_VARIABLES, TEXT_VARIABLES].some((set) => set.has(name))
  return isVariable ? name : own(LABELS, name)
}

/**
 * The item with the `variable: value` lines of its note as variables. As in citeproc, a type or a date replaces the
 * item's own, and any other variable only fills a gap. Lines that set nothing stay in the note.
 */
export function withNoteVariables(raw: Record<string, unknown>, mayTake: MayTake): Record<string, unknown> {
  if (typeof raw.note !== 'string' || raw.note.length > MAX_VALUE_LENGTH) return raw
  const item = { ...raw }
  const names: Record<string, unknown[]> = {}
  const kept: string[] = []
  for (const line of raw.note.replace(IN_BRACES, '\n$1\n').split(/\r\n?|\n/)) {
    if (isBookkeeping(line.trim())) continue
    const [, label = '', text = ''] = LINE.exec(line) ?? []
    const [variable, value] = [variableOf(label), text.trim()]
    const isTaken = variable && takes(raw, variable, value)
    if (!isTaken || (isForReaders(label, variable) && !mayTake(variable))) kept.push(line)
    if (!isTaken) continue
    if (NAME_VARIABLES.has(variable)) {
      names[variable] ??= []
      names[variable].push(nameOf(value))
    } else item[variable] = value
  }
  const note = kept.join('\n')
  const { accessed, rest } = item.URL ? splitAccessDate(scalar(note)) : { accessed: undefined, rest: note }
  const left = accessed && !mayTake('accessed') ? note : rest
  return { ...item, ...names, note: left, ...(accessed && !item.accessed && { accessed }) }
}

/** "Publisher: Quay" can be printed as it stands. "original-date: 1850" and "Type: book" speak to the processor. */
function isForReaders(label: string, variable: string): boolean {
  return /^[A-Z]/.test(label) && !NAME_VARIABLES.has(variable) && variable !== 'type' && variable !== 'language'
}

function takes(raw: Record<string, unknown>, variable: string, value: string): boolean {
  if (variable === 'type') return CSL_TYPES.has(value)
  const given = raw[variable] ?? raw[variable.toLowerCase()]
  const isGap = !given || (Array.isArray(given) && given.length === 0)
  return isGap || (DATE_VARIABLES.has(variable) && readDate(value)['date-parts'] !== undefined)
}

/** `Ash || Ada`, or an organisation. */
function nameOf(text: string): Record<string, string | undefined> {
  const [family, given] = text.split('||')
  return given === undefined ? { literal: text } : { family, given }
}
