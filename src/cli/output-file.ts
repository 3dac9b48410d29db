// Replaces a file only once its new text is whole on the disk, so that a failure leaves the old one.
import { randomUUID } from 'node:crypto'
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { realPath } from '../node/file-identity'

/** Where writing to `path` will lead once its missing folders are made, with links followed. */
function destinationOf(path: string): string {
  // This throws for links that lead in a circle.
  if (statSync(path, { throwIfNoEntry: false })) return realPath(path)
  if (dirname(path) === path) return path
  const direct = join(destinationOf(dirname(path)), basename(path))
  if (statSync(direct, { throwIfNoEntry: false })) return realPath(direct)
  const isDeadLink = lstatSync(direct, { throwIfNoEntry: false })?.isSymbolicLink()
  return isDeadLink ? destinationOf(resolve(dirname(direct), readlinkSync(direct))) : direct
}

function mayWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK)
    return true
  } catch {
    return false
  }
}

export class OutputFile {
  readonly path: string
  private draft: string | undefined

  /** `name` is as the user typed it. */
  constructor(
    readonly name: string,
    private readonly text: string,
  ) {
    // A pipe such as /dev/fd/63 has no real path.
    this.path = statSync(name, { throwIfNoEntry: false })?.isFile() === false ? name : destinationOf(name)
  }

  /** Writes the text under another name beside the file. */
  prepare(): void {
    const folder = dirname(this.path)
    const old = statSync(this.path, { throwIfNoEntry: false })
    // A device or a pipe cannot be replaced, nor can a file in a read-only folder.
    if (old && !(old.isFile() && mayWrite(folder))) return
    if (old) accessSync(this.path, constants.W_OK)
    mkdirSync(folder, { recursive: true })
    this.draft = join(folder, `.asciidoctor-bibtex-${randomUUID()}.tmp`)
    writeFileSync(this.draft, this.text, { flag: 'wx', flush: true, mode: old?.mode })
    if (old) chmodSync(this.draft, old.mode)
  }

  commit(): void {
    if (this.draft) renameSync(this.draft, this.path)
    else writeFileSync(this.path, this.text)
  }

  discardDraft(): void {
    if (this.draft && existsSync(this.draft)) rmSync(this.draft)
  }
}
