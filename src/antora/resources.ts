import { attributeOf, type HostDocument } from '../asciidoctor/host'
import {
  candidatePaths,
  FAMILY_FOLDERS,
  mayBeDefaultLibrary,
  meansLatestVersion,
  parseFileReference,
  SUBSTITUTE_ATTRIBUTE,
} from '../asciidoctor/site/file-references'
import { type Files, failure, isGlob, type Lookup, type Named } from '../core/model/files'
import type { JobSource } from '../core/model/job'
import type { Listing } from '../core/model/styling'
import { bundledCatalogue } from '../node/catalogue'
import type { DiskFiles } from '../node/disk-files'
import { type AntoraFile, type Coordinates, type FileSource, keyOf, resourceIdOf } from './types'

/** What could be a library, a style or a definitions file. */
export const READABLE = /\.(?:bib|bibtex|biblatex|nbib|ris|json|ya?ml|xml|csl|txt)$/i

/** The files that the playbook names, which alone may lie on the build machine. */
export interface PlaybookFiles {
  disk: DiskFiles
  allows(named: Named): boolean
}

/** The data files that a site offers its pages: those of its git refs in a build, those on disk in an editor. */
export interface SiteFiles {
  readonly playbookFiles?: PlaybookFiles
  latestVersionOf(component: string): string | undefined
  /** The file that Antora itself takes a resource id to mean. */
  resolve(id: string, from: FileSource): JobSource | undefined
  /** From the root of the component version, sorted. */
  pathsIn(owner: Coordinates): readonly string[]
  /** The files at paths that the component version has. */
  read(owner: Coordinates, paths: readonly string[]): Lookup
  fileNamed?(name: string): AntoraFile | undefined
}

/** A file that an extension adds to the catalogue may have any path, or none. */
export function pathOf({ path, src: { module, family, relative } }: Pick<AntoraFile, 'path' | 'src'>): string {
  const isInFamily = module && family && family !== 'nav' && relative
  return isInFamily && !path?.startsWith(`modules/${module}/`)
    ? `modules/${module}/${family}s/${relative}`
    : (path ?? '')
}

/** Where a reference may lead, and the error for when it leads nowhere. */
interface Search {
  owner: Coordinates
  candidates: string[]
  isGlob: boolean
  missing: Lookup
}

/** What one page of a site may read. */
export class PageResources implements Files {
  readonly catalogue = bundledCatalogue
  private readonly substitute: string | undefined

  constructor(
    private readonly site: SiteFiles,
    private readonly page: Pick<AntoraFile, 'path' | 'src'>,
    document: HostDocument,
  ) {
    this.substitute = attributeOf(document, SUBSTITUTE_ATTRIBUTE)
  }

  private search(value: string): Search {
    const own = this.page.src
    const reference = parseFileReference(value)
    const { component = own.component, module, family, path } = reference
    const latest = this.site.latestVersionOf(component)
    const version = reference.version ?? (meansLatestVersion(reference, own.component) ? latest : own.version)
    const owner = { component, version: version ?? '' }
    const candidates = candidatePaths(reference, { ...own, path: pathOf(this.page) })
    const where = family ? candidates[0] : `the module ${module || own.module}, its pages, ${FAMILY_FOLDERS.join(', ')}`
    const cause =
      latest === undefined ? `: the site has no component "${component}"` : ` in ${keyOf(owner)}; looked in ${where}`
    return { owner, candidates, isGlob: isGlob(path), missing: failure('missing-file', `cannot find ${value}${cause}`) }
  }

  /** Antora resolves what is a resource id. Globs, and paths outside the families, are ours. */
  private findInSite(value: string): Lookup {
    const { site, page } = this
    const resource = /[$:@]/.test(value) && site.resolve(value, page.src)
    if (resource) return { sources: [resource], problems: [] }
    const { owner, candidates, isGlob, missing } = this.search(value)
    const known = site.pathsIn(owner)
    for (const candidate of candidates) {
      if (known.includes(candidate)) return site.read(owner, [candidate])
      const matches = isGlob ? (require('picomatch') as typeof import('picomatch'))(candidate) : undefined
      const paths = matches ? known.filter((path) => matches(path)) : []
      if (paths.length) return site.read(owner, paths)
    }
    return missing
  }

  private diskFor(named: Named): DiskFiles | undefined {
    const { playbookFiles } = this.site
    return playbookFiles?.allows(named) ? playbookFiles.disk : undefined
  }

  find(named: Named): Lookup {
    const onDisk = this.diskFor(named)?.find({ ...named, byCaller: true })
    if (onDisk?.sources.length) return onDisk
    const inSite = this.findInSite(named.value)
    return onDisk && !inSite.sources.length && !/[$:]/.test(named.value) ? onDisk : inSite
  }

  listFolder(named: Named): Listing {
    const onDisk = this.diskFor(named)?.listFolder({ ...named, byCaller: true })
    if (onDisk && !onDisk.problems.length) return onDisk
    const { owner, candidates, missing } = this.search(named.value)
    const paths = this.site.pathsIn(owner)
    for (const start of candidates.map((folder) => `${folder}/`)) {
      const names = paths.flatMap((path) => (path.startsWith(start) ? path.slice(start.length).split('/', 1) : []))
      if (names.length) return { names: [...new Set(names)], problems: [] }
    }
    return onDisk && !/[$:]/.test(named.value) ? onDisk : { names: [], problems: missing.problems }
  }

  findIncluded({ src }: { src?: FileSource }): Lookup {
    const source = src && this.site.resolve(resourceIdOf(src), this.page.src)
    return { sources: source ? [source] : [], problems: [] }
  }

  findSubstitute(): Lookup | undefined {
    return this.substitute ? this.findInSite(this.substitute) : undefined
  }

  findDefault(): Lookup {
    const substitute = this.findSubstitute()
    if (substitute) return substitute
    const owner = this.page.src
    const libraries = this.site.pathsIn(owner).filter(mayBeDefaultLibrary)
    if (libraries.length === 1) return this.site.read(owner, libraries)
    const has = libraries.length ? `several .bib files: ${libraries.join(', ')}` : 'no .bib file'
    return failure('no-library', `bibtex-file is not set, and ${keyOf(owner)} has ${has}`)
  }

  /** Antora's logger takes a file's origin from `src`. */
  logHandle(name: string): object {
    const src = this.site.fileNamed?.(name)?.src ?? { path: name }
    return Object.assign(new String(name), { src })
  }
}
