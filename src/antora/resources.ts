import { posix } from 'node:path'
import { attributeOf, type HostDocument } from '../asciidoctor/host'
import type { Named } from '../core/model/files'
import { type Files, failure, isGlob, type Lookup } from '../core/model/files'
import type { JobSource } from '../core/model/job'
import type { DiskFiles } from '../node/disk-files'
import { type AntoraFile, type ContentCatalog, type Coordinates, keyOf } from './types'

/** What could be a library, a style or a definitions file. */
export const READABLE = /\.(?:bib|bibtex|biblatex|ris|json|ya?ml|xml|csl|txt)$/i

const RESOURCE_ID = /^(?:([^@:$]*)@)?(?:(?:([^@:$]+):)?([^@:$]*):)?(?:([a-z]+)\$)?(.+)$/
const FAMILY_FOLDERS = ['examples', 'attachments', 'partials']

/** The files that the playbook names, which alone may lie on the build machine. */
export interface PlaybookFiles {
  disk: DiskFiles
  allows(named: Named): boolean
}

/** The data files of a site, as its git refs hold them. */
export class SiteResources {
  private readonly byVersion = new Map<string, Map<string, AntoraFile>>()
  private readonly sources = new Map<AntoraFile, JobSource>()
  private readonly filesByName = new Map<string, AntoraFile>()

  /** `aggregated` has the files of each component version, with those that Antora drops for being in no family. */
  constructor(
    readonly catalog: ContentCatalog,
    private readonly aggregated: ReadonlyMap<string, AntoraFile[]> = new Map(),
    readonly playbookFiles?: PlaybookFiles,
  ) {}

  filesOf({ component, version }: Coordinates): Map<string, AntoraFile> {
    const key = keyOf({ component, version })
    const known = this.byVersion.get(key)
    if (known) return known
    const files = [...(this.aggregated.get(key) ?? []), ...this.catalog.findBy({ component, version })]
    const readable = files.filter(({ path }) => READABLE.test(path ?? '')).sort((a, b) => (a.path < b.path ? -1 : 1))
    const byPath = new Map(readable.map((file) => [file.path, file]))
    this.byVersion.set(key, byPath)
    return byPath
  }

  sourceOf(file: AntoraFile, owner: Coordinates): JobSource {
    const source = this.sources.get(file) ?? { name: `${keyOf(owner)}/${file.path}`, content: file.contents }
    this.sources.set(file, source)
    this.filesByName.set(source.name, file)
    return source
  }

  fileNamed(name: string): AntoraFile | undefined {
    return this.filesByName.get(name)
  }
}

/** What one page of a site may read. */
export class PageResources implements Files {
  constructor(
    private readonly site: SiteResources,
    private readonly page: AntoraFile,
    private readonly document: HostDocument,
  ) {}

  /** The paths that a reference may mean, best first. */
  private candidates(
    component: string | undefined,
    module: string | undefined,
    family: string | undefined,
    path: string,
  ): string[] {
    const isRelative = component === undefined && module === undefined
    const own = this.page.src.module ?? 'ROOT'
    const modules = isRelative ? [...new Set([own, 'ROOT'])] : [module || 'ROOT']
    const folders = family ? [`${family}s`, `assets/${family}s`] : ['', 'pages', ...FAMILY_FOLDERS]
    const inModules = modules.flatMap((name) => folders.map((folder) => posix.join('modules', name, folder, path)))
    return isRelative && !family
      ? [posix.join(posix.dirname(this.page.path), path), ...inModules, posix.normalize(path)]
      : inModules
  }

  private findInSite(value: string): Lookup {
    const [, version, component, module, family, path = value] = RESOURCE_ID.exec(value) ?? []
    const own = this.page.src
    const latest = component ? this.site.catalog.getComponent(component)?.latest.version : undefined
    if (component && latest === undefined)
      return failure('missing-file', `cannot find ${value}: the site has no component "${component}"`)
    const isOwn = !component || component === own.component
    const owner = {
      component: component ?? own.component,
      version: version === '_' ? '' : (version ?? (isOwn ? own.version : (latest as string))),
    }
    const files = this.site.filesOf(owner)
    const candidates = this.candidates(component, module, family, path)
    for (const candidate of candidates) {
      const exact = files.get(candidate)
      const matches =
        exact || !isGlob(path) ? undefined : (require('picomatch') as typeof import('picomatch'))(candidate)
      const found = exact ? [exact] : [...files.values()].filter((file) => matches?.(file.path))
      if (found.length) return { sources: found.map((file) => this.site.sourceOf(file, owner)), problems: [] }
    }
    const where = family ? candidates[0] : `the module ${module || own.module}, its pages, ${FAMILY_FOLDERS.join(', ')}`
    return failure('missing-file', `cannot find ${value} in ${keyOf(owner)}; looked in ${where}`)
  }

  find(named: Named): Lookup {
    const { playbookFiles } = this.site
    const onDisk = playbookFiles?.allows(named) ? playbookFiles.disk.find({ ...named, byCaller: true }) : undefined
    if (onDisk?.sources.length) return onDisk
    const inSite = this.findInSite(named.value)
    return onDisk && !inSite.sources.length && !/[$:]/.test(named.value) ? onDisk : inSite
  }

  /** Sites that also build with the Ruby gem set `bibtex-file` to a path that only that build has. */
  findSubstitute(): Lookup | undefined {
    const value = attributeOf(this.document, 'asambibliography')
    return value ? this.findInSite(value) : undefined
  }

  findDefault(): Lookup {
    const substitute = this.findSubstitute()
    if (substitute) return substitute
    const owner = this.page.src
    const libraries = [...this.site.filesOf(owner).values()].filter(({ path }) => /\.bib$/i.test(path))
    if (libraries.length === 1)
      return { sources: libraries.map((file) => this.site.sourceOf(file, owner)), problems: [] }
    const has = libraries.length
      ? `several .bib files: ${libraries.map(({ path }) => path).join(', ')}`
      : 'no .bib file'
    return failure('no-library', `bibtex-file is not set, and ${keyOf(owner)} has ${has}`)
  }

  /** Antora's logger takes a file's origin from `src`. */
  logHandle(name: string): object {
    const src = this.site.fileNamed(name)?.src ?? { path: name }
    return Object.assign(new String(name), { src })
  }
}
