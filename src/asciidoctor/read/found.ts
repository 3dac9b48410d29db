// What the first pass finds in a document.
import type { Problem } from '../../core/model/problem'
import type { ListMacro } from '../../core/syntax/list-options'
import type { Macro } from '../../core/syntax/macros'
import type { Container, FootnoteMark, Surroundings } from '../../core/syntax/surroundings'
import type { HostDocument, HostNode } from '../host'
import type { FilledText } from './filled-text'
import type { HandWrittenEntry } from './hand-written'
import type { Sighting, SourceLines } from './source-lines'
import type { Slot } from './walk'

export interface FoundCitation extends Omit<Surroundings, 'target'> {
  macro: Macro
  chapter: number
  /** Its chapter, among the sections and the part that have lists of their own, innermost first. By default, just the chapter. */
  divisions?: string[]
  mayBeNote: boolean
  /** False where the converter may leave the text out, so that a link to it would be dead. */
  mayLinkBack: boolean
  /** Inside `pass:m[...]`, where a closing bracket needs a backslash. */
  inPassthrough: boolean
  sighting: Sighting
  /** The macro as it stands in the text, line breaks and all. */
  typed: string
  /** The attribute of a site's page that holds it, such as `description`. */
  documentAttribute?: string
}

/** A macro in a named footnote that has been given before. It prints what its original prints, and is not counted. */
interface Repeat {
  macro: Macro
  original?: FoundCitation
}

/** `<<Title cite:[key]>>`, whose macro is part of a name and no citation. */
interface TitleReference {
  macro: Macro
  target: Container
  sighting: Sighting
  /** The id of the node with this title, if there is one. */
  id?: string
}

/** A text that has to be rewritten. */
export interface FoundText {
  slot: Slot
  filled: FilledText
  /** All its macros: citations, repeats, those in title references, and escaped ones. */
  macros: Macro[]
  citations: FoundCitation[]
  repeats: Repeat[]
  titleReferences: TitleReference[]
  keepsLineBreaks: boolean
}

/** A text with citations or with footnotes of the author's. */
export interface NotedText {
  slot: Slot
  chapter: number
  marks: FootnoteMark[]
  citations: FoundCitation[]
  /** The document of the AsciiDoc cell that holds it. */
  cell?: HostDocument
  /** The parser has converted it already. */
  isEarly: boolean
  /** A title that an earlier cross reference prints, and so converts before its turn. */
  isQuotedBefore: boolean
  isPrinted: boolean
}

export interface FoundList extends ListMacro {
  node: HostNode
  siblings: HostNode[]
  chapter: number
  /** Names the part, chapter or section that it is for. */
  division?: string
  sighting: Sighting
  /** The attributes in force where it stands. */
  file?: string
  style?: string
}

export interface FoundProblem {
  problem: Problem
  sighting: Sighting
  /** The document attribute that holds the macro. */
  attribute?: string
}

export interface Scan {
  document: HostDocument
  lines: SourceLines
  texts: FoundText[]
  /** Titles without macros whose cross references the parser followed before any entry had an id. */
  referringTitles: FoundText[]
  citations: FoundCitation[]
  /** Those in attributes that only a site prints. */
  attributeCitations: FoundCitation[]
  notedTexts: NotedText[]
  /** How many footnotes the parser has made. */
  earlyFootnotes: number
  lists: FoundList[]
  handWritten: HandWrittenEntry[]
  /** Macros that cannot be rendered, or not as they were meant. */
  problems: FoundProblem[]
  /** Our attributes that are set below the header. The last value before the first macro counts, or else the first after it. */
  bodySettings: Map<string, string | undefined>
}
