import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { attempt } from '../attempt'
import { sha256 } from './sha256'

const OUR_FILE = /^[\da-f]{64}\.(?:json|[\w.]+\.tmp)$/
const BLOCK_BYTES = 4096

/**
 * Texts in a folder, each in a file that starts with a checksum. The least recently used go first.
 * A cache may fail in any way, and then only costs time.
 */
export class DiskStore {
  /** Bytes that may still be written before the folder has to be measured again. */
  private room = 0

  constructor(
    private readonly folder: string,
    private readonly capacity: number,
  ) {}

  get(key: string): string | undefined {
    const path = join(this.folder, `${key}.json`)
    const [checksum, text] = attempt(() => readFileSync(path, 'utf8').split('\n', 2)) ?? []
    if (text === undefined || checksum !== sha256(key + text)) return undefined
    attempt(() => utimesSync(path, new Date(), new Date()))
    return text
  }

  /** `text` is one line. */
  set(key: string, text: string): void {
    const content = Buffer.from(`${sha256(key + text)}\n${text}`)
    if (content.length > this.capacity) return
    const draft = join(this.folder, `${key}.${process.pid}${Math.random()}.tmp`)
    attempt(() => {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 })
      writeFileSync(draft, content)
      renameSync(draft, join(this.folder, `${key}.json`))
    })
    attempt(() => rmSync(draft, { force: true }))
    this.room -= Math.max(BLOCK_BYTES, content.length)
    if (this.room < 0) attempt(() => this.trim())
  }

  private trim(): void {
    const files = readdirSync(this.folder)
      .filter((name) => OUR_FILE.test(name))
      .flatMap(
        (name) => attempt(() => ({ path: join(this.folder, name), stats: statSync(join(this.folder, name)) })) ?? [],
      )
      .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)
    this.room = this.capacity
    let isFull = false
    for (const { path, stats } of files) {
      const size = Math.max(BLOCK_BYTES, stats.size)
      isFull ||= size > this.room
      if (isFull) rmSync(path, { force: true })
      else this.room -= size
    }
  }
}
