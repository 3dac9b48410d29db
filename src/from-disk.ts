// A document whose files lie on disk: how the extension, the core and Node.js are put together.
import { publishDocument } from './asciidoctor/document'
import { locationOf } from './asciidoctor/host'
import type { Handler } from './asciidoctor/processors'
import type { Options } from './core/model/options'
import { cachedRenderer, userCacheFolder } from './node/cache/renderer'
import { DiskFiles, UNSAFE } from './node/disk-files'
import { stylesheet } from './node/stylesheet'

export function diskHandler(options: Options, isCommandLine: boolean): Handler {
  return (found, processor) => {
    const location = locationOf(found.document)
    const mayWrite = isCommandLine && location.safeMode === UNSAFE
    const renderer = cachedRenderer(mayWrite ? userCacheFolder('asciidoctor-bibtex') : undefined)
    const files = DiskFiles.forDocument(location)
    return publishDocument(found, { processor, options, files, renderer }).needsStylesheet ? stylesheet() : undefined
  }
}
