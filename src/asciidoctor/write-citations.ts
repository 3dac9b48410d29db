import { converterText, manpage } from '../output/text'
import { type Dialect, write } from '../output/write'
import { attributeText, docbook, html } from '../output/xml'
import type { RenderedCitation } from '../render/job'
import type { Rich } from '../rich-text'
import {
  attributeOf,
  childrenOf,
  contextOf,
  type HostObject,
  headerOf,
  rawTextOf,
  replaceBlock,
  withoutSubs,
} from './host'
import type { Links } from './links'
import type { Page } from './page'
import { PRETEXT, rewriteText } from './rewrite-text'
import type { FoundCitation } from './scan'

function backendDialect(document: HostObject): Dialect {
  const base = attributeOf(document, 'basebackend')
  if (base === 'html') return html
  if (base === 'docbook') return docbook
  return attributeOf(document, 'backend') === 'manpage' ? manpage : converterText
}

/** `dialect`, but with addresses printed as the document's `hide-uri-scheme` asks. */
export function forDocument(dialect: Dialect, document: HostObject): Dialect {
  if (attributeOf(document, 'hide-uri-scheme') === undefined) return dialect
  return {
    ...dialect,
    link: (address, inner, showsAddress) =>
      dialect.link(address, showsAddress ? dialect.text(address.replace(/^[a-z]+:\/{0,2}/i, '')) : inner, false),
  }
}

export const dialectOf = (document: HostObject): Dialect => forDocument(backendDialect(document), document)

/** Puts a block that prints nothing in the place of `node`. */
export function blankOut({ surround }: Page, node: HostObject, siblings: HostObject[]): void {
  replaceBlock(node, siblings, withoutSubs(surround.processor.createBlock(node.getParent(), 'pass', '', {})))
}

export function writeCitations(page: Page, printed: (citation: FoundCitation) => RenderedCitation, links: Links): void {
  const { document, texts } = page.scan
  const backend = dialectOf(document)
  for (const found of texts) {
    const { node } = found.slot
    const isShownElsewhere = !page.mayLink || (page.surround.isInSite && node === headerOf(document))
    rewriteText(found, (citation) => {
      const dialect = citation.inAttribute ? attributeText : backend
      const options = {
        inLink: citation.inLink || isShownElsewhere,
        referenceTo: links.fromCitation(page),
        pretext: PRETEXT,
      }
      const role = citation.macro.name === 'bibitem' ? 'bibitem' : 'citation'
      const markup = (rich: Rich): string => (rich.length ? dialect.role(role, write(rich, dialect, options)) : '')
      const { text, note } = printed(citation)
      return { text: markup(text), note: note && markup(note) }
    })
    // A paragraph of nothing but `nocite` macros.
    const isBlank = contextOf(node) === 'paragraph' && !rawTextOf(node)?.trim() && !node.hasTitle() && !node.getId()
    if (isBlank) blankOut(page, node, childrenOf(node.getParent()))
  }
}
