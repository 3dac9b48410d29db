// A later Antora may drop a function, an event or a member of its files. Unchecked, each would lose citations in silence.
import type { HostRegistry } from '../asciidoctor/host'
import { isCompiled } from '../asciidoctor/host/internals'
import type { ContentCatalog, GeneratorContext, Logger } from './types'

const FUNCTIONS = ['loadAsciiDoc', 'convertDocument', 'convertDocuments', 'buildNavigation', 'createPageComposer']
const EVENTS = ['beforeProcess', 'contentAggregated', 'pagesComposed', 'redirectsProduced', 'beforePublish']
const MEMBERS = { page: ['asciidoc', 'mediaType', 'out', 'pub'], nav: ['nav'] }

const unsupported = (lack: string): string =>
  `asciidoctor-bibtex does not support this Antora (${lack}); update asciidoctor-bibtex, or use Antora 3.1 or 3.2`

/** Our wrappers need a page to be loaded at once, and version 4 of Asciidoctor.js gives a promise. */
export function checkAsciidoctor(registry: HostRegistry): void {
  if (!isCompiled(registry)) throw new Error(unsupported('it runs Asciidoctor.js 4 or later'))
}

/** One of the `MEMBERS` that no file of its family has. A single file may well lack one, as a hidden page lacks `out`. */
function lackOfFiles(catalog: ContentCatalog): string | undefined {
  for (const [family, members] of Object.entries(MEMBERS)) {
    const files = catalog.findBy({ family })
    const member = files.length ? members.find((name) => !files.some((file) => name in file)) : undefined
    if (member) return `its ${family} files have no "${member}"`
  }
  return undefined
}

/** Stops the build if a function is gone. Anything else gets an error, once the site turns out to have a macro. */
export function checkAntora(generator: GeneratorContext, logger: Logger, hasMacros: () => boolean): void {
  // Antora ignores the replacement of a function that it does not know.
  const gone = FUNCTIONS.find((name) => !(name in generator.getFunctions()))
  if (gone) throw new Error(unsupported(`its generator has no "${gone}"`))
  const fail = (lack: string): void => {
    if (hasMacros()) logger.error({}, '%s', `citations may be missing or wrong: ${unsupported(lack)}`)
  }
  const awaited = new Set(EVENTS)
  for (const event of EVENTS) generator.on(event, () => awaited.delete(event))
  generator.prependListener('documentsConverted', ({ contentCatalog }) => {
    const lack = lackOfFiles(contentCatalog)
    if (lack) fail(lack)
  })
  generator.on('sitePublished', () => {
    for (const event of awaited) fail(`its generator has no event "${event}"`)
  })
}
