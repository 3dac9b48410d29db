// Our additions to the protocol. With them a preview shows a file's citations as its book or site would.
import type { Settings } from '../../asciidoctor/read/settings'
import type { CitationRequest } from '../../core/model/citation'
import type { JobSource } from '../../core/model/job'
import type { ListRequest } from '../../core/model/list'
import type { Listing, Styling } from '../../core/model/styling'

export const PREVIEW_REQUEST = 'asciidoctor-bibtex/preview'
/** Another file or a setting has changed, which the preview cannot know. */
export const PREVIEW_OUTDATED = 'asciidoctor-bibtex/previewOutdated'

export interface PreviewParams {
  uri: string
  /** The ids of the sources that the editor has already. */
  known: string[]
  /** The parse is for the outline and the like, and no preview shows the file. */
  isOutline: boolean
}

/** Sources are named by ids. An id stands for one text for good. */
export interface PreviewFacts {
  settings: Settings
  styling: Styling
  /** The libraries of the whole. */
  citable: string[]
  /** The libraries of a site's page that has its own. */
  own?: string[]
  /** What the whole book or site cites, in order. Empty for a file that is the whole. */
  cited: (Pick<CitationRequest, 'body' | 'scopes'> & { sources?: string[]; isInFile: boolean })[]
  /** The lists of the whole, which decide the numbers. Empty for a file that is the whole. */
  lists: (Omit<ListRequest, 'sources' | 'definitions'> & { sources?: string[]; definitions?: string })[]
  /** What each name of a file, and of a folder, turned out to mean. */
  files: [name: string, sources: string[]][]
  folders: [name: string, listing: Listing][]
  /** The texts of those that are not known. */
  sources: Record<string, JobSource>
}
