// What the render call takes and gives. Both are plain data, so that a result can be cached under a hash of its job.
import type { LibrarySource } from '../library/types'
import type { Problem } from '../problem'
import type { Rich } from '../rich-text'
import type { StyleChoice } from '../styles/style'
import type { ListOptions } from '../syntax/list-options'
import type { MacroName } from '../syntax/macros'

export interface Format extends StyleChoice {
  order?: 'appearance' | 'alphabetical'
  /** Such as `[$id]`, or `style` for the style's own form. */
  template?: string
}

export interface JobSource extends LibrarySource {
  /** Where the file lies on this machine. Given only when the output may show it. */
  path?: string
}

export interface CitationRequest {
  name: MacroName
  body: string
  hasPretext: boolean
  /** The parts of the work that it stands in, innermost first, such as its chapter and then the document. */
  scopes: string[]
  /** Footnotes are numbered, and first citations made in full, on each page anew. */
  page: number
  /** The author's own footnotes on the page so far, counting one that holds this citation. */
  footnotesBefore: number
  footnote?: { startsIt: boolean; endsIt: boolean }
  /** False where a footnote cannot go. */
  mayBeNote: boolean
}

export interface ListRequest {
  /** It holds what the citations with this scope cite. */
  scope: string
  options: ListOptions
  format: Format
  /** Indexes into the job's sources, where the list has files of its own. */
  sources?: number[]
  definitions?: LibrarySource
}

export interface Job {
  sources: JobSource[]
  /** Indexes of the sources in which citations find their works. */
  citable: number[]
  /** False when a file is missing, which the host has reported: then no key is called unknown. */
  complete: boolean
  /** For citations that no list holds. */
  format: Format
  /** In reading order. */
  citations: CitationRequest[]
  lists: ListRequest[]
  today: string
  /** The address of an `edit` link, with `$file` and `$line`. */
  editor: string
  caseSensitive?: boolean
}

export interface RenderedEntry {
  key: string
  /** The index of its list. A cited work that no list holds has none. */
  list?: number
  label?: Rich
  text: Rich
  /** The whole entry, for hovering. Only entries that citations point to have it. */
  tooltip?: string
  /** What a cross reference to it shows. */
  reftext: string
}

export interface RenderedList {
  groups: { heading?: string; entries: number[] }[]
  layout: 'labelled' | 'hanging' | 'plain'
}

export interface RenderedCitation {
  text: Rich
  /** A footnote that follows the text. */
  note?: Rich
}

/** What in the job a problem is about. The host knows where that stands. */
export interface Subject {
  citation?: number
  list?: number
  setting?: 'style' | 'locale'
  /** The unknown key, which finds the line in a macro that has several. */
  key?: string
}

export type Report = (problem: Problem, subject?: Subject) => void

export interface Rendered {
  citations: RenderedCitation[]
  lists: RenderedList[]
  entries: RenderedEntry[]
  problems: (Problem & Subject)[]
}
