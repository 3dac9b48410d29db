// What the server may read. Opening a stranger's folder must not show it, or anyone, the user's other files.
import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, resolve } from 'node:path'
import { isGlob, splitPaths } from '../../core/model/files'
import { attributeName, NAMING_SETTINGS, rowOf } from '../../core/model/setting-table'
import { BORROWED_ATTRIBUTES } from '../../core/syntax/other-gem'
import { confinedTo } from '../../node/file-identity'
import { attributesInFolder, SERVER_NAME, type UserSettings } from './user-settings'

export const WHY_REFUSED = `it lies outside the workspace; add its folder to the editor's setting ${SERVER_NAME}.allowedPaths`

const PATH_ATTRIBUTES = [
  ...NAMING_SETTINGS.filter((name) => rowOf(name).names !== 'locale').map(attributeName),
  BORROWED_ATTRIBUTES.file,
  BORROWED_ATTRIBUTES.style,
]

function namedPaths(settings: UserSettings, folder: string): string[] {
  const values = Object.entries(attributesInFolder(settings, folder)).flatMap(([name, value]) =>
    PATH_ATTRIBUTES.includes(name.replace(/@$/, '')) ? splitPaths(value.replace(/@$/, '')) : [],
  )
  // A library may be named without its extension, and a style's parent may lie beside it.
  const implied = values.map((path) => (path.endsWith('.csl') ? dirname(path) : `${path}.bib`))
  return [...settings.allowedPaths, ...values, ...implied].filter(Boolean)
}

function withoutGlob(path: string): string {
  return isGlob(path) && !existsSync(path) ? withoutGlob(dirname(path)) : path
}

/** Gives the test of whether a path may be read. */
export function boundaryOf(folders: readonly string[], settings: UserSettings): (path: string) => boolean {
  const named = folders.flatMap((folder) =>
    namedPaths(settings, folder).map((path) => withoutGlob(resolve(folder, path.replace(/^~(?=[\\/]|$)/, homedir)))),
  )
  return confinedTo([...new Set([...folders, ...named])])
}
