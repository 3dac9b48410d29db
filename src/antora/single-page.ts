// The plain package under `asciidoc.extensions`: each page is a document of its own.

import { publishDocument } from '../asciidoctor/document'
import { childrenOf, type HostProcessor, withoutSubs } from '../asciidoctor/host'
import type { Handler } from '../asciidoctor/processors'
import type { Renderer } from '../asciidoctor/publish'
import type { Scan } from '../asciidoctor/read/scan'
import { cachedRenderer } from '../node/cache/renderer'
import { stylesheet } from '../node/stylesheet'
import { PageResources, SiteResources } from './resources'
import { refreshTitles } from './titles'
import type { AntoraFile, ContentCatalog } from './types'

const sites = new WeakMap<ContentCatalog, { resources: SiteResources; renderer: Renderer }>()

function publishSinglePage(
  found: Scan,
  processor: HostProcessor,
  { file, contentCatalog }: { file: AntoraFile; contentCatalog: ContentCatalog },
): undefined {
  const { document } = found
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
  refreshTitles(file, document)
  // From here, the head of the page is out of reach.
  if (needsStylesheet)
    childrenOf(document).push(
      withoutSubs(processor.createBlock(document, 'pass', `<style>\n${stylesheet()}</style>`, {})),
    )
}

/** `context` is what Antora passes to the `register` of an Asciidoctor extension. */
export function singlePageHandler(context: object): Handler {
  return (found, processor) => publishSinglePage(found, processor, context as Parameters<typeof publishSinglePage>[2])
}
