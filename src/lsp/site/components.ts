// The Antora components in the workspace: what Antora's content catalogue would hold, were the working tree a git ref.
// That catalogue cannot serve here, since its package brings an Asciidoctor.js of its own.
import { basename, dirname, join, posix, relative, sep } from 'node:path'
import type { Coordinates, FileSource } from '../../antora/types'
import { parseFileReference } from '../../asciidoctor/site/file-references'
import { COMPONENT_DESCRIPTOR } from '../workspace/listing'
import { attributesIn, membersOf, textsIn } from '../workspace/user-settings'
import type { Workspace } from '../workspace/workspace'
import { yamlIn } from './yaml-file'

export interface ComponentVersion extends Coordinates {
  title: string
  isPrerelease: boolean
  /** The folders with an `antora.yml`. A distributed component has several. */
  roots: string[]
  attributes: Record<string, string>
  /** The full paths of its navigation files. */
  navigation: string[]
  /** As `antora.yml` names it. */
  startPage?: string
}

/** A page, a partial, a navigation file or another file of a family. */
export interface Resource {
  owner: ComponentVersion
  root: string
  /** The full path. */
  file: string
  /** From the folder with the `antora.yml`. */
  path: string
  src: FileSource & { family: string; relative: string }
}

/** Where a module keeps the files of each family. Antora still reads the second place. */
const FAMILY_FOLDERS: Record<string, string[]> = {
  partial: ['partials', 'pages/_partials'],
  page: ['pages'],
  example: ['examples'],
  attachment: ['attachments', 'assets/attachments'],
  image: ['images', 'assets/images'],
}

function placeInModule(inModule: string): { family: string; relative: string } | undefined {
  for (const [family, folders] of Object.entries(FAMILY_FOLDERS)) {
    const folder = folders.find((name) => inModule.startsWith(`${name}/`))
    if (folder) return { family, relative: inModule.slice(folder.length + 1) }
  }
  return undefined
}

/** As Antora ranks them: no version, then names, then numbers from the highest down, each before its `-beta`. */
function newestFirst({ version: one }: Coordinates, { version: other }: Coordinates): number {
  const rank = (version: string): number => (version === '' ? 0 : /^v?\d+(?:\.|$)/.test(version) ? 2 : 1)
  const release = (version: string): string => (rank(version) === 2 ? version.replace(/^v|-.*/g, '') : version)
  const descending = (a: string, b: string): number => b.localeCompare(a, 'en', { numeric: true })
  return (
    rank(one) - rank(other) ||
    descending(release(one), release(other)) ||
    Number(one.includes('-')) - Number(other.includes('-')) ||
    descending(one, other)
  )
}

export const pathFrom = (root: string, file: string): string => relative(root, file).replaceAll(sep, '/')

export class Components {
  /** By title, as a site lists them. Each component's latest version comes first. */
  readonly versions: ComponentVersion[] = []
  private readonly byRoot = new Map<string, ComponentVersion>()

  constructor(private readonly workspace: Workspace) {
    for (const path of workspace.list()) {
      const source = basename(path) === COMPONENT_DESCRIPTOR ? workspace.read(path) : undefined
      if (source) this.add(dirname(path), yamlIn(source))
    }
    this.versions.sort(
      (a, b) =>
        a.title.localeCompare(b.title) ||
        a.component.localeCompare(b.component) ||
        Number(a.isPrerelease) - Number(b.isPrerelease) ||
        newestFirst(a, b),
    )
  }

  /** Changes whenever a resource id may mean another file. */
  get identity(): string {
    return JSON.stringify(this.versions.map(({ component, version, roots }) => [component, version, roots]))
  }

  private add(root: string, descriptor: Record<string, unknown>): void {
    const component = String(descriptor.name ?? basename(root))
    // Any other value derives the version from the git ref, which a working tree does not tell.
    const version = ['string', 'number'].includes(typeof descriptor.version) ? String(descriptor.version) : ''
    let owner = this.find(component, version)
    if (!owner) {
      const title = this.find(component)?.title ?? String(descriptor.title ?? component)
      owner = { component, title, version, isPrerelease: false, roots: [], attributes: {}, navigation: [] }
      this.versions.push(owner)
    }
    this.byRoot.set(root, owner)
    owner.roots.push(root)
    owner.isPrerelease ||= Boolean(descriptor.prerelease)
    Object.assign(owner.attributes, attributesIn(membersOf(descriptor.asciidoc).attributes))
    if (typeof descriptor.start_page === 'string') owner.startPage = descriptor.start_page
    owner.navigation.push(...textsIn(descriptor.nav).map((path) => join(root, path)))
  }

  /** Without a version, the latest. */
  find(component: string, version?: string): ComponentVersion | undefined {
    return this.versions.find((known) => known.component === component && (version ?? known.version) === known.version)
  }

  /** The innermost folder with an `antora.yml` around a file. */
  rootOf(file: string): string | undefined {
    const folder = dirname(file)
    return this.byRoot.has(folder) ? folder : folder === file ? undefined : this.rootOf(folder)
  }

  resourceAt(file: string): Resource | undefined {
    const root = this.rootOf(file)
    const owner = root === undefined ? undefined : this.byRoot.get(root)
    if (root === undefined || !owner) return undefined
    const path = pathFrom(root, file)
    const [, module, inModule = path] = /^modules\/([^/]+)\/(.+)$/.exec(path) ?? []
    const isNavigation = owner.navigation.includes(file)
    const place = isNavigation ? { family: 'nav', relative: inModule } : module && placeInModule(inModule)
    const { component, version } = owner
    return place ? { owner, root, file, path, src: { component, version, module, ...place } } : undefined
  }

  /** The file that `include::` or `xref:` means by an id. */
  resolve(id: string, from: FileSource): string | undefined {
    const { version, component, module, family = 'page', path } = parseFileReference(id)
    const owner = this.find(component ?? from.component, version ?? (component ? undefined : from.version))
    const inModule = module || (component ? undefined : from.module) || 'ROOT'
    const inFamily = posix.join('/', path.startsWith('./') ? posix.dirname(from.relative ?? '') : '', path)
    const folders = Object.hasOwn(FAMILY_FOLDERS, family) ? FAMILY_FOLDERS[family] : undefined
    return owner?.roots
      .flatMap((root) => folders?.map((folder) => join(root, 'modules', inModule, folder, inFamily)) ?? [])
      .find((file) => this.workspace.read(file))
  }

  pagesOf(owner: ComponentVersion): Resource[] {
    return this.workspace
      .documents()
      .flatMap((file) => this.resourceAt(file) ?? [])
      .filter((resource) => resource.owner === owner && isPublishedPage(resource))
  }
}

/** A leading underscore keeps a page from being converted. */
export function isPublishedPage({ src: { family, relative } }: Resource): boolean {
  return family === 'page' && relative.endsWith('.adoc') && !/(?:^|\/)_/.test(relative)
}
