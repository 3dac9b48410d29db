/** Keeps the most recently used texts, up to a total number of characters. */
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
    if (text.length > this.capacity) return
    this.texts.set(key, text)
    this.size += text.length
    for (const oldest of this.texts.keys()) {
      if (this.size <= this.capacity) break
      this.remove(oldest)
    }
  }

  private remove(key: string): void {
    this.size -= this.texts.get(key)?.length ?? 0
    this.texts.delete(key)
  }
}
