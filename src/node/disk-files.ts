import { readdirSync, readFileSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { dirname, join, relative, resolve } from 'node:path'
import type { Named } from '../core/model/files'
import { type DocumentLocation, type Files, failure, isGlob, type Lookup } from '../core/model/files'
import type { JobSource } from '../core/model/job'
import { MAX_FILE_BYTES } from '../core/model/limits'
import { memo } from '../core/model/memo'
import { error, warning } from '../core/model/problem'
import type { Listing } from '../core/model/styling'
import { bundledCatalogue } from './catalogue'
import { confinedTo, identityOf, isInside, statOf } from './file-identity'
import { filesMatching } from './glob'

export const UNSAFE = 0
const SECURE = 20

const HOW_TO_ALLOW =
  "convert with the option safe: 'safe', or pass the library to register(), as { library: text } or { file: path }"

function shown(path: string): string {
  return isInside(process.cwd(), path) ? relative(process.cwd(), path) || path : path
}

export interface DiskRules {
  /** Where relative paths are tried, in order. */
  folders: string[]
  /** What a document names must lie in here. */
  jail?: string
  /** A document may name no file at all. */
  secure?: boolean
  /** An editor's view of the disk. It takes the place of the jail and of reading, and binds the caller too. */
  access?: {
    allows(path: string): boolean
    read(path: string): JobSource
    /** Told of each path or glob under which a new file would change what is found. */
    watch(pattern: string): void
    whyRefused: string
  }
}

export class DiskFiles implements Files {
  readonly catalogue = bundledCatalogue
  /** By identity, so that a file which is named in two ways is one source. */
  private readonly read = new Map<string, JobSource>()
  private readonly listings = new Map<string, string[]>()

  private readonly isAllowed: (path: string) => boolean

  constructor(private readonly rules: DiskRules) {
    this.isAllowed = rules.access?.allows ?? (rules.jail ? confinedTo([rules.jail]) : () => true)
  }

  static forDocument({ safeMode, baseDir, file }: DocumentLocation): DiskFiles {
    const base = resolve(baseDir)
    const folders = [...new Set([file ? dirname(resolve(base, file)) : base, base, process.cwd()])]
    return new DiskFiles({ folders, jail: safeMode > UNSAFE ? base : undefined, secure: safeMode >= SECURE })
  }

  private readFromDisk(path: string): JobSource {
    if (statSync(path).size > MAX_FILE_BYTES)
      throw new Error(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`)
    return { name: shown(path), content: readFileSync(path), path: this.rules.jail ? undefined : path }
  }

  private load(paths: readonly string[]): Lookup {
    const lookup: Lookup = { sources: [], problems: [] }
    for (const path of paths) {
      try {
        const read = (): JobSource => this.rules.access?.read(path) ?? this.readFromDisk(path)
        lookup.sources.push(memo(this.read, identityOf(path), read))
      } catch (cause) {
        lookup.problems.push(error('unreadable-file', `cannot read ${shown(path)}: ${(cause as Error).message}`))
      }
    }
    return lookup
  }

  private matches(folder: string, pattern: string, allows: (path: string) => boolean): string[] {
    const path = resolve(folder, pattern)
    // LaTeX users leave the extension out.
    const candidates = [path, `${path}.bib`].filter(allows)
    const exact = candidates.find((candidate) => statOf(candidate)?.isFile())
    if (!exact) for (const candidate of candidates) this.rules.access?.watch(candidate)
    if (exact || !isGlob(pattern) || !allows(path)) return exact ? [exact] : []
    return filesMatching(pattern, folder).filter(allows)
  }

  find(named: Named): Lookup {
    const paths = this.locate(named, (folder, pattern, allows) => this.matches(folder, pattern, allows))
    return Array.isArray(paths) ? this.load(paths) : paths
  }

  findIncluded(file: unknown): Lookup {
    return this.find({ value: String(file), byCaller: false })
  }

  listFolder(named: Named): Listing {
    const paths = this.locate(named, (folder, pattern, allows) =>
      [resolve(folder, pattern)].filter((path) => allows(path) && statOf(path)?.isDirectory()),
    )
    if (!Array.isArray(paths)) return { names: [], problems: paths.problems }
    const [path = ''] = paths
    return { names: memo(this.listings, path, () => namesIn(path)), problems: [] }
  }

  /** The paths that `search` gives in the first folder where it finds any, or why there are none. */
  private locate(
    { value, byCaller }: Named,
    search: (folder: string, pattern: string, allows: (path: string) => boolean) => string[],
  ): string[] | Lookup {
    const { folders, jail, secure, access } = this.rules
    if (/^[a-z][a-z\d+.-]+:\/\//i.test(value)) {
      return failure('remote-file', `cannot read ${value}: files are never fetched from the network, so save a copy`)
    }
    if (secure && !byCaller) return failure('secure-mode', `cannot read ${value} in secure mode; ${HOW_TO_ALLOW}`)
    const pattern = value.replace(/^~(?=[\\/])/, () => homedir())
    const allows = (path: string): boolean => (byCaller && !access) || this.isAllowed(path)
    for (const folder of folders) {
      const paths = search(folder, pattern, allows)
      if (paths.length) return paths
    }
    const tried = [...new Set(folders.map((folder) => resolve(folder, pattern)))].filter(allows)
    if (tried.length) return failure('missing-file', `cannot find ${value}; looked for ${tried.join(' and ')}`)
    const reason = access?.whyRefused ?? `in this safe mode, a file must lie inside ${jail}`
    return failure('outside-base', `cannot read ${value}: ${reason}`)
  }

  findDefault(): Lookup {
    if (this.rules.secure) return failure('secure-mode', `no library is searched for in secure mode; ${HOW_TO_ALLOW}`)
    const folders = [...new Set([...this.rules.folders, join(homedir(), 'Documents')])].filter((folder) =>
      this.isAllowed(folder),
    )
    for (const folder of folders) {
      this.rules.access?.watch(join(folder, '*.bib'))
      const isLibrary = (name: string): boolean =>
        /^[^.].*\.bib$/i.test(name) &&
        this.isAllowed(join(folder, name)) &&
        statOf(join(folder, name))?.isFile() === true
      const [first, ...others] = namesIn(folder).filter(isLibrary).sort()
      if (!first) continue
      const lookup = this.load([join(folder, first)])
      const message = `using ${shown(join(folder, first))}, but there is also ${others.join(', ')}; set bibtex-file to choose`
      if (others.length) lookup.problems.push(warning('several-libraries', message))
      return lookup
    }
    return failure('no-library', `bibtex-file is not set, and there is no .bib file in ${folders.join(' or ')}`)
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    return []
  }
}
