// The plain package under `asciidoc.extensions`: each page is a document of its own.

import { publishDocument } from '../asciidoctor/document'
import { type HostProcessor, log } from '../asciidoctor/host'
import { assetsMarkup, type Handler } from '../asciidoctor/processors'
import type { Renderer } from '../asciidoctor/publish'
import { withAttributeCitations } from '../asciidoctor/read/attribute-citations'
import type { Scan } from '../asciidoctor/read/scan'
import { citationMarkup } from '../asciidoctor/write/citation-markup'
import { appendMarkup } from '../asciidoctor/write/previews'
import type { RenderedCitation } from '../core/model/citation'
import { oncePer } from '../core/model/memo'
import { attributeText } from '../core/output/xml'
import { type Macro, mayHoldMacro } from '../core/syntax/macros'
import { previewScript, stylesheet } from '../node/assets'
import { cachedRenderer } from '../node/cache/renderer'
import { dropListAsAuthor, printedAttributesOf, titlesOf, withMacrosAs } from './metadata'
import { hasAssemblerAttribute } from './profiles'
import { PageResources } from './resources'
import { SiteResources } from './site-resources'
import type { ContentCatalog, LoadContext, Metadata } from './types'

const siteOf = oncePer((pages: ContentCatalog) => ({ resources: new SiteResources(pages), renderer: cachedRenderer() }))

function writeMetadata(metadata: Metadata, { document, citations }: Scan, printed: readonly RenderedCitation[]): void {
  dropListAsAuthor(metadata)
  for (const { attribute, read, write } of [...titlesOf(metadata), ...printedAttributesOf(metadata)]) {
    if (!mayHoldMacro(read())) continue
    const own = printed.filter((_, index) => citations[index]?.documentAttribute === attribute)
    const print = ({ name, pretext }: Macro, rank: number): string | undefined =>
      own[rank] && citationMarkup(name, own[rank], attributeText, { pretext }).text
    write(attribute ? withMacrosAs(read(), print) : (document.getDocumentTitle() ?? ''))
  }
}

function publishSinglePage(
  found: Scan,
  processor: HostProcessor,
  { file, contentCatalog, config }: LoadContext,
): undefined {
  const { document } = found
  if (hasAssemblerAttribute(config)) {
    log(
      document,
      'warning',
      "citations are not rendered in Assembler's PDFs without asciidoctor-bibtex/antora under antora.extensions",
    )
    return
  }
  const site = siteOf(contentCatalog)
  const files = new PageResources(site.resources, file, document)
  const scan = withAttributeCitations(found)
  let printed: readonly RenderedCitation[] = []
  const renderer: Renderer = (job, useCache) => {
    const rendered = site.renderer(job, useCache)
    printed = rendered.citations
    return rendered
  }
  const { needsStylesheet, needsScript } = publishDocument(scan, {
    processor,
    options: {},
    files,
    renderer,
    isInSite: true,
  })
  if (file.asciidoc) writeMetadata(file.asciidoc, scan, printed)
  // An Asciidoctor extension cannot add to the page's <head>, which Antora's UI writes.
  const assets = { css: needsStylesheet && stylesheet(), script: needsScript && previewScript() }
  appendMarkup(processor, document, assetsMarkup(assets))
}

/** `context` is what Antora passes to the `register` of an Asciidoctor extension. */
export function singlePageHandler(context: object): Handler {
  return (found, processor) => publishSinglePage(found, processor, context as LoadContext)
}
