// One file has many paths: through links, with either separator or drive letter, and often in any letter case.
// Which of them lead to the same file is asked of the file system, never guessed from the platform.

import { fstatSync, realpathSync, type Stats, statSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { attempt } from './attempt'

export const statOf = (path: string): Stats | undefined => attempt(() => statSync(path, { throwIfNoEntry: false }))

/** The path with its links followed, spelled as on the disk. The names at its end need not exist yet. */
export function realPath(path: string): string {
  // The system's own call fails on some virtual drives of Windows.
  const real = attempt(() => realpathSync.native(path)) ?? attempt(() => realpathSync(path))
  return real ?? (dirname(path) === path ? path : join(realPath(dirname(path)), basename(path)))
}

/**
 * The same for every path, hard link or descriptor of one file. Saving a file may change it, so compare only
 * identities that were taken together, and keep `realPath` instead.
 */
export function identityOf(file: string | number): string {
  const isPath = typeof file === 'string'
  const stats = attempt(() => (isPath ? statSync(file, { bigint: true }) : fstatSync(file, { bigint: true })))
  // Some network drives give every file the number 0.
  return stats?.ino ? `${stats.dev}:${stats.ino}` : isPath ? realPath(resolve(file)) : `descriptor ${file}`
}

/** The same for all paths that a file system may take for one, links aside. */
export const folded = (path: string): string => path.normalize().toLowerCase()

/** By the names alone. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

/** Gives a test of whether a path lies in one of the folders, and no link leads it out of them. */
export function confinedTo(folders: readonly string[]): (path: string) => boolean {
  const real = folders.map(realPath)
  const names = [...folders, ...real].map(folded)
  // The names come first, since merely asking about a path such as \\host\share would use the network.
  return (path) =>
    names.some((name) => isInside(name, folded(path))) && real.some((folder) => isInside(folder, realPath(path)))
}

/** Gives nothing for a URI that names no file of this system. */
export function pathOfUri(uri: string): string | undefined {
  // An editor may spell the drive of a folder and of a file in it differently.
  return attempt(() => resolve(fileURLToPath(uri)).replace(/^[a-z]:/, (drive) => drive.toUpperCase()))
}
