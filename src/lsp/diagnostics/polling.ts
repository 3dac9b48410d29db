import { unwatchFile, watchFile } from 'node:fs'

const INTERVAL_MS = 500

/** Watches the files whose changes the editor does not report, as when a reference manager exports a library. */
export class Polling {
  private readonly watched = new Set<string>()

  constructor(private readonly onChange: (path: string) => void) {}

  watchOnly(paths: readonly string[]): void {
    for (const path of this.watched) {
      if (paths.includes(path)) continue
      unwatchFile(path)
      this.watched.delete(path)
    }
    for (const path of paths.filter((one) => !this.watched.has(one))) {
      this.watched.add(path)
      watchFile(path, { interval: INTERVAL_MS, persistent: false }, (now, before) => {
        // Node.js also calls once at the start for a file that is missing.
        if (now.mtimeMs || before.mtimeMs) this.onChange(path)
      })
    }
  }
}
