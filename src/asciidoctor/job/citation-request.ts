import type { CitationRequest } from '../../core/model/citation'
import type { Page } from '../read/page'
import type { FoundCitation } from '../read/scan'

/** The part of a request that the macro and the text around it decide. */
export function requestFor(page: Page, citation: FoundCitation): Omit<CitationRequest, 'scopes' | 'page' | 'sources'> {
  const { macro, footnote, footnotesBefore, mayBeNote } = citation
  const { name, body, pretext } = macro
  return { name, body, hasPretext: pretext !== '', footnotesBefore, footnote, mayBeNote: mayBeNote && page.mayLink }
}
