// Lets the Antora extension's file lookup read the working tree, where a build would read git.
import { isAbsolute, join } from 'node:path'
import { playbookFiles } from '../../antora/playbook'
import { type PlaybookFiles, READABLE, type SiteFiles } from '../../antora/resources'
import { type Coordinates, type FileSource, keyOf } from '../../antora/types'
import type { Lookup } from '../../core/model/files'
import type { JobSource } from '../../core/model/job'
import { DATA_FILES } from '../workspace/editor-state'
import type { Workspace } from '../workspace/workspace'
import { type Components, pathFrom } from './components'
import type { Playbook } from './playbook'

export class SiteOnDisk implements SiteFiles {
  readonly playbookFiles: PlaybookFiles
  /** For each component version, the full paths of its data files by their paths from its root. */
  private readonly byVersion = new Map<string, Map<string, string>>()

  constructor(
    private readonly workspace: Workspace,
    private readonly components: Components,
    readonly playbook: Playbook,
    root: string,
  ) {
    const attributes = { ...playbook.attributes, ...workspace.attributesFor(root) }
    const { allows } = playbookFiles({ dir: playbook.folder, asciidoc: { attributes } }, playbook.options)
    this.playbookFiles = {
      disk: workspace.filesIn([playbook.folder, workspace.folderOf(playbook.folder)]),
      // `.asciidoctorconfig` stands in for a playbook that is elsewhere, and names files by their full paths.
      allows: (named) => allows(named) || isAbsolute(named.value),
    }
  }

  private filesOf(coordinates: Coordinates): Map<string, string> {
    const known = this.byVersion.get(keyOf(coordinates))
    if (known) return known
    const roots = this.components.find(coordinates.component, coordinates.version)?.roots ?? []
    for (const root of roots) this.workspace.watch(join(root, 'modules', '**', DATA_FILES))
    const files = new Map<string, string>()
    for (const file of this.workspace.list().filter((path) => READABLE.test(path))) {
      const root = this.components.rootOf(file)
      if (root !== undefined && roots.includes(root)) files.set(pathFrom(root, file), file)
    }
    this.byVersion.set(keyOf(coordinates), files)
    return files
  }

  latestVersionOf(component: string): string | undefined {
    return this.components.find(component)?.version
  }

  resolve(id: string, from: FileSource): JobSource | undefined {
    const file = this.components.resolve(id, from)
    return file === undefined ? undefined : this.workspace.read(file)
  }

  pathsIn(owner: Coordinates): readonly string[] {
    return [...this.filesOf(owner).keys()].sort()
  }

  read(owner: Coordinates, paths: readonly string[]): Lookup {
    const files = this.filesOf(owner)
    const lookups = paths.map((path) =>
      this.playbookFiles.disk.find({ value: files.get(path) ?? path, byCaller: false }),
    )
    return { sources: lookups.flatMap(({ sources }) => sources), problems: lookups.flatMap(({ problems }) => problems) }
  }
}
