// An entry as a reader of the page may copy it.
import type { Entry } from '../model/entry'
import { safeAddress } from '../text/addresses'
import { monthNumber } from './base/dates'
import { wordSet } from './base/tables'
import { sortNote } from './csl/notes'
import { ROLE_VARIABLES } from './csl/roles'
import { toTex } from './csl/to-fields'
import { userCommandsOf } from './entry'
import { entryBlock } from './export-bibtex'
import { unmarked } from './tex/marked-names'
import { splitNames } from './tex/names'
import { expandUserCommands } from './tex/user-commands'
import { isVerbatim } from './tex/verbatim'

const NAMES = new Set([
  ...ROLE_VARIABLES,
  ...wordSet('author bookauthor editora editorb editorc afterword annotator commentator foreword holder introduction'),
])
/** People and exporters invent fields without end, so only those pass that are known to describe the work. */
const BIBLIOGRAPHIC = wordSet(`title subtitle titleaddon booktitle booksubtitle booktitleaddon maintitle mainsubtitle
  maintitleaddon journal journaltitle journalsubtitle issuetitle issuesubtitle eventtitle eventtitleaddon origtitle
  reprinttitle series volume volumes number issue part chapter edition version pages pagetotal numpages articleno eid
  year month day date eventdate origdate urldate publisher origpublisher address location origlocation venue
  institution school organization collaboration howpublished type entrysubtype pubstate addendum nameaddon language
  langid origlanguage authortype editortype editoratype editorbtype editorctype doi url isbn issn isan ismn isrn iswc
  eprint eprinttype eprintclass archiveprefix primaryclass arxiv pmid pmcid`)
const LOCAL_PATH = /\bfile:\/|(?:^|[\s{:])(?:[A-Z]:[\\/]\\?\w[^\\/]*[\\/]|~\/|\/(?:home|Users)\/)/
/** It would need a preamble, and prints nothing. */
const NOOPSORT = /\{\\(?:noopsort|noop|sortnoop)\{[^{}]*\}\}|\\(?:noopsort|noop|sortnoop)\{[^{}]*\}/gi
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')

function publicNote(entry: Entry, tex: string): string {
  const markup = entry.markup('note') ?? ''
  const { remarks } = sortNote(markup)
  return remarks === markup ? tex : toTex(remarks)
}

function publicValue(entry: Entry, name: string, typed: string): string {
  if (name === 'url') return safeAddress(entry.text(name) ?? '') ? (entry.text(name) as string) : ''
  const tex = isVerbatim(name) ? typed : expandUserCommands(typed, userCommandsOf(entry)).replace(NOOPSORT, '')
  if (LOCAL_PATH.test(tex)) return ''
  if (name === 'note') return publicNote(entry, tex)
  if (!NAMES.has(name)) return tex
  return splitNames(tex)
    .map((person) => unmarked(person).tex)
    .join(' and ')
}

/** It needs no string, parent or preamble. Many a `note` is private, so the caller says whether this one is. */
export function publicBibtex(entry: Entry, hasPublicNote: boolean): string {
  if (entry.members.length) return entry.members.map((member) => publicBibtex(member, false)).join('\n\n')
  const fields = new Map<string, string>()
  for (const [name, typed] of entry.fields) {
    const isPublic = BIBLIOGRAPHIC.has(name) || NAMES.has(name) || (name === 'note' && hasPublicNote)
    const value = isPublic && publicValue(entry, name, typed)
    if (value) fields.set(name, value)
  }
  // BibTeX itself knows no `date`.
  const year = entry.isCslData && entry.text('year')
  if (year && !fields.has('year')) fields.set('year', year)
  const month = /^[A-Za-z]+$/.test(fields.get('month') ?? '') && monthNumber(fields.get('month') as string)
  const block = entryBlock({ type: entry.type, key: entry.key, fields })
  return month ? block.replace(/^( {2}month = ).*,$/m, `$1${MONTHS[month - 1]},`) : block
}
