// A document whose files lie on disk: how the extension, the core and Node.js are put together.
import { publishDocument } from './asciidoctor/document'
import { locationOf } from './asciidoctor/host'
import type { Handler } from './asciidoctor/processors'
import { RequestedFailure } from './asciidoctor/requested-failure'
import type { Options } from './core/model/options'
import { previewScript, stylesheet } from './node/assets'
import { cachedRenderer, userCacheFolder } from './node/cache/renderer'
import { DiskFiles, UNSAFE } from './node/disk-files'

/** The `asciidoctor` command catches nothing, so Node.js would end it with a dump of the error. */
function endCommandWith({ message }: RequestedFailure): void {
  process.once('uncaughtException', (uncaught) => {
    // The host wraps our error in its own, and keeps the message.
    if (!String(uncaught).includes(message)) throw uncaught
    process.stderr.write(`asciidoctor: FAILED: ${message}\n`, () => process.exit(1))
  })
}

export function diskHandler(options: Options, isCommandLine: boolean): Handler {
  return (found, processor) => {
    const location = locationOf(found.document)
    const mayWrite = isCommandLine && location.safeMode === UNSAFE
    const renderer = cachedRenderer(mayWrite ? userCacheFolder('asciidoctor-bibtex') : undefined)
    const files = DiskFiles.forDocument(location)
    try {
      const { needsStylesheet, needsScript } = publishDocument(found, { processor, options, files, renderer })
      return { css: needsStylesheet && stylesheet(), script: needsScript && previewScript() }
    } catch (error) {
      if (isCommandLine && error instanceof RequestedFailure) endCommandWith(error)
      throw error
    }
  }
}
