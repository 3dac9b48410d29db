// What the server may read. Opening a stranger's folder must not show it, or anyone, the user's other files.
import { existsSync, realpathSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, resolve } from 'node:path'
import { isGlob, splitPaths } from '../../core/model/files'
import { attributeName, NAMING_SETTINGS, rowOf } from '../../core/model/setting-table'
import { BORROWED_ATTRIBUTES } from '../../core/syntax/other-gem'
import { isInside } from '../../node/disk-files'
import { SERVER_NAME, type UserSettings } from './user-settings'

export const WHY_REFUSED = `it lies outside the workspace; add its folder to the editor's setting ${SERVER_NAME}.allowedPaths`

const PATH_ATTRIBUTES = [
  ...NAMING_SETTINGS.filter((name) => rowOf(name).names !== 'locale').map(attributeName),
  BORROWED_ATTRIBUTES.file,
  BORROWED_ATTRIBUTES.style,
]

function namedPaths({ attributes, allowedPaths }: UserSettings): string[] {
  const values = Object.entries(attributes).flatMap(([name, value]) =>
    PATH_ATTRIBUTES.includes(name.replace(/@$/, '')) ? splitPaths(value.replace(/@$/, '')) : [],
  )
  // A library may be named without its extension, and a style's parent may lie beside it.
  const implied = values.map((path) => (path.endsWith('.csl') ? dirname(path) : `${path}.bib`))
  return [...allowedPaths, ...values, ...implied].filter(Boolean)
}

function withoutGlob(path: string): string {
  return isGlob(path) && !existsSync(path) ? withoutGlob(dirname(path)) : path
}

/** Where a path leads once its links are followed. */
export const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : path)

export class Boundary {
  private readonly roots: string[]

  constructor(folders: readonly string[], settings: UserSettings) {
    const named = namedPaths(settings).flatMap((path) =>
      folders.map((folder) => withoutGlob(resolve(folder, path.replace(/^~(?=[\\/]|$)/, homedir)))),
    )
    this.roots = [...new Set([...folders, ...named].flatMap((path) => [path, realPath(path)]))]
  }

  allows(path: string): boolean {
    const isWithin = (candidate: string): boolean => this.roots.some((root) => isInside(root, candidate))
    // A link may lead out of the folder that it lies in.
    return isWithin(path) && isWithin(realPath(path))
  }
}
