/** Keeps the most recently used values, up to a total size of them and their keys, in characters. */
export class MemoryStore<Value> {
  private readonly values = new Map<string, Value>()
  private size = 0

  constructor(
    private readonly capacity: number,
    private readonly sizeOf: (value: Value) => number,
  ) {}

  get(key: string): Value | undefined {
    return this.values.get(key)
  }

  /** Setting a key again counts as using it. */
  set(key: string, value: Value): void {
    this.remove(key)
    const size = key.length + this.sizeOf(value)
    if (size > this.capacity) return
    this.values.set(key, value)
    this.size += size
    // Making an iterator skips all that was deleted, so none is made while there is room.
    if (this.size <= this.capacity) return
    for (const oldest of this.values.keys()) {
      this.remove(oldest)
      if (this.size <= this.capacity) break
    }
  }

  private remove(key: string): void {
    const value = this.values.get(key)
    if (value !== undefined) this.size -= key.length + this.sizeOf(value)
    this.values.delete(key)
  }
}
