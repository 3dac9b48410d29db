// Decides when a check runs: after a pause in the typing, and one at a time.
import { type CancellationToken, CancellationTokenSource } from 'vscode-languageserver'
import type { Diagnosis } from './diagnose'

const SHORTEST_PAUSE_MS = 200
const LONGEST_PAUSE_MS = 1600

interface CheckerClient {
  /** Gives nothing if it was cancelled. */
  check(token: CancellationToken): Promise<Diagnosis | undefined>
  /** Not called for a check during which the text has changed. */
  show(diagnosis: Diagnosis): void
  fail(cause: Error): void
}

export class Checker {
  private timer: NodeJS.Timeout | undefined
  private running: CancellationTokenSource | undefined
  private pause = SHORTEST_PAUSE_MS
  private isOutdated = false

  constructor(private readonly client: CheckerClient) {}

  /** Ends the check under way, whose parse an edit has made useless. */
  interrupt(): void {
    if (!this.running || this.running.token.isCancellationRequested) return
    this.running.cancel()
    // Someone who types slowly would otherwise start a check with each key.
    this.pause = Math.min(2 * this.pause, LONGEST_PAUSE_MS)
  }

  schedule(): void {
    this.isOutdated = true
    clearTimeout(this.timer)
    this.timer = setTimeout(() => {
      this.timer = undefined
      this.run()
    }, this.pause)
  }

  private async run(): Promise<void> {
    if (this.running || !this.isOutdated || this.timer) return
    this.running = new CancellationTokenSource()
    this.isOutdated = false
    try {
      const diagnosis = await this.client.check(this.running.token)
      if (diagnosis && !this.isOutdated) {
        this.pause = SHORTEST_PAUSE_MS
        this.client.show(diagnosis)
      }
    } catch (cause) {
      this.client.fail(cause as Error)
    }
    this.running = undefined
    await this.run()
  }
}
