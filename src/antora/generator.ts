// Where we take part in Antora's generator. Each of our wrappers calls the original once, and returns its result.
import { readOptions } from '../asciidoctor/site/playbook-options'
import { cachedRenderer } from '../node/cache/renderer'
import { Assembly } from './assembler'
import { addAssets } from './assets'
import { including, Loader } from './loading'
import { cacheFolder, playbookFiles } from './playbook'
import { READABLE } from './resources'
import { Site } from './site'
import { SiteResources } from './site-resources'
import {
  type AntoraFile,
  type AsciiDocConfig,
  type AsciiDocExtension,
  type ContentCatalog,
  type GeneratorContext,
  isNavigation,
  keyOf,
  type Playbook,
  type Variables,
} from './types'
import { checkAntora, checkAsciidoctor } from './unsupported'

export function joinGenerator(generator: GeneratorContext, playbook: Playbook, entry: Record<string, unknown>): void {
  const logger = generator.getLogger('asciidoctor-bibtex')
  const options = readOptions(entry, (message) => logger.warn({}, '%s', message))
  const {
    loadAsciiDoc,
    convertDocument,
    convertDocuments,
    buildNavigation,
    buildAlternateNavigation,
    createPageComposer,
  } = generator.getFunctions()
  const aggregated = new Map<string, AntoraFile[]>()
  let site: Site | undefined
  let assembly: Assembly | undefined
  let isNavigationBuilt = false
  checkAntora(generator, logger, () => site?.drafts.isEmpty === false)

  const extension: AsciiDocExtension = {
    register(registry, context) {
      checkAsciidoctor(registry)
      if (!context.config.headerOnly && !assembly?.claims(registry, context)) site?.register(registry, context)
    },
  }
  const withExtension = (config: AsciiDocConfig = {}): AsciiDocConfig =>
    config.extensions?.at(-1) === extension
      ? config
      : { ...config, extensions: including(extension, config.extensions) }

  /** Among a component version's extensions, ours takes part in every load of its pages, whoever does the loading. */
  function start(catalog: ContentCatalog, siteConfig?: AsciiDocConfig): Site {
    const versions = catalog.getComponentsSortedBy('title').flatMap((component) => component.versions)
    for (const config of [siteConfig, ...versions.map(({ asciidoc }) => asciidoc)]) {
      if (config) config.extensions = including(extension, config.extensions)
    }
    if (site) return site
    const resources = new SiteResources(catalog, aggregated, playbookFiles(playbook, options))
    site = new Site(new Loader(resources, options, logger, loadAsciiDoc), cachedRenderer(cacheFolder(playbook)))
    assembly = new Assembly(site, playbook)
    return site
  }

  /** Adds the listener only at the `earlier` event, so that it runs after those of other extensions. */
  const listenLast = (earlier: string, event: string, listener: (variables: Variables) => void): void =>
    generator.on(earlier, () => generator.on(event, listener))

  listenLast('beforeProcess', 'contentAggregated', ({ contentAggregate }) => {
    for (const { name, version, files } of contentAggregate) {
      const readable = files.filter(({ path }) => READABLE.test(path))
      aggregated.set(keyOf({ component: name, version }), readable)
    }
  })
  listenLast('beforeProcess', 'contentClassified', ({ contentCatalog, siteAsciiDocConfig }) => {
    start(contentCatalog, siteAsciiDocConfig)
  })

  generator.replaceFunctions({
    loadAsciiDoc(file, catalog, config) {
      if (!site?.printing || !assembly || !config || config.headerOnly) return loadAsciiDoc(file, catalog, config)
      if (!isNavigation(file)) return assembly.load(file, catalog, config)
      assembly.profiles.noteLoad(file, config)
      // Antora loads a navigation file without extensions.
      return loadAsciiDoc(file, catalog, withExtension(config))
    },
    convertDocument(file, catalog, config) {
      if (!site) return convertDocument(file, catalog, config)
      const converted = convertDocument(file, catalog, withExtension(config))
      site.fillIfLate(converted ?? file)
      return converted
    },
    convertDocuments(catalog, siteConfig) {
      return start(catalog, siteConfig).convertTogether(() => convertDocuments(catalog, siteConfig))
    },
    buildNavigation(...values) {
      if (!isNavigationBuilt) site?.dropUnpublished()
      if (site?.printing) site.settle()
      const built = buildNavigation(...values)
      assembly?.profiles.noteBuilt(({ component, version }) => built?.getNavigation(component, version))
      return built
    },
    buildAlternateNavigation(...values) {
      const built = buildAlternateNavigation?.(...values) ?? []
      assembly?.profiles.noteBuilt(() => built)
      return built
    },
    createPageComposer(...values) {
      site?.settle()
      return createPageComposer(...values)
    },
  })

  // Another extension may convert the pages in our wrapper's place, or move converted text into other files.
  generator.prependListener('documentsConverted', () => site?.settle())
  generator.prependListener('navigationBuilt', () => {
    isNavigationBuilt = true
    site?.settle()
  })
  generator.prependListener('beforePublish', () => site?.settle())
  generator.on('pagesComposed', ({ siteCatalog }) => {
    site?.settle()
    assembly?.warnOfMissingLists()
    addAssets((setting) => site?.pagesWith(setting) ?? [], playbook, siteCatalog)
  })
  listenLast('redirectsProduced', 'beforePublish', ({ siteCatalog }) => {
    site?.finish(siteCatalog.getFiles())
    assembly?.warnOfMissingLists()
  })
}
