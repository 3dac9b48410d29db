// Decides when a check runs: after a pause in the typing, and one at a time.
import type { Diagnosis } from './diagnose'

const PAUSE_MS = 200

interface CheckerClient {
  check(): Promise<Diagnosis>
  /** Not called for a check during which the text has changed. */
  show(diagnosis: Diagnosis): void
  fail(cause: Error): void
}

export class Checker {
  private timer: NodeJS.Timeout | undefined
  private isRunning = false
  private isOutdated = false

  constructor(private readonly client: CheckerClient) {}

  schedule(): void {
    this.isOutdated = true
    clearTimeout(this.timer)
    this.timer = setTimeout(() => {
      this.timer = undefined
      this.run()
    }, PAUSE_MS)
  }

  private async run(): Promise<void> {
    if (this.isRunning || !this.isOutdated || this.timer) return
    this.isRunning = true
    this.isOutdated = false
    try {
      const diagnosis = await this.client.check()
      if (!this.isOutdated) this.client.show(diagnosis)
    } catch (cause) {
      this.client.fail(cause as Error)
    }
    this.isRunning = false
    await this.run()
  }
}
