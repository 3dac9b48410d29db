// Finds the macros of a document that is not going to be converted.
import type { DocumentLocation, Files } from '../core/model/files'
import { onceEach } from './document'
import { addProcessor, type HostModule, type HostRegistry, locationOf, watchFiles } from './host'
import { loadQuietly } from './host/loading'
import { install } from './processors'
import { Page, type PageContext } from './read/page'

export interface Inspection {
  attributes: Record<string, string>
  filesFor(location: DocumentLocation): Files
  log: PageContext['log']
  /** Called with the path of each included file. */
  onInclude?(path: string): void
  /** Adds further processors. */
  extend?(registry: HostRegistry): void
}

/** Gives nothing for a document without a macro. */
export async function scanSource(host: HostModule, text: string, inspection: Inspection): Promise<Page | undefined> {
  const { attributes, filesFor, log, onInclude, extend } = inspection
  let page: Page | undefined
  const registry = host.Extensions.create()
  if (onInclude) {
    addProcessor(registry, {
      kind: 'preprocessor',
      process(_, reader) {
        watchFiles(reader, onInclude)
        return reader
      },
    })
  }
  extend?.(registry)
  install(registry, (found, processor) => {
    page = new Page(found, { processor, files: filesFor(locationOf(found.document)), options: {}, log: onceEach(log) })
    // The caller wants every problem, not only the first.
    page.settings.throw = false
    return undefined
  })
  await loadQuietly(host, text, { attributes, extension_registry: registry })
  return page
}
