// Our additions to the protocol. With them a preview or a PDF has a file's citations as its book or site would.
import type { Settings } from '../../asciidoctor/read/settings'
import type { CitationRequest } from '../../core/model/citation'
import type { JobSource } from '../../core/model/job'
import type { ListRequest } from '../../core/model/list'
import type { Listing, Styling } from '../../core/model/styling'

export const PREVIEW_REQUEST = 'asciidoctor-bibtex/preview'
/** Tells the editor to refresh the preview, because another file or a setting has changed. */
export const PREVIEW_OUTDATED = 'asciidoctor-bibtex/previewOutdated'

export interface PreviewParams {
  uri: string
  /** The ids of the sources that the editor has already. */
  known: string[]
  /** The parse is for the outline and the like, and no preview shows the file. */
  isOutline: boolean
}

/** What a preview needs to know of its file's book or site. Files go by ids, and a changed file gets a new one. */
export interface PreviewFacts {
  settings: Settings
  styling: Styling
  /** The library files in which the book or site looks up its keys. */
  citable: string[]
  /** The library files of this page, if it is part of a site and names its own. */
  own?: string[]
  /** What the book or site cites, in order. Empty for a document that stands alone. */
  cited: (Pick<CitationRequest, 'body' | 'scopes' | 'isApart'> & { sources?: string[]; isInFile: boolean })[]
  /** The lists of the book or site, which decide the numbers. Empty for a document that stands alone. */
  lists: (Omit<ListRequest, 'sources' | 'definitions'> & { sources?: string[]; definitions?: string })[]
  /** The server's answer for each file and folder that the document names, since the preview reads no file. */
  files: [name: string, sources: string[]][]
  folders: [name: string, listing: Listing][]
  /** By id, the files that the editor does not have yet. */
  sources: Record<string, JobSource>
}

/** Takes `{ uri }`, and gives an `ExportPlan`. */
export const EXPORT_PLAN_REQUEST = 'asciidoctor-bibtex/exportPlan'

export interface ExportPlan {
  /** The path of the book that the file is, or is a part of. */
  document: string
  /** Where its build runs. */
  folder: string
  attributes: Record<string, string>
  /** The text of each `.asciidoctorconfig` above it. */
  config: string
  isInSite: boolean
}
