// What the render call takes and gives. Both are plain data, so that a result can be cached under a hash of its job.
import type { CitationRequest, RenderedCitation } from './citation'
import type { LibrarySource } from './entry'
import type { ListRequest, RenderedEntry, RenderedList } from './list'
import type { Problem } from './problem'
import type { Styling } from './styling'

export interface JobSource extends LibrarySource {
  /** Where the file lies on this machine. Given only when the output may show it. */
  path?: string
}

export interface Job {
  sources: JobSource[]
  /** Indexes of the sources in which citations find their works. */
  citable: number[]
  /** False when a file is missing, which the host has reported: then no key is called unknown. */
  complete: boolean
  /** For citations that no list holds. */
  styling: Styling
  /** In reading order. */
  citations: CitationRequest[]
  lists: ListRequest[]
  today: string
  /** The address of an `edit` link, with `$file` and `$line`. */
  editor: string
  caseSensitive?: boolean
}

/** What in the job a problem is about. The host knows where that stands. */
export interface Subject {
  citation?: number
  list?: number
  setting?: 'style' | 'locale' | 'omit' | 'append'
  /** The unknown key, which finds the line in a macro that has several. */
  key?: string
}

export type Report = (problem: Problem, subject?: Subject) => void

export interface Rendered {
  citations: RenderedCitation[]
  lists: RenderedList[]
  entries: RenderedEntry[]
  /** The key of each entry that a citation names, as the library spells it. */
  citedKeys: string[]
  /** Whether a citation is in a note style, and so depends on its `place`. */
  hasNoteStyle?: boolean
  problems: (Problem & Subject)[]
}
