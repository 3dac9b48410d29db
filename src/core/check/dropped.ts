// Finds the fields of printed entries that did not reach the page.
import { wordSet } from '../library/base/tables'
import type { OpenLibraries } from '../library/open-libraries'
import { CSL_FIELDS } from '../library/own-fields'
import type { Entry } from '../model/entry'
import type { Job } from '../model/job'
import { type RenderEnvironment, render } from '../render/render'
import type { Description } from '../render/works/entry-printer'
import { standardFields } from '../render/works/field-choices'
import { fieldsOmitted } from '../render/works/omitting'
import { PrintedFields } from '../render/works/printed-fields'
import { nearest } from '../text/nearest'

/** What describes a work's content, or the owner's copy of it. */
const FOR_THE_OWNER = wordSet(
  'abstract annotation annote keyword keywords file pdf library call-number source citation-key eprintclass primaryclass',
)
/** What decides how, where or under which label other fields print. */
const STEERING = wordSet(`crossref xref xdata entryset ids related relatedoptions relatedstring execute options gender
  language langid langidopts hyphenation origlanguage key presort label citation-label pagination bookpagination
  archiveprefix journalabbreviation page-first`)
/** Sort keys, forms for an index, short forms, roles and kinds, annotations, and fields for the user's own data. */
const STEERING_FAMILIES = /^(?:sort|index|short)|-short$|.type$|\+an|^(?:name|list|user|verb)[a-f]$/
/** Bibliographic fields of widely used BibTeX styles, which biblatex does not have. */
const FURTHER_FIELDS = 'article articleno citation collaboration day journaltitleaddon nationality section'.split(' ')

const mayCount = (name: string): boolean =>
  !FOR_THE_OWNER.has(name) && !STEERING.has(name) && !STEERING_FAMILIES.test(name)

function isMisspelt(name: string, entry: Entry, known: readonly string[]): boolean {
  const meant = nearest(name, known)
  return meant !== undefined && meant[0] === name[0] && name.length > 4 && mayCount(meant) && !entry.text(meant)
}

/** Exporters invent fields without end, so one counts only if it is known, or is read, or misspells a known one. */
function isBibliographic(field: string, entry: Entry, printed: PrintedFields, known: readonly string[]): boolean {
  // The library passes over a note or a type that holds only an exporter's words, such as "Cited by: 3".
  if (known.includes(field) && field !== 'note' && field !== 'type') return true
  const isRead = printed.variablesOf(field).some((name) => CSL_FIELDS.includes(name) && mayCount(name.toLowerCase()))
  return isRead || (!known.includes(field) && isMisspelt(field, entry, known))
}

function droppedFrom({ printer, work, text }: Description, among: readonly string[], known: string[]): string[] {
  const [entry, omitted] = [printer.set.entryAt(work), printer.omittedFrom(work)]
  const unwanted = fieldsOmitted(entry, omitted)
  const printed = new PrintedFields(entry, omitted, printer.set, text)
  return among.filter(
    (field) => !unwanted.includes(field) && isBibliographic(field, entry, printed, known) && !printed.has(field),
  )
}

/** For each entry that the job prints, the fields that none of its descriptions has. */
export function droppedFields(job: Job, environment: RenderEnvironment, opened: OpenLibraries): Map<Entry, string[]> {
  const known = [...standardFields(), ...FURTHER_FIELDS]
  const dropped = new Map<Entry, string[]>()
  const witness = (description: Description): void => {
    const { printer, work } = description
    const entry = printer.set.entryAt(work)
    for (const member of entry.members) witness(printer.describeReferred(member, true))
    if (entry.members.length) return
    const among = dropped.get(entry) ?? entry.ownFields.filter((field) => mayCount(field.toLowerCase()))
    dropped.set(entry, among.length ? droppedFrom(description, among, known) : among)
  }
  render(job, { ...environment, witness }, opened)
  return dropped
}
