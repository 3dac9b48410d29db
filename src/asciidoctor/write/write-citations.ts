import type { RenderedCitation } from '../../core/model/citation'
import { PLACEHOLDER } from '../../core/model/markers'
import type { Rich } from '../../core/model/rich-text'
import { converterText, manpage } from '../../core/output/text'
import { type Dialect, write } from '../../core/output/write'
import { attributeText, docbook, html } from '../../core/output/xml'
import {
  attributeOf,
  childrenOf,
  contextOf,
  type HostDocument,
  type HostNode,
  headerOf,
  rawTextOf,
  replaceBlock,
  withoutSubs,
} from '../host'
import type { Links } from '../links/links'
import type { Page } from '../read/page'
import type { FoundCitation } from '../read/scan'
import { rewriteText } from './rewrite-text'

function backendDialect(document: HostDocument): Dialect {
  const base = attributeOf(document, 'basebackend')
  if (base === 'html') return html
  if (base === 'docbook') return docbook
  return attributeOf(document, 'backend') === 'manpage' ? manpage : converterText
}

/** `dialect`, but with addresses printed as the document's `hide-uri-scheme` asks. */
export function forDocument(dialect: Dialect, document: HostDocument): Dialect {
  if (attributeOf(document, 'hide-uri-scheme') === undefined) return dialect
  return {
    ...dialect,
    link: (address, inner, showsAddress) =>
      dialect.link(address, showsAddress ? dialect.text(address.replace(/^[a-z]+:\/{0,2}/i, '')) : inner, false),
  }
}

export const dialectOf = (document: HostDocument): Dialect => forDocument(backendDialect(document), document)

/** Puts a block that prints nothing in the place of `node`. */
export function blankOut({ context }: Page, node: HostNode, siblings: HostNode[]): void {
  replaceBlock(node, siblings, withoutSubs(context.processor.createBlock(node.getParent(), 'pass', '', {})))
}

export function writeCitations(page: Page, printed: (citation: FoundCitation) => RenderedCitation, links: Links): void {
  const { document, texts } = page.scan
  const backend = dialectOf(document)
  for (const found of texts) {
    const { node } = found.slot
    const isShownElsewhere = !page.mayLink || (page.context.isInSite && node === headerOf(document))
    rewriteText(found, (citation) => {
      const dialect = citation.inAttribute ? attributeText : backend
      const options = {
        inLink: citation.inLink || isShownElsewhere,
        referenceTo: links.fromCitation(page),
        pretext: PLACEHOLDER,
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
