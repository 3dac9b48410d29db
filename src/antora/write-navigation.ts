import type { FoundCitation } from '../asciidoctor/read/scan'
import { rewriteText } from '../asciidoctor/write/rewrite-text'
import type { Draft } from './draft'
import { markupOf } from './fill'
import type { PrintedCitation, Printing } from './printing'

/** Writes the citations into a navigation file's tree. They were rendered for `twin`, an earlier load of that file. */
export function writeNavigation(draft: Draft, twin: Draft, printing: Printing): void {
  for (const text of draft.scan.texts) {
    rewriteText(text, (citation) => {
      const found = twin.citations[draft.citations.indexOf(citation)] as FoundCitation
      // Antora 3.2 takes an item that starts and ends with a span for one span, and strips its tags.
      return markupOf(found, printing.citations.get(found) as PrintedCitation, citation.inLink ? 'title' : 'navigation')
    })
  }
}
