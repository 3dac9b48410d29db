import type { RenderedCitation } from '../../core/model/citation'
import { PLACEHOLDER } from '../../core/model/markers'
import { headerOf } from '../host'
import type { Links } from '../links/links'
import type { Page } from '../read/page'
import type { FoundCitation } from '../read/scan'
import { citationMarkup } from './citation-markup'
import { dialectFor, dialectOf } from './dialects'
import { rewriteText, wordsPlaceholder } from './rewrite-text'
import { onSlides } from './slides'

export function writeCitations(page: Page, printed: (citation: FoundCitation) => RenderedCitation, links: Links): void {
  const { document, texts } = page.scan
  const { backlinks, notesAfterPunctuation } = page.settings
  const backend = dialectOf(document)
  for (const found of texts) {
    const { node } = found.slot
    const isShownElsewhere = !page.mayLink || (page.context.isInSite && node === headerOf(document))
    const replace = (citation: FoundCitation): ReturnType<typeof citationMarkup> =>
      citationMarkup(
        citation.macro.name,
        printed(citation),
        dialectFor(citation, found.slot, onSlides(backend, node)),
        {
          inLink: citation.inLink || isShownElsewhere || (backlinks && !citation.mayLinkBack),
          referenceTo: links.fromCitation(page, node),
          pretext: PLACEHOLDER,
          words: wordsPlaceholder,
          mayLoseTags: node === headerOf(document),
        },
      )
    rewriteText(found, replace, { notesAfterPunctuation })
  }
}
