// What exporters and people put into a note that is no note.
import type { CslDate } from '../../model/entry'
import { LINK_END, seal, shieldText } from '../../model/markers'
import { isAmbiguousDate, readDate } from '../base/dates'
import { own } from '../base/tables'

/** A database's records of its own: Zotero's and its add-ons', Scopus's, Web of Science's, Pure's and EBSCO's. */
const RECORDS =
  `Page Version ID|Google-Books-ID|OCLC|Open Library ID|Library Catalog|Citation Key|ZSCC|_eprint|tex\\.\\w+
Cited [Bb]y|Export Date|CODEN|Conference [Cc]ode|Correspondence Address|Times Cited[\\w ]{0,40}|Publisher Copyright
Funding (?:Information|details|text \\d+)|Artwork Size|Chemicals/CAS|Tradenames|Accession Number|RAYYAN-[A-Z]+`.replaceAll(
    '\n',
    '|',
  )
/** When a repository took the work in, which Zotero notes to the second. */
const TIME_STAMP = '(?:original-date|Accepted|Last Modified): \\d{4}-\\d\\d-\\d\\dT'
/** ProQuest's records, Scopus's older count of citations, and that of Zotero's add-on for Google Scholar. */
const WITHOUT_COLON = String.raw`(?:Date revised|Last updated|SubjectsTerm\w+) - |[Cc]ited [Bb]y(?: \(since \d+\))? ?\d+(?!\d| [a-z])|0\d{4}$`
const BOOKKEEPING = new RegExp(`^(?:(?:${RECORDS}) ?:|${WITHOUT_COLON}|${TIME_STAMP})`)
/** These records are one word long, so what follows was a line of its own. Scopus goes on after a semicolon. */
const AFTER_SHORT_RECORD =
  /^(?:(?:Page Version ID|Google-Books-ID|OCLC|Open Library ID|Citation Key|_eprint): ?|[Cc]ited [Bb]y:? ?(?=\d))\S*[^\s;] (.+)/
/** Among its records, Scopus also tells of the work itself. */
const SCOPUS_ON_WORK = /^(?:Article in Press|Conference (?:of |name:|date:))/i

/** Facts that Zotero writes into the note because the item's type has no field for them. */
const FACTS: Readonly<Record<string, string>> = {
  Publisher: 'publisher',
  Company: 'publisher',
  Distributor: 'publisher',
  Institution: 'publisher',
  Place: 'publisher-place',
  'publisher-place': 'publisher-place',
  'event-place': 'event-place',
  'Conference Name': 'event-title',
  'Publication Title': 'container-title',
  'container-title': 'container-title',
  'Series Title': 'collection-title',
  Volume: 'volume',
  Issue: 'issue',
  Number: 'number',
  Pages: 'page',
  'Num Pages': 'number-of-pages',
  Section: 'section',
  Type: 'genre',
  Medium: 'medium',
  'original-date': 'original-date',
  'Original Date': 'original-date',
  'Version Number': 'version',
  DOI: 'DOI',
  ISBN: 'ISBN',
  ISSN: 'ISSN',
  PMID: 'PMID',
  PMCID: 'PMCID',
}
const LABELLED = new RegExp(`(?<=^| )(?=(?:${RECORDS}|${Object.keys(FACTS).join('|')}) ?: ?\\S|${TIME_STAMP})`, 'g')
const FACT = /^([\w -]{3,20}?) ?: ?(.+)$/

const DAY = String.raw`\d\d?(?:st|nd|rd|th|er|\.)?`
const DATE = [
  String.raw`\d{1,4}[-./] ?\d\d?[-./] ?\d{1,4}`,
  String.raw`(?:${DAY}[\s-](?:of |de )?)?\p{L}{3,10}\.?,?[\s-](?:${DAY},?\s)?(?:de )?\d{4}`,
  String.raw`\d{4}(?:-\d\d|[\s-]\p{L}{3,9}\.?[\s-]\d\d?)?`,
].join('|')
const ACCESSED = `accessed|access(?: date)?|date of access|retrieved|visited|viewed|consulted|cited|abgerufen|aufgerufen
zugegriffen|zugriff|stand|consulté|consultado|consultato|acesso|acessado|geraadpleegd`.replaceAll('\n', '|')
/** A clause of its own, such as `[Online; accessed 5-April-2023]`, and not the end of "data retrieved 2020". */
const ACCESS = new RegExp(
  String.raw`(?:(?:^|[,;]|(?<=[.${LINK_END}]))\s?|\s?(?=[[(]))[[(]?(?:online[;,.]?\s)?(?:(?:last|date|zuletzt|letzter)\s)?` +
    String.raw`(?:${ACCESSED})(?:\s(?:online|on|in|at|am|le|el|em|op|il))?:?\s?(${DATE})(?:,?\s\d\d?:\d\d(?::\d\d)?)?(?=[\]).,;]|$|\sfrom|\s\W)`,
  'iu',
)

export function isBookkeeping(line: string): boolean {
  return BOOKKEEPING.test(line)
}

export interface Fact {
  variable: string
  value: string
  asWritten: string
}

interface SortedNote {
  /** What someone wrote for the reader. */
  remarks: string
  facts: Fact[]
}

/** Sorts a BibTeX note, whose lines have been run together, and drops its bookkeeping. */
export function sortNote(markup: string): SortedNote {
  const sorted: SortedNote = { remarks: '', facts: [] }
  // A label in the middle of someone's sentence is a word of that sentence.
  if (markup.search(LABELLED) !== 0 && !isBookkeeping(markup)) return { ...sorted, remarks: markup }
  const remarks: string[] = []
  for (const part of splitAtLabels(markup)) {
    const [, label = '', text = ''] = FACT.exec(part) ?? []
    const variable = own(FACTS, label)
    if (!variable) {
      remarks.push(isBookkeeping(part) ? besideRecord(part) : part)
      continue
    }
    // An identifier is one word, so any further words are a remark.
    const [value = '', ...more] = variable === variable.toUpperCase() ? text.split(' ') : [text]
    sorted.facts.push({ variable, value: value.replace(/[,;]$|(?<=\d)\.$/, ''), asWritten: `${label}: ${value}` })
    remarks.push(...more)
  }
  return { ...sorted, remarks: remarks.filter(Boolean).join(' ') }
}

/** What a database's record is followed by that a reader can use. */
function besideRecord(part: string): string {
  const ofWork = part.split(/ ?; ?/).filter((clause) => SCOPUS_ON_WORK.test(clause))
  return ofWork.join('; ') || (AFTER_SHORT_RECORD.exec(part)?.[1] ?? '')
}

function splitAtLabels(markup: string): string[] {
  const parts: string[] = []
  for (const part of markup.split(LABELLED)) {
    // "Version Number" and "Num Pages" end in other labels.
    if (parts.length > 0 && !/:|\d/.test(parts.at(-1) as string)) parts.push(parts.pop() + part)
    else parts.push(part)
  }
  return parts.map((part) => part.trim())
}

/** Parts a text into a clause such as "Accessed on 5 April 2023" and the rest. */
export function splitAccessDate(markup: string): { accessed?: CslDate; clause: string; rest: string } {
  const found = /\d{4}/.test(markup) && ACCESS.exec(markup)
  if (!found) return { clause: '', rest: markup }
  const text = (found[1] as string).replace(/\s/g, ' ')
  const date = readDate(text)
  if (!date['date-parts']) return { clause: '', rest: markup }
  const before = markup.slice(0, found.index)
  // A closing bracket goes only with the clause that opened it.
  const end = /[[(]/.test(found[0]) ? /^[\])]?[.,;]?/ : /^[.,;]?/
  const after = markup.slice(found.index + found[0].length).replace(end, '')
  const clause = markup.slice(found.index, markup.length - after.length).replace(/^[,;\s]+|[,;]$/g, '')
  // Only its author knows what 03/04/2020 means, so it is printed as written.
  return {
    accessed: isAmbiguousDate(text) ? { literal: shieldText(text) } : date,
    clause,
    rest: (before + after).trim(),
  }
}

/** citeproc would take a note such as "type: draft" for a variable. */
export function inertNote(note: string): string {
  return note.replace(/(?<=^[\w-]{1,40}|\{):/g, seal)
}
