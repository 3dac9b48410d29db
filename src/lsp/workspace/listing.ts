// Lists a workspace folder. A glob library follows all links or none, and we must choose: Antora follows the links in a
// component, while any other would only show the same documents twice, and none may lead out of the workspace.
import { type Dirent, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { isInside, realPath, statOf } from '../../node/file-identity'

export const COMPONENT_DESCRIPTOR = 'antora.yml'

/** These folders hold thousands of files, and none is the user's document. */
export const UNSEEN_FOLDERS = ['node_modules', '.git', '.hg', '.svn', '.cache', '.venv', '.gradle', '.yarn']

interface ListingRules {
  isWanted(name: string): boolean
  allows(path: string): boolean
  /** How many levels of folders to enter. */
  depth: number
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    // The folder is forbidden, or has just been deleted.
    return []
  }
}

/** The full paths of the wanted files, sorted. */
export function listFiles(top: string, { isWanted, allows, depth }: ListingRules): string[] {
  const found: string[] = []
  /** `linkedFrom` holds the real folders from which a link was followed on the way here. */
  const visit = (folder: string, levels: number, wasInComponent: boolean, linkedFrom: readonly string[]): void => {
    const entries = entriesOf(folder)
    const isInComponent = wasInComponent || entries.some(({ name }) => name === COMPONENT_DESCRIPTOR)
    for (const entry of entries) {
      const path = join(folder, entry.name)
      const target = entry.isSymbolicLink() ? statOf(path) : entry
      if (target?.isFile() && isWanted(entry.name)) found.push(path)
      if (!target?.isDirectory() || levels === 0 || UNSEEN_FOLDERS.includes(entry.name)) continue
      if (target === entry) visit(path, levels - 1, isInComponent, linkedFrom)
      else if (isInComponent && allows(path)) {
        const way = [...linkedFrom, realPath(folder)]
        const isLoop = way.some((earlier) => isInside(realPath(path), earlier))
        if (!isLoop) visit(path, levels - 1, isInComponent, way)
      }
    }
  }
  visit(top, depth, false, [])
  return found.sort()
}
