// Citations in the attributes that a site's UI prints. They count only on a site: see `withAttributeCitations`.
import { findMacros, mayHoldMacro } from '../../core/syntax/macros'
import { attributesOf, type HostDocument } from '../host'
import { unescaped } from './filled-text'
import type { FoundCitation, Scan } from './found'
import { repeatIn } from './source-lines'

export const PRINTED_BY_SITE = /^(?:description$|keywords$|navtitle$|reftext$|page-)/

function citationsIn(documentAttribute: string, value: string): FoundCitation[] {
  const macros = findMacros(value).filter(({ escaped }) => !escaped)
  return macros.map((macro) => {
    const typed = unescaped(value.slice(macro.start, macro.end))
    return {
      documentAttribute,
      macro: { ...macro, body: unescaped(macro.body) },
      typed,
      sighting: { needle: typed, context: `:${documentAttribute}:`, repeat: repeatIn(value, macro.start, macro.end) },
      chapter: 0,
      marksBefore: 0,
      inAttribute: true,
      inLink: true,
      inIndexTerm: false,
      inPassthrough: false,
      mayBeNote: false,
      mayLinkBack: false,
    }
  })
}

export function attributeCitationsOf(document: HostDocument): FoundCitation[] {
  return attributesOf(document).flatMap(([name, value]) =>
    PRINTED_BY_SITE.test(name) && mayHoldMacro(value) ? citationsIn(name, value) : [],
  )
}

/** A copy of the scan for a site, where these citations follow the page's others and need no warning. */
export function withAttributeCitations(scan: Scan): Scan {
  return {
    ...scan,
    citations: [...scan.citations, ...scan.attributeCitations],
    problems: scan.problems.filter(({ attribute = '' }) => !PRINTED_BY_SITE.test(attribute)),
  }
}
