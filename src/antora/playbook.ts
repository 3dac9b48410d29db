import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { splitPaths } from '../core/model/files'
import type { Options } from '../core/model/options'
import { userCacheFolder } from '../node/cache/renderer'
import { DiskFiles } from '../node/disk-files'
import type { PlaybookFiles } from './resources'
import type { Playbook } from './types'

export function playbookFiles(playbook: Playbook, options: Options): PlaybookFiles {
  const pathsOf = (name: 'file' | 'style'): string[] => {
    const values = [
      playbook.asciidoc?.attributes?.[`bibtex-${name}`],
      `${playbook.asciidoc?.attributes?.[`bibtex-${name}@`] ?? ''}`,
      options[name],
    ]
    return values.flatMap((value) => (value ? splitPaths(`${value}`.replace(/@$/, '')) : []))
  }
  const styles = pathsOf('style').filter((path) => path.endsWith('.csl'))
  const paths = new Set([...pathsOf('file'), ...pathsOf('style')])
  const isParentStyle = (path: string): boolean =>
    path.endsWith('.csl') && styles.some((style) => dirname(style) === dirname(path))
  const folder = playbook.dir ?? process.cwd()
  return {
    // The jail keeps the files' paths out of a published site.
    disk: new DiskFiles({ folders: [folder], jail: folder }),
    allows: ({ value, byCaller }) => paths.has(value) || (byCaller && isParentStyle(value)),
  }
}

/** Our folder in Antora's cache, whose path is read as Antora reads it. */
export function cacheFolder({ dir = process.cwd(), runtime }: Playbook): string {
  const set = runtime?.cacheDir
  if (!set) return join(userCacheFolder('antora'), 'asciidoctor-bibtex')
  const [, start = '', rest = set] = /^(\.|~\+|~)(?:[\\/]|$)(.*)/.exec(set) ?? []
  return resolve(start === '.' ? dir : start === '~' ? homedir() : process.cwd(), rest, 'asciidoctor-bibtex')
}
