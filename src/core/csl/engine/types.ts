// The parts of citeproc-js 2.4.63 that we use. It has no types, and package.json pins its version.
import type { CslItem, CslName } from '../../model/entry'

/** One work in a citation, as citeproc takes it. */
export interface CitationItem {
  id: string
  locator?: string
  label?: string
  prefix?: string
  suffix?: string
  'author-only'?: boolean
  'suppress-author'?: boolean
  position?: number
  'near-note'?: boolean
  'first-reference-note-number'?: number
}

/** A piece of output before it becomes a string. */
export interface Blob {
  blobs: string | Blob[]
  strings: { suffix: string }
  /** Each is a name and a variant in the output format, and an argument. The first is the innermost. */
  decorations: string[][]
  /** A number stays a piece until ranges are collapsed. So does the letter after a year. */
  num?: number | string
  formatter?: object
  /** Ours: how many punctuation marks ended it before citeproc moved the style's into it. */
  ownPunctuation?: number
}

/** What a work's cites add so that they differ from those of other works. */
export interface Disambiguation {
  /** How many names of each list are shown. */
  names: number[]
  /** For each of those names: 0 shows no given name, 1 initials and 2 the whole. */
  givens: number[][]
  /** "0" is the letter a. */
  year_suffix: string | false
  /** How many of the style's tests for ambiguity hold. */
  disambiguate: number | boolean
}

export type SortArea = 'bibliography_sort' | 'citation_sort'
export type SortKey = string | undefined

/** The names that an entry printed, by which the next one may get a dash. */
export type PrintedNames = string | string[] | false

export interface Registered {
  id: string
  seq: number
  ref: CslItem
  disambig: Disambiguation
  sortkeys?: SortKey[]
  'first-reference-note-number'?: number
}

/** Knows which people share a family name. */
export interface NameRegister {
  namereg: object
  addname(id: string, name: CslName, position: number): void
  evalname(id: string, name: CslName, position: number, least: number, form: string, initials?: string): number
}

/** A step of a compiled style. */
export interface Token {
  name: string
  tokentype: number
  variables_real?: string[]
  strings: { name?: string; term?: string; form?: string }
  execs: ((engine: Engine, item: CslItem) => void)[]
}

interface NumberFormat {
  format(number: number): string
}

export interface Scratch {
  cite_affixes: object
  authorstring_request: boolean
  just_looking: boolean
  loadedItemIDs: Record<string, boolean>
  last_primary_names_string: string | false
  last_rendered_name: PrintedNames
  sort_key_flag: boolean
  suppress_decorations: boolean
  /** `citation` or `bibliography`, with `_sort` while a key is made. */
  area: string
}

export interface Engine {
  sys: {
    retrieveItem(id: string): CslItem
    /** Ours: collects the lists of names by which the cite being printed could be grouped. */
    names?: (string | false)[]
    /** Ours: whose name to print in bold. */
    highlights?: (name: CslName) => boolean
    /** Ours: collects the entries that are printed, by id. */
    printed?: Map<string | undefined, string>
  }
  opt: {
    'disambiguate-add-givenname'?: boolean
    development_extensions: Record<string, boolean>
  }
  tmp: Scratch
  citation: {
    tokens: Token[]
    opt: { 'givenname-disambiguation-rule': string; suppressTrailingPunctuation?: boolean }
  }
  bibliography: { tokens: Token[] }
  citation_sort: { tokens: Token[] }
  bibliography_sort: { tokens: Token[] }
  macros: Record<string, Token[]>
  fun: {
    flipflopper: { processTags(blob: { blobs: string }): void }
    decorate: Record<string, unknown>
    page_mangler(range: string): string
    romanizer: NumberFormat
    ordinalizer: NumberFormat
    long_ordinalizer: NumberFormat
  }
  output: {
    /** Turns parentheses inside parentheses into brackets, from the first note on. */
    checkNestedBrace?: object
    /** The piece to which the next ones are added. */
    current: { value(): { blobs: Blob[] } }
    string(state: Engine, blobs: unknown[], parent?: unknown): string | (string | Blob)[]
  }
  dateput: { openLevel(name: string): void }
  disambiguate: { modes: string[]; run(ambiguousCite: string): void }
  registry: {
    registry: Record<string, Registered>
    refhash: Record<string, CslItem | undefined>
    mylist: string[]
    ambigcites: Record<string, string[]>
    authorstrings: Record<string, string | undefined>
    citationreg: { citationsByItemId?: Record<string, unknown[]> }
    namereg: Pick<NameRegister, 'addname' | 'evalname'>
    getSortedIds(): readonly string[]
  }
  getTerm(term: string, form?: string, plural?: number): string | undefined
  inheritOpt(token: unknown, name: string, inherited?: string, fallback?: unknown): unknown
  retrieveItem(id: string): CslItem
  setOutputFormat(format: string): void
  makeCitationCluster(cites: readonly CitationItem[]): string
}

export interface Citeproc {
  START: number
  END: number
  LANG_BASES: Record<string, string | undefined>
  Engine: {
    new (sys: { retrieveLocale(tag: string): object }, style: object, locale: string, forcesLocale: boolean): Engine
    prototype: object
    Tmp: new () => Scratch
  }
  Output: { Queue: new (engine: Engine) => Engine['dateput'] }
  Util: { Suffixator: new () => object }
  AmbigConfig: new () => Disambiguation
  Disambiguation: new (engine: Engine) => Engine['disambiguate']
  Registry: { NameReg: new (engine: Engine) => NameRegister }
  debug(message: string): void
  cloneAmbigConfig(config: Disambiguation): Disambiguation
  getAmbigConfig(this: Engine): Disambiguation
  getAmbiguousCite(this: Engine, item: CslItem, config?: Disambiguation): string
  getBibliographyEntries(this: Engine): unknown
  getSortKeys(this: Engine, item: CslItem, area: SortArea): SortKey[]
}
