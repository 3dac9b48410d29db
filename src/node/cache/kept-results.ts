import type { Reuse } from '../../core/model/reuse'
import type { DiskStore } from './disk-store'
import { MemoryStore } from './memory-store'
import { shortDigest } from './sha256'

type Pair = [key: string, json: string]

const memory = new MemoryStore(32 * 2 ** 20)

/** Documents that share a library share its file, so the file also holds some of what its last job did not use. */
const OLDER_PER_USED = 2

/** What one job printed of single works, or took from earlier jobs: from memory, or from a file if it is given one. */
export class KeptResults implements Reuse {
  readonly digest = shortDigest
  private readonly used = new Map<string, { json: string; value: unknown }>()
  private onDisk: Map<string, string> | undefined
  private hasNew = false

  constructor(
    private readonly file?: { disk: DiskStore; key: string },
    private readonly headStart?: Reuse,
  ) {}

  private fromDisk(): Map<string, string> {
    this.onDisk ??= new Map(JSON.parse(this.file?.disk.get(this.file.key) ?? '[]') as Pair[])
    return this.onDisk
  }

  recall<Value>(key: string, compute: () => Value): Value {
    const used = this.used.get(key)
    if (used) return used.value as Value
    const kept = memory.get(key) ?? this.fromDisk().get(key)
    const obtain = (): Value => (this.headStart ? this.headStart.recall(key, compute) : compute())
    const value = kept === undefined ? obtain() : (JSON.parse(kept) as Value)
    const json = kept ?? JSON.stringify(value)
    this.hasNew ||= kept === undefined
    this.used.set(key, { json, value })
    memory.set(key, json)
    return value
  }

  save(): void {
    if (!this.file || !this.hasNew) return
    const used = [...this.used].map(([key, { json }]): Pair => [key, json])
    const older = [...this.fromDisk()].filter(([key]) => !this.used.has(key)).slice(0, used.length * OLDER_PER_USED)
    this.file.disk.set(this.file.key, JSON.stringify([...used, ...older]))
  }
}
