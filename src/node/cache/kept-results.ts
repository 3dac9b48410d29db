import type { Reuse } from '../../core/model/reuse'
import type { DiskStore } from './disk-store'
import { MemoryStore } from './memory-store'
import { sha256 } from './sha256'

type Pair = [key: string, json: string]

interface Result {
  /** The copy of the key that the store holds, so that a later job's copy need not outlive that job. */
  key: string
  json: string
  value: unknown
}

const memory = new MemoryStore(16 * 2 ** 20, ({ json }: Result) => json.length)
/** Room for four engines, whose keys are digests. */
const liveObjects = new MemoryStore<unknown>(4200, () => 1000)

/** Documents that share a library share its file, so the file also holds some of what its last job did not use. */
const OLDER_PER_USED = 2

/** What one job printed of single works, or took from earlier jobs: from memory, or from a file if it is given one. */
export class KeptResults implements Reuse {
  private readonly used = new Map<string, Result>()
  private onDisk: Map<string, string> | undefined
  private hasNew = false

  constructor(private readonly file?: { disk: DiskStore; key: string }) {}

  digest(text: string): string {
    // 128 bits are plenty, and the keys are a good part of the file.
    return sha256(text).slice(0, 32)
  }

  private fromDisk(): Map<string, string> {
    this.onDisk ??= new Map(JSON.parse(this.file?.disk.get(this.file.key) ?? '[]') as Pair[])
    return this.onDisk
  }

  private obtain(key: string, compute: () => unknown): Result {
    const json = this.fromDisk().get(key)
    if (json !== undefined) return { key, json, value: JSON.parse(json) }
    const value = compute()
    this.hasNew = true
    return { key, json: JSON.stringify(value), value }
  }

  recall<Value>(key: string, compute: () => Value): Value {
    let result = this.used.get(key)
    if (!result) {
      result = memory.get(key) ?? this.obtain(key, compute)
      this.used.set(result.key, result)
      memory.set(result.key, result)
    }
    return result.value as Value
  }

  keep<Value>(key: string, create: () => Value): Value {
    const value = (liveObjects.get(key) as Value | undefined) ?? create()
    liveObjects.set(key, value)
    return value
  }

  save(): void {
    if (!this.file || !this.hasNew) return
    const used = [...this.used].map(([key, { json }]): Pair => [key, json])
    const older = [...this.fromDisk()].filter(([key]) => !this.used.has(key)).slice(0, used.length * OLDER_PER_USED)
    this.file.disk.set(this.file.key, JSON.stringify([...used, ...older]))
  }
}
