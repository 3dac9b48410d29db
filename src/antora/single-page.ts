// The plain package under `asciidoc.extensions`: each page is a document of its own.

import { publishDocument } from '../asciidoctor/document'
import { childrenOf, type HostProcessor, log, withoutSubs } from '../asciidoctor/host'
import type { Handler } from '../asciidoctor/processors'
import type { Renderer } from '../asciidoctor/publish'
import type { Scan } from '../asciidoctor/read/scan'
import { cachedRenderer } from '../node/cache/renderer'
import { stylesheet } from '../node/stylesheet'
import { cleanAttributes, hasMacroInTitle, setTitle } from './metadata'
import { PageResources } from './resources'
import { SiteResources } from './site-resources'
import type { ContentCatalog, LoadContext } from './types'

const sites = new WeakMap<ContentCatalog, { resources: SiteResources; renderer: Renderer }>()

function publishSinglePage(
  found: Scan,
  processor: HostProcessor,
  { file, contentCatalog, config }: LoadContext,
): undefined {
  const { document } = found
  if ('loader-assembler' in (config.attributes ?? {})) {
    log(
      document,
      'warning',
      "citations are not rendered in Assembler's PDFs without asciidoctor-bibtex/antora under antora.extensions",
    )
    return
  }
  const site = sites.get(contentCatalog) ?? { resources: new SiteResources(contentCatalog), renderer: cachedRenderer() }
  sites.set(contentCatalog, site)
  const files = new PageResources(site.resources, file, document)
  const { needsStylesheet } = publishDocument(found, {
    processor,
    options: {},
    files,
    renderer: site.renderer,
    isInSite: true,
  })
  if (file.asciidoc && hasMacroInTitle(file)) setTitle(file.asciidoc, document.getDocumentTitle())
  if (file.asciidoc) cleanAttributes(file.asciidoc, () => undefined)
  // An Asciidoctor extension cannot add to the page's <head>, which Antora's UI writes.
  if (needsStylesheet)
    childrenOf(document).push(
      withoutSubs(processor.createBlock(document, 'pass', `<style>\n${stylesheet()}</style>`, {})),
    )
}

/** `context` is what Antora passes to the `register` of an Asciidoctor extension. */
export function singlePageHandler(context: object): Handler {
  return (found, processor) => publishSinglePage(found, processor, context as LoadContext)
}
