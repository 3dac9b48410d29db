import type { CitationRequest } from '../../core/model/citation'
import { unescaped } from '../read/filled-text'
import { targetOfHost } from '../read/note-targets'
import type { Page } from '../read/page'
import { type NoteCount, placeNotes } from './note-places'

export type OwnRequest = Omit<CitationRequest, 'scopes' | 'page' | 'sources'>

/** For each of a page's citations, the part of its request that the page decides. */
export function requestsOf(page: Page, count?: NoteCount): OwnRequest[] {
  const { scan, noteTarget = targetOfHost(scan.document) } = page
  const placed = placeNotes(scan, noteTarget, count)
  return scan.citations.map((citation) => {
    const { macro, footnote, chapter } = citation
    // One in an attribute of the page stands in no text.
    const { place, mayBeNote = false } = placed.get(citation) ?? {}
    if (place && page.settings.notesRestart === 'chapter') place.chapter = chapter
    const pretext = unescaped(macro.pretext) || undefined
    return { name: macro.name, body: macro.body, pretext, footnote, place, mayBeNote: mayBeNote && page.mayLink }
  })
}
