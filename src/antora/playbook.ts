import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { splitPaths } from '../core/model/files'
import type { Options } from '../core/model/options'
import { attributeName, NAMING_SETTINGS, type NamingSetting, rowOf } from '../core/model/setting-table'
import { userCacheFolder } from '../node/cache/renderer'
import { DiskFiles } from '../node/disk-files'
import type { PlaybookFiles } from './resources'
import type { Playbook } from './types'

/** A site may read from the build machine only what its playbook names, and the parent of such a style. */
export function playbookFiles(playbook: Playbook, options: Options): PlaybookFiles {
  const attributes = playbook.asciidoc?.attributes ?? {}
  const pathsOf = (name: NamingSetting): string[] => {
    // An `@` after the name or the value lets a page override the attribute.
    const values = [attributes[attributeName(name)], attributes[`${attributeName(name)}@`], options[name]]
    return values.flatMap((value) => (value ? splitPaths(`${value}`.replace(/@$/, '')) : []))
  }
  const styles = pathsOf('style').filter((path) => path.endsWith('.csl'))
  const paths = new Set(NAMING_SETTINGS.filter((name) => rowOf(name).names === 'file').flatMap(pathsOf))
  const isParentStyle = (path: string): boolean =>
    path.endsWith('.csl') && styles.some((style) => dirname(style) === dirname(path))
  const folder = playbook.dir ?? process.cwd()
  return {
    // With a jail, a source carries no path of this machine that the published site could show.
    disk: new DiskFiles({ folders: [folder], jail: folder }),
    allows: ({ value, byCaller }) => paths.has(value) || (byCaller && isParentStyle(value)),
  }
}

/** A path in the playbook, read as Antora reads it. */
export function expandPath(path: string, { dir = process.cwd() }: Playbook): string {
  const [, start = '', rest = path] = /^(\.|~\+|~)(?:[\\/]|$)(.*)/.exec(path) ?? []
  return resolve(start === '.' ? dir : start === '~' ? homedir() : process.cwd(), rest)
}

/** Our folder in Antora's cache. */
export function cacheFolder(playbook: Playbook): string {
  const set = playbook.runtime?.cacheDir
  return join(set ? expandPath(set, playbook) : userCacheFolder('antora'), 'asciidoctor-bibtex')
}
