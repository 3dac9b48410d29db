import type { Lookup } from '../core/model/files'
import type { JobSource } from '../core/model/job'
import { type Problem, warning } from '../core/model/problem'
import { type PlaybookFiles, pathOf, READABLE, type SiteFiles } from './resources'
import { type AntoraFile, type ContentCatalog, type Coordinates, type FileSource, keyOf } from './types'

function originOf({ src: { origin } }: AntoraFile): string {
  const parts = [origin?.refname, origin?.startPath].filter(Boolean)
  return `${origin?.url ?? 'an extension'}${parts.length ? ` (${parts.join(', ')})` : ''}`
}

/** The data files of a site, as its git refs hold them. */
export class SiteResources implements SiteFiles {
  /** Where a component is spread over several sources, two files can have one path. */
  private readonly byVersion = new Map<string, { byPath: Map<string, AntoraFile[]>; paths: string[] }>()
  private readonly sources = new Map<AntoraFile, JobSource>()
  private readonly filesByName = new Map<string, AntoraFile>()

  /** `aggregated` has all files of each component version, also those outside `pages`, `partials` and their kin. */
  constructor(
    readonly catalog: ContentCatalog,
    private readonly aggregated: ReadonlyMap<string, AntoraFile[]> = new Map(),
    readonly playbookFiles?: PlaybookFiles,
  ) {}

  /** Extensions may have added files to the catalogue, or removed some. */
  refresh(): void {
    this.byVersion.clear()
  }

  private filesOf({ component, version }: Coordinates): { byPath: Map<string, AntoraFile[]>; paths: string[] } {
    const key = keyOf({ component, version })
    const known = this.byVersion.get(key)
    if (known) return known
    const dropped = this.aggregated.get(key)?.filter(({ src }) => !src.family) ?? []
    const readable = [...dropped, ...this.catalog.findBy({ component, version })]
      .map((file) => ({ file, path: pathOf(file) }))
      .filter(({ file, path }) => READABLE.test(path) && Buffer.isBuffer(file.contents))
    const byPath = new Map<string, AntoraFile[]>()
    for (const { file, path } of readable.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path))) {
      if (!byPath.get(path)?.push(file)) byPath.set(path, [file])
    }
    const files = { byPath, paths: [...byPath.keys()] }
    this.byVersion.set(key, files)
    return files
  }

  private sourceOf(file: AntoraFile, owner: Coordinates): JobSource {
    const known = this.sources.get(file)
    if (known?.content === file.contents) return known
    const source = { name: `${keyOf(owner)}/${pathOf(file)}`, content: file.contents }
    this.sources.set(file, source)
    this.filesByName.set(source.name, file)
    return source
  }

  latestVersionOf(component: string): string | undefined {
    return this.catalog.getComponent(component)?.latest.version
  }

  resolve(id: string, from: FileSource): JobSource | undefined {
    const resource = this.catalog.resolveResource(id, from, 'page')
    return resource && Buffer.isBuffer(resource.contents) ? this.sourceOf(resource, resource.src) : undefined
  }

  pathsIn(owner: Coordinates): readonly string[] {
    return this.filesOf(owner).paths
  }

  read(owner: Coordinates, paths: readonly string[]): Lookup {
    const problems: Problem[] = []
    const sources = paths.map((path) => {
      const files = this.filesOf(owner).byPath.get(path) as AntoraFile[]
      const used = files.at(-1) as AntoraFile
      const other = files.find(({ contents }) => !contents.equals(used.contents))
      const source = this.sourceOf(used, owner)
      if (other) {
        const message = `${keyOf(owner)} has two different files ${path}, from ${originOf(other)} and from ${originOf(used)}; the second is used`
        problems.push(warning('repeated-path', message, { file: source.name }))
      }
      return source
    })
    return { sources, problems }
  }

  fileNamed(name: string): AntoraFile | undefined {
    return this.filesByName.get(name)
  }
}
