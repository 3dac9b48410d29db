import type { CitationRequest } from '../../core/model/citation'

/** The rest of the request for a citation that stands nowhere in the text. */
export const UNPLACED: Omit<CitationRequest, 'name' | 'body'> = {
  hasPretext: false,
  scopes: [],
  page: 0,
  footnotesBefore: 0,
  mayBeNote: false,
}
