import { homedir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { DEFAULTS } from '../asciidoctor/read/settings'
import { splitPaths } from '../core/model/files'
import type { Options } from '../core/model/options'
import { nearestOrAll } from '../core/text/nearest'
import { userCacheFolder } from '../node/cache/renderer'
import { DiskFiles } from '../node/disk-files'
import type { PlaybookFiles } from './resources'
import type { Playbook } from './types'

/** The keys of the playbook's entry for this extension. Antora has made camel case of those with an underscore. */
export function readOptions(entry: Record<string, unknown>, warn: (message: string) => void): Options {
  const options: Record<string, unknown> = {}
  const known = Object.keys(DEFAULTS)
  const inPlaybook = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
  for (const [key, value] of Object.entries(entry)) {
    const name = key.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
    if (known.includes(name)) options[name] = value ?? undefined
    else
      warn(
        `unknown key "${inPlaybook(key)}" for asciidoctor-bibtex/antora${nearestOrAll(inPlaybook(name), known.map(inPlaybook))}`,
      )
  }
  return options
}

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
