import type { Rich } from './rich-text'

export const MACRO_NAMES = ['citeauthor', 'citeyear', 'citetitle', 'citenp', 'cite', 'nocite', 'bibitem'] as const

export type MacroName = (typeof MACRO_NAMES)[number]

export interface CitationRequest {
  name: MacroName
  body: string
  hasPretext: boolean
  /** The parts of the work that it stands in, innermost first, such as its chapter and then the document. */
  scopes: string[]
  /** Indexes into the job's sources, where it finds its works. By default, the job's `citable`. */
  sources?: number[]
  /** Footnotes are numbered, and first citations made in full, on each page anew. */
  page: number
  /** The author's own footnotes on the page so far, counting one that holds this citation. */
  footnotesBefore: number
  footnote?: { startsIt: boolean; endsIt: boolean }
  /** False where a footnote cannot go. */
  mayBeNote: boolean
}

export interface RenderedCitation {
  text: Rich
  /** A footnote that follows the text. */
  note?: Rich
}
