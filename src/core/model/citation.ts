import type { Rich } from './rich-text'

export const MACRO_NAMES = [
  'cite',
  'citenp',
  'citeauthor',
  'citeyear',
  'citetitle',
  'nocite',
  'bibitem',
  'citep',
  'citet',
  'citealp',
  'citealt',
  'citeyearpar',
  'fullcite',
] as const

export type MacroName = (typeof MACRO_NAMES)[number]

/** The macros that make a footnote in a note style. */
export const makesNote = (name: MacroName): boolean => ['cite', 'citep', 'citenp', 'citet'].includes(name)

/** CSL's terms for a place in a work. */
export const LOCATOR_TERMS: readonly string[] = `act appendix article-locator book canon chapter column elocation
  equation figure folio issue line note opus page paragraph part rule scene section sub-verbo supplement table timestamp
  title-locator verse version volume`.split(/\s+/)

/** Further names for a locator's attribute. One that CSL has no term for has an English `word`. */
export const OTHER_LOCATORS: ReadonlyMap<string, { nearest: string; word?: string }> = new Map([
  ['annex', { nearest: 'appendix', word: 'Annex' }],
  ['article', { nearest: 'article-locator' }],
  ['clause', { nearest: 'section', word: 'Clause' }],
  ['schedule', { nearest: 'appendix', word: 'sch.' }],
  ['subchapter', { nearest: 'section', word: 'subch.' }],
  ['subparagraph', { nearest: 'paragraph', word: 'subpara.' }],
  ['subsection', { nearest: 'section', word: 'subsec.' }],
  ['title', { nearest: 'title-locator' }],
])

export interface InFootnote {
  startsIt: boolean
  startsSentence: boolean
  endsIt: boolean
}

/** Where a citation stands among the footnotes, as the converter will number them. */
export interface NotePlace {
  /** The notes of a page count from 1 in each series, such as a chapter of a PDF. */
  series: number
  /** The converter numbers the notes of a lower turn first, and those of one turn in reading order. */
  turn: number
  /** The author's own footnotes that it has numbered in the series by then, counting one that holds the citation. */
  footnotesBefore: number
  /** Something since the last citation would mislead an "ibid.", such as the start of another list of notes. */
  isAfterBreak?: boolean
  /** The converter gives the numbers up to this one twice. */
  sharedNumbers?: number
  isNumberUnknown?: boolean
  /** It stands in a footnote of the author's that the converter may lose or misplace. */
  isInStrayNote?: boolean
  /** Set if each chapter is to give its works in full again. */
  chapter?: number
}

export interface CitationRequest {
  name: MacroName
  /** The keys and all else between the macro's brackets. Only the library can tell how it is to be read. */
  body: string
  /** The AsciiDoc before the bracket. */
  pretext?: string
  /** The parts of the work that it stands in, innermost first, such as its chapter and then the document. */
  scopes: string[]
  /** Indexes into the job's sources, where it finds its works. By default, the job's `citable`. */
  sources?: number[]
  /** Footnotes are numbered, and first citations made in full, on each page anew. */
  page: number
  /** By default, the page has one series of notes in reading order, and none of the author's. */
  place?: NotePlace
  /** For a citation in a footnote of the author's. */
  footnote?: InFootnote
  /** It is read apart from the text, as in a page's description, so a work that only it cites is numbered last. */
  isApart?: boolean
  /** False where a footnote cannot go. */
  mayBeNote: boolean
}

export interface RenderedCitation {
  text: Rich
  /** The index in `text` at which a raised number starts, if the citation ends with one. */
  raisedAt?: number
  /** A footnote that follows the text. */
  note?: Rich
}
