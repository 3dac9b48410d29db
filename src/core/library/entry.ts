import type { CslItem, Entry, Particulars, TakenFromNotes } from '../model/entry'
import { withoutMarkup } from '../model/field-markup'
import { seal } from '../model/markers'
import type { Problem } from '../model/problem'
import { FIRST_SEASON, isOpenRange, isoDate } from './base/dates'
import type { EntryData, EntryRecord } from './base/record'
import { own } from './base/tables'
import { issuedDate } from './csl/entry-dates'
import type { FieldReader } from './csl/field-reader'
import { cslFromFields } from './csl/from-fields'
import { particularsOf } from './csl/particulars'
import { rolesOfAuthors } from './csl/roles'
import { type ItemWithNotes, readWithNotes } from './csl/taken-from-notes'
import { ownFieldsNamed, ownFieldsOf, withoutFields } from './own-fields'
import { keyList } from './references'
import { texToMarkup } from './tex/convert'
import { expandUserCommands, type UserCommands } from './tex/user-commands'
import { bareDoi, isVerbatim, verbatimText } from './tex/verbatim'

/** BibTeX's and biblatex's names for the same thing. */
const SYNONYMS: Readonly<Record<string, string>> = {
  journal: 'journaltitle',
  journaltitle: 'journal',
  address: 'location',
  location: 'address',
  school: 'institution',
  institution: 'school',
  annote: 'annotation',
  annotation: 'annote',
  keyword: 'keywords',
  keywords: 'keyword',
  archiveprefix: 'eprinttype',
  eprinttype: 'archiveprefix',
}

export class LibraryEntry implements Entry {
  readonly key: string
  readonly type: string
  readonly file: string
  readonly fields: ReadonlyMap<string, string>
  readonly problems: readonly Problem[]
  private converted: ItemWithNotes | undefined

  constructor(
    private readonly record: EntryRecord,
    private readonly data: EntryData,
    readonly userCommands: UserCommands,
    private readonly find: (key: string) => Entry | undefined,
  ) {
    this.key = record.key
    this.type = data.type
    this.file = record.source.name
    this.fields = data.fields
    this.problems = data.problems
  }

  get line(): number {
    return this.record.source.position(this.record.start).line
  }

  get column(): number {
    const { source, start } = this.record
    return start && start - source.text.lastIndexOf('\n', start - 1) - 1
  }

  get csl(): CslItem {
    const [first] = this.members
    return first ? { ...first.csl, id: this.key } : (this.data.csl ?? this.fromFields.csl)
  }

  /** Found only now, since two entries may well be related to each other. */
  get related(): Entry[] {
    return this.entriesIn('related')
  }

  get members(): Entry[] {
    return this.type === 'set' ? this.entriesIn('entryset').filter(({ type }) => type !== 'set') : []
  }

  private entriesIn(field: string): Entry[] {
    const keys = this.isCslData ? [] : keyList(this.fields.get(field))
    return [...new Set(keys.flatMap((key) => this.find(key) ?? []))].filter((entry) => entry !== this)
  }

  get isCslData(): boolean {
    return this.data.isCslData === true
  }

  get rolesOfAuthors(): string[][] | undefined {
    return rolesOfAuthors(this.tex)
  }

  get particulars(): Particulars | undefined {
    return this.isCslData ? undefined : particularsOf(this.csl, this.type, this.tex)
  }

  get takenFromNotes(): TakenFromNotes | undefined {
    if (this.data.takenFromNotes) return this.data.takenFromNotes
    const { csl, takenFromNotes } = this.fromFields
    // An export of ours has the notes as typed among its fields, but someone may have edited its CSL since.
    const isAsConverted = (variable: string): boolean =>
      withoutMarkup(String(this.csl[variable])) === withoutMarkup(String(csl[variable]))
    return this.csl === csl || ['note', 'publisher'].every(isAsConverted) ? takenFromNotes : undefined
  }

  private get fromFields(): ItemWithNotes {
    this.converted ??= readWithNotes((mayTake) => cslFromFields(this.key, this.type, this.tex, mayTake))
    return this.converted
  }

  get ownFields(): string[] {
    return ownFieldsOf(this.data)
  }

  ownFieldsNamed(name: string): string[] {
    const synonym = own(SYNONYMS, name) ?? name
    // ACM gives the publisher's address, and the conference's location.
    const areApart = this.fields.has(name) && this.fields.get(name) !== this.fields.get(synonym)
    return ownFieldsNamed(this.data, areApart ? [name] : [name, synonym])
  }

  without(ownFields: readonly string[]): Entry {
    return new LibraryEntry(this.record, withoutFields(this.data, ownFields), this.userCommands, this.find)
  }

  text(field: string): string | undefined {
    const markup = this.markup(field)
    return markup && withoutMarkup(markup)
  }

  markup(field: string): string | undefined {
    const name = field.toLowerCase()
    const tex = this.tex(name) ?? this.tex(own(SYNONYMS, name) ?? name)
    if (tex === undefined) return this.datePart(name)
    if (!isVerbatim(name)) return texToMarkup(tex) || undefined
    const text = verbatimText(name, tex)
    return seal(name === 'doi' ? bareDoi(text) : text) || undefined
  }

  private readonly tex: FieldReader = (name) => {
    const tex = this.fields.get(name)
    return tex ? (isVerbatim(name) ? tex : expandUserCommands(tex, this.userCommands, name)) : undefined
  }

  /** `year`, `month` and `day` follow from `date`, and the other way round. */
  private datePart(name: string): string | undefined {
    const index = ['year', 'month', 'day', 'date'].indexOf(name)
    const date = index < 0 ? undefined : issuedDate(this.tex)
    const parts = date?.['date-parts']?.[0]
    if (!parts) return name === 'year' || name === 'date' ? date?.literal : undefined
    if (isOpenRange(date) && (name === 'year' || name === 'date'))
      return `${name === 'date' ? isoDate(parts) : parts[0]}–`
    if (name === 'month' && (parts[1] ?? 0) >= FIRST_SEASON) return undefined
    return name === 'date' ? isoDate(parts) : parts[index]?.toString()
  }
}

/** The commands that the preambles define for an entry. */
export function userCommandsOf(entry: Entry): UserCommands {
  return entry instanceof LibraryEntry ? entry.userCommands : new Map()
}
