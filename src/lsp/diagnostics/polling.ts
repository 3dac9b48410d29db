import { matchesOf, stampOf } from '../workspace/stamp'

const INTERVAL_MS = 500

/**
 * Watches the files whose changes the editor does not report, as when a reference manager exports a library.
 * Node.js's `watchFile` takes its first look some time later, and would miss a change before that.
 */
export class Polling {
  private stamps = new Map<string, string | undefined>()
  private searches = new Map<string, string>()

  constructor(
    private readonly onChange: (path: string) => void,
    private readonly onFilesMadeOrDeleted: () => void,
  ) {
    setInterval(() => this.look(), INTERVAL_MS).unref()
  }

  private look(): void {
    for (const [path, before] of this.stamps) {
      const now = stampOf(path)
      this.stamps.set(path, now)
      if (now !== before) this.onChange(path)
    }
    for (const [pattern, before] of this.searches) {
      const now = matchesOf(pattern)
      this.searches.set(pattern, now)
      if (now !== before) this.onFilesMadeOrDeleted()
    }
  }

  watchOnly(paths: readonly string[], searches: Iterable<[pattern: string, matches: string]>): void {
    this.searches = new Map(searches)
    const { stamps } = this
    this.stamps = new Map(paths.map((path) => [path, stamps.has(path) ? stamps.get(path) : stampOf(path)]))
  }
}
