import type { CitationRequest } from '../../core/model/citation'

/** Defaults for a citation that the server makes up, as for a hover, and that has no place in the text. */
export const UNPLACED: Omit<CitationRequest, 'name' | 'body'> = {
  scopes: [],
  page: 0,
  mayBeNote: false,
}
