import type { RenderedCitation } from '../../core/model/citation'
import type { RenderedEntry, RenderedList } from '../../core/model/list'
import type { CrossLink } from '../../core/output/write'
import type { Links } from '../links/links'
import type { Page } from '../read/page'
import type { FoundCitation } from '../read/scan'

/** The links that start or end on one page. A link's `page` is written as the target of an `xref`. */
export interface PageLinks {
  /** For the next citation: its link to each entry. */
  fromCitation(): (entry: number) => CrossLink | undefined
  fromEntry(entry: number): CrossLink[]
  idOf(entry: number): string
  headingIdOf(entry: number): string | undefined
  /** The ids that differ from their entries' keys, by key. */
  idsUnlikeKeys: ReadonlyMap<string, string>
}

/** What was rendered for one page. Its citations and lists are in the order of the page's scan. */
export interface PageRendering {
  citations: readonly RenderedCitation[]
  lists: readonly RenderedList[]
  entries: readonly RenderedEntry[]
  links: PageLinks
  /** Whether the reader is Ruby's asciidoctor-pdf. If that is not known, the result serves it and the others. */
  forPdf?: boolean
  /** Whether Antora's Assembler will rewrite the links. */
  forAssembler?: boolean
  /** For citations in the syntax of asciidoc-bib, whose macros have none. */
  pretexts?: ReadonlyMap<FoundCitation, string>
}

export function linksOnPage(links: Links, page: Page): PageLinks {
  return {
    fromCitation: () => links.fromCitation(page),
    fromEntry: (entry) => links.fromEntry(entry),
    idOf: (entry) => links.idOf(entry),
    headingIdOf: (entry) => links.headingIdOf(entry),
    idsUnlikeKeys: links.idsUnlikeKeys(page),
  }
}
