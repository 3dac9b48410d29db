// The server's only way to a user's file: unsaved text first, then the disk, and nothing that `boundary.ts` forbids.
import { readFileSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import { READABLE } from '../../antora/resources'
import { libraryOf, type OpenLibraries } from '../../core/library/open-libraries'
import type { Library } from '../../core/model/entry'
import type { JobSource } from '../../core/model/job'
import { MAX_FILE_BYTES } from '../../core/model/limits'
import { memo } from '../../core/model/memo'
import { DiskFiles } from '../../node/disk-files'
import { folded, identityOf, isInside, statOf } from '../../node/file-identity'
import { boundaryOf, WHY_REFUSED } from './boundary'
import { type EditorState, hasAsciiDocName, isAsciiDoc } from './editor-state'
import { listFiles } from './listing'
import { textOf } from './sources'
import { matchesOf, stampOf } from './stamp'
import type { Task } from './task'
import { attributesInFolder, NO_SETTINGS } from './user-settings'

/** The files that a task has asked for, as they were then. One that could not be read has no source. */
export type Reads = Map<string, JobSource | undefined>

/** A file that is opened with no workspace may lie in the user's home, which is too large to search. */
const DEPTH_WITHOUT_WORKSPACE = 2

/** A file's source, or why it has none. */
type Loaded = JobSource | Error

interface KeptSource {
  source: JobSource
  /** For a text from the disk: tells whether the file has changed. */
  stamp?: string
}

export class Workspace {
  state: EditorState = { folders: [], settings: NO_SETTINGS, open: new Map(), listingVersion: 0 }
  /** Changes with the folders and the user's settings. */
  rules = ''
  readonly opened: OpenLibraries = []
  /** The workspace folders or, where there are none, those of the open files. */
  folders: string[] = []
  /** The work under way. Until the next begins, the disk is asked about each path once. */
  task: Task = { isDropped: () => false }
  /** A task may set it, to get what each path or glob finds under which a new file would matter. */
  searches: Map<string, string> | undefined
  private boundary = boundaryOf([], NO_SETTINGS)
  private listing: string[] | undefined
  private openByIdentity = new Map<string, string>()
  private readonly identities = new Map<string, string>()
  private readonly loaded = new Map<string, Loaded>()
  private readonly kept = new Map<string, KeptSource>()
  private readonly trackers = new Set<Reads>()

  update(state: EditorState, task: Task): void {
    if (state.listingVersion !== this.state.listingVersion) this.listing = undefined
    this.state = state
    this.task = task
    this.identities.clear()
    this.loaded.clear()
    this.searches = undefined
    const open = [...state.open.keys()]
    this.openByIdentity = new Map(open.map((path) => [this.identityOf(path), path]))
    this.folders = state.folders.length ? state.folders : [...new Set(open.map((path) => dirname(path)))].sort()
    const rules = JSON.stringify([this.folders, state.settings])
    if (rules === this.rules) return
    this.rules = rules
    this.boundary = boundaryOf(this.folders, state.settings)
    this.listing = undefined
    for (const [path, { source }] of this.kept) {
      if (!this.allows(path) || source.name !== this.nameOf(path)) this.kept.delete(path)
    }
  }

  allows(path: string): boolean {
    return this.state.open.has(path) || this.boundary(path)
  }

  /** Holds for the present task only. */
  identityOf(path: string): string {
    return memo(this.identities, path, () => identityOf(path))
  }

  /** Paths are compared with this, since one file has many. */
  isSame(one: string, other: string): boolean {
    return one === other || this.identityOf(one) === this.identityOf(other)
  }

  /** The path under which the editor has the file open, if it has. */
  asOpened(path: string): string {
    return this.state.open.has(path) ? path : (this.openByIdentity.get(this.identityOf(path)) ?? path)
  }

  isOpen(path: string): boolean {
    return this.state.open.has(this.asOpened(path))
  }

  /** The path in the letter case of the workspace's own list. A link stays, since includes start from where it is. */
  asListed(path: string): string {
    const name = folded(path)
    return this.onDisk().find((listed) => folded(listed) === name && this.isSame(listed, path)) ?? path
  }

  isAsciiDoc(path: string): boolean {
    return isAsciiDoc(path, this.state)
  }

  /** The innermost workspace folder that holds the file. */
  folderOf(path: string): string | undefined {
    return this.folders.filter((folder) => isInside(folder, path)).sort((a, b) => b.length - a.length)[0]
  }

  /** What the editor's settings give a document or a playbook. */
  attributesFor(path: string): Record<string, string> {
    return attributesInFolder(this.state.settings, this.folderOf(path))
  }

  /** What messages call a file. */
  private nameOf(path: string): string {
    const [first] = this.state.folders
    return first !== undefined && isInside(first, path) ? relative(first, path) : path
  }

  pathOf(name: string): string {
    return resolve(this.state.folders[0] ?? '', name)
  }

  private keep(path: string, content: JobSource['content'], stamp?: string): JobSource {
    const old = this.kept.get(path)?.source
    const source = { name: this.nameOf(path), content, path }
    // Opening, saving or closing a large library must not make us parse it again.
    const isSame = old !== undefined && textOf(old) === textOf(source)
    this.kept.set(path, { source: isSame ? old : source, stamp })
    if (isSame) return old
    const current = this.opened.filter(({ sources }) => !old || !sources.includes(old))
    this.opened.splice(0, this.opened.length, ...current)
    return source
  }

  private loadFromDisk(path: string): Loaded {
    const stats = statOf(path)
    const stamp = stampOf(path, stats)
    if (!stats || stamp === undefined) return new Error('it is not a file')
    const known = this.kept.get(path)
    if (known?.stamp === stamp) return known.source
    if (!this.allows(path)) return new Error(WHY_REFUSED)
    if (stats.size > MAX_FILE_BYTES) return new Error(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`)
    let content: Uint8Array
    try {
      content = readFileSync(path)
    } catch (cause) {
      return cause as Error
    }
    return this.keep(path, content, stamp)
  }

  private load(path: string): Loaded {
    const open = this.state.open.get(path)
    if (open) return this.keep(path, open.text)
    const openAs = this.asOpened(path)
    return openAs !== path && this.allows(path) ? this.load(openAs) : this.loadFromDisk(path)
  }

  private loadAndTrack(path: string): Loaded {
    const loaded = memo(this.loaded, path, () => this.load(path))
    for (const reads of this.trackers) reads.set(path, loaded instanceof Error ? undefined : loaded)
    return loaded
  }

  /** Gives nothing for a file that is missing, forbidden or unreadable. An open file has the editor's `path`. */
  read(path: string): JobSource | undefined {
    const loaded = this.loadAndTrack(path)
    return loaded instanceof Error ? undefined : loaded
  }

  text(path: string): string {
    const source = this.read(path)
    return source ? textOf(source) : ''
  }

  /** The file as it is on the disk, which alone tells its encoding. */
  savedBytes(path: string): Uint8Array | undefined {
    return this.allows(path) && statOf(path)?.isFile() ? readFileSync(path) : undefined
  }

  /** Runs `work` and notes the files that it asks for. No other work may run meanwhile. */
  async track<Result>(work: () => Promise<Result>): Promise<{ result: Result; reads: Reads }> {
    const reads: Reads = new Map()
    this.trackers.add(reads)
    try {
      return { result: await work(), reads }
    } finally {
      this.trackers.delete(reads)
    }
  }

  watch(pattern: string): void {
    if (this.searches?.has(pattern) === false) this.searches.set(pattern, matchesOf(pattern))
  }

  private onDisk(): string[] {
    const rules = {
      isWanted: (name: string) => hasAsciiDocName(name) || READABLE.test(name),
      allows: (path: string) => this.allows(path),
      depth: this.state.folders.length ? Number.POSITIVE_INFINITY : DEPTH_WITHOUT_WORKSPACE,
    }
    this.listing ??= this.folders.flatMap((folder) => listFiles(folder, rules))
    return this.listing
  }

  /** The workspace's documents and data files, with the open documents that are not saved yet. */
  list(): string[] {
    const listed = new Set(this.onDisk())
    for (const path of this.state.open.keys())
      if (!listed.has(path) && this.isAsciiDoc(path)) listed.add(this.asListed(path))
    return [...listed]
  }

  documents(): string[] {
    return this.list().filter((path) => this.isAsciiDoc(path))
  }

  /** Finds what a document names as a build does, trying `folders` in order. */
  filesIn(folders: readonly (string | undefined)[]): DiskFiles {
    const read = (path: string): JobSource => {
      const loaded = this.loadAndTrack(path)
      if (loaded instanceof Error) throw loaded
      return loaded
    }
    return new DiskFiles({
      folders: [...new Set(folders.filter((folder) => folder !== undefined))],
      access: {
        allows: (path) => this.allows(path),
        read,
        watch: (pattern) => this.watch(pattern),
        whyRefused: WHY_REFUSED,
      },
    })
  }

  library(sources: JobSource[]): Library {
    return libraryOf(sources, this.opened)
  }
}
