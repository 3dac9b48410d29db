import type { Options } from '../core/model/options'
import { cachedRenderer } from '../node/cache/renderer'
import { stylesheet } from '../node/stylesheet'
import { cacheFolder, playbookFiles, readOptions } from './playbook'
import { READABLE, SiteResources } from './resources'
import { Site } from './site'
import { type AntoraFile, type GeneratorContext, keyOf, type Playbook } from './types'

const STYLESHEET_PATH = '_/css/asciidoctor-bibtex.css'

const registered = new WeakSet<object>()

function linkStylesheet(page: AntoraFile): void {
  const link = `<link rel="stylesheet" href="${page.pub?.rootPath ?? '.'}/${STYLESHEET_PATH}">`
  const html = page.contents.toString()
  const at = html.search(/<\/head>|<body\b|$/i)
  page.contents = Buffer.from(`${html.slice(0, at)}${link}\n${html.slice(at)}`)
}

function extend(this: GeneratorContext, config: Record<string, unknown>): void {
  const aggregated = new Map<string, AntoraFile[]>()
  let site: Site | undefined
  let converting: AntoraFile | undefined

  this.on('contextStarted', ({ playbook }: { playbook: Playbook }) => {
    const logger = this.getLogger('asciidoctor-bibtex')
    const options = readOptions(config, (message) => logger.warn({}, '%s', message))
    const { loadAsciiDoc, convertDocument, convertDocuments } = this.getFunctions()

    // Listening from here, we come after the extensions that add files.
    this.on(
      'contentAggregated',
      ({ contentAggregate }: { contentAggregate: { name: string; version: string; files: AntoraFile[] }[] }) => {
        for (const { name, version, files } of contentAggregate) {
          aggregated.set(
            keyOf({ component: name, version }),
            files.filter(({ path }) => READABLE.test(path)),
          )
        }
      },
    )

    this.replaceFunctions({
      convertDocuments(catalog, siteConfig) {
        const resources = new SiteResources(catalog, aggregated, playbookFiles(playbook, options))
        site = new Site({ resources, options, logger, loadAsciiDoc, renderer: cachedRenderer(cacheFolder(playbook)) })
        const pages = convertDocuments(catalog, siteConfig)
        site.finish()
        return pages
      },
      convertDocument(file, catalog, pageConfig) {
        converting = file
        const converted = convertDocument(file, catalog, pageConfig)
        converting = undefined
        return converted
      },
      loadAsciiDoc(file, catalog, fileConfig = {}) {
        if (site && file.src.family === 'nav') return site.loadNavigation(file, fileConfig)
        if (!site || file !== converting || fileConfig.headerOnly) return loadAsciiDoc(file, catalog, fileConfig)
        converting = undefined
        return site.loadPage(file, fileConfig)
      },
    })
  })

  this.on('pagesComposed', ({ siteCatalog }: { siteCatalog: { addFile(file: object): void } }) => {
    if (!site?.styled.length) return
    siteCatalog.addFile({ contents: Buffer.from(stylesheet()), mediaType: 'text/css', out: { path: STYLESHEET_PATH } })
    for (const page of site.styled) linkStylesheet(page)
  })
}

/**
 * Antora calls this for `asciidoctor-bibtex/antora` under `antora.extensions`, with its generator context as `this`.
 * `config` holds the keys of the playbook's entry.
 */
export function register(this: object, { config }: { config: Options }): void {
  if (registered.has(this)) return
  registered.add(this)
  extend.call(this as GeneratorContext, { ...config })
}
