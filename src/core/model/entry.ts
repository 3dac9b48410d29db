import type { Problem } from './problem'

/** A library file as it was saved, or its text. The name is for messages and hints at the format. */
export interface LibrarySource {
  name: string
  content: Uint8Array | string
}

export interface CslName {
  family?: string
  given?: string
  literal?: string
  suffix?: string
  'non-dropping-particle'?: string
  'dropping-particle'?: string
  /** A comma stands before the suffix. */
  'comma-suffix'?: boolean
  /** The family name always comes first. */
  'static-ordering'?: boolean
  /** False keeps citeproc from looking for particles and a suffix in the other parts. */
  'parse-names'?: boolean
  /** Ours: what this person did, to print after the name in an entry. */
  label?: RoleLabel
  /** Ours: printed in entries, and unseen by all else. */
  marks?: NameMarks
}

export type NameFormat = 'strong' | 'emphasis' | 'underline'

/** How a library sets a name off. The signs, such as a star or a raised dagger, are markup. */
export interface NameMarks {
  before?: string
  after?: string
  formats?: NameFormat[]
}

export interface RoleLabel {
  /** Terms of CSL, or else the words themselves. */
  roles: string[]
  isPlural: boolean
  /** The attributes of a `<label>`. */
  form: Record<string, string>
}

export interface CslDate {
  /** One date, or the ends of a range. Months 21 to 24 are the seasons, and an end of zeros leaves the range open. */
  'date-parts'?: number[][]
  literal?: string
  season?: number | string
  circa?: boolean
}

/** CSL JSON whose text holds only citeproc's own tags and the markers of `markers.ts`. */
export interface CslItem {
  id: string
  type: string
  author?: CslName[]
  editor?: CslName[]
  issued?: CslDate
  title?: string
  URL?: string
  DOI?: string
  [variable: string]: unknown
}

/** What was moved out of an entry's notes into variables, such as an access date. */
export interface TakenFromNotes {
  variables: readonly string[]
  /** The variables that print the notes, with the words for those that a style does not print left as typed. */
  putBack(unprinted: readonly string[]): { note?: string; publisher?: string }
}

/** What a library says of a work's place in a sorted list. */
export interface Sorting {
  /** Comes before all else. */
  presort?: string | undefined
  /** Stands for all that the work is sorted by first. */
  key?: string | undefined
  names?: CslName[] | undefined
  /** As markup. */
  title?: string | undefined
}

/** biblatex's, for the works that have none. */
export const USUAL_PRESORT = 'mm'

/** What a BibTeX entry says that CSL has no variable for. Texts are markup. */
export interface Particulars {
  /** biblatex's key for the genre, where the entry leaves the words to the style. */
  genreKey: string | undefined
  /** The two parts of a title that ends in a `titleaddon`. The first may be empty. */
  titleAndAddon: [title: string, addon: string] | undefined
  nameAddon: string
  /** The body that made the work, and can stand in for its author. */
  organization: string
  /** As "arXiv:2101.01234". */
  eprint: string | undefined
  isStandard: boolean
  isKnownByNumber: boolean
  /** BibTeX's `@inbook` is a chapter or some pages of the book that its title names. */
  hasTitleOfBook: boolean
  /** The variables that have to be printed, even by a style that has no place for them. */
  essentials: string[]
}

export interface Entry {
  readonly key: string
  /** The BibTeX type in lower case; for other formats, the nearest one. */
  readonly type: string
  readonly file: string
  readonly line: number
  /** How many characters stand before it on that line. */
  readonly column: number
  /** Every field under its lower-case name, as TeX, with strings expanded and parents' fields inherited. */
  readonly fields: ReadonlyMap<string, string>
  /** A field as a reader would see it, without TeX or markup. Addresses and paths come as written. */
  text(field: string): string | undefined
  /** A field with its formatting, in the markup of `CslItem`. */
  markup(field: string): string | undefined
  readonly csl: CslItem
  /** The file holds it as CSL, so its variables are the user's own choice and not our reading of its fields. */
  readonly isCslData: boolean
  /** For each of its authors, such as `['script-writer', 'director']`. */
  readonly rolesOfAuthors: string[][] | undefined
  /** The entries in its `related` field. */
  readonly related: readonly Entry[]
  /** The entries of a `@set`, which is cited and sorted as the first of them. */
  readonly members: readonly Entry[]
  /** Missing for CSL data. */
  readonly particulars: Particulars | undefined
  readonly takenFromNotes: TakenFromNotes | undefined
  /** The fields as the library names them: those of `fields`, or the variables of CSL data. */
  readonly ownFields: readonly string[]
  /** Those that a name in lower case means, be it BibTeX's, biblatex's or CSL's. */
  ownFieldsNamed(name: string): string[]
  without(ownFields: readonly string[]): Entry
  /** What to tell a user who uses this entry. */
  readonly problems: readonly Problem[]
}

export interface Library {
  /** Each key once, in the files' order. */
  readonly keys: readonly string[]
  /** Faults of whole files. */
  readonly problems: readonly Problem[]
  /** The entry with this key, the only one with it in another letter case, or the one with this DOI. Always the same object. */
  find(key: string): Entry | undefined
  /** Why `find` has nothing for a key that a file does hold. */
  whyLost(key: string): Problem | undefined
  /** Every entry that can be read, in the files' order. */
  all(): Entry[]
  /** A warning for each entry that `all` leaves out: it cannot be read, or has no key. */
  unreadable(): Problem[]
  /** Faults that no use of an entry brings up: repeats, entries without a key, broken strings and preambles. */
  unusedFaults(): Problem[]
}

/** Those who can head an entry, in order of preference. */
const CREATORS =
  `author editor translator compiler director editorial-director composer host producer executive-producer
  series-creator script-writer organizer chair curator illustrator performer narrator`.split(/\s+/)

export const creatorsVariable = (item: CslItem): string =>
  CREATORS.find((variable) => (item[variable] as CslName[] | undefined)?.length) ?? 'author'

/** The authors, or those who stand in for them. */
export const creatorsOf = (item: CslItem): CslName[] => (item[creatorsVariable(item)] as CslName[] | undefined) ?? []

/** As markup, with its particle. */
export function familyName(name: CslName): string {
  const particle = name['non-dropping-particle'] ?? name['dropping-particle']
  const gap = particle && !/['’-]$/.test(particle) ? ' ' : ''
  return name.literal ?? `${particle ?? ''}${gap}${name.family ?? name.given ?? ''}`
}
