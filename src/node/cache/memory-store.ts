/** Keeps the most recently used texts, up to a total number of characters in them and their keys. */
export class MemoryStore {
  private readonly texts = new Map<string, string>()
  private size = 0

  constructor(private readonly capacity: number) {}

  get(key: string): string | undefined {
    return this.texts.get(key)
  }

  /** Setting a key again counts as using it. */
  set(key: string, text: string): void {
    this.remove(key)
    if (key.length + text.length > this.capacity) return
    this.texts.set(key, text)
    this.size += key.length + text.length
    // Making an iterator skips all that was deleted, so none is made while there is room.
    if (this.size <= this.capacity) return
    for (const oldest of this.texts.keys()) {
      this.remove(oldest)
      if (this.size <= this.capacity) break
    }
  }

  private remove(key: string): void {
    const text = this.texts.get(key)
    if (text !== undefined) this.size -= key.length + text.length
    this.texts.delete(key)
  }
}
