// Decides when the checking thread runs: after a pause in the typing, and one check at a time.
import { Worker } from 'node:worker_threads'
import { packageFile } from '../../node/package-files'
import type { EditorState } from '../workspace/editor-state'
import type { Diagnosis } from './diagnose'

const PAUSE_MS = 200

export interface CheckerClient {
  state(): EditorState
  /** Called only with a diagnosis of the present state. */
  show(diagnosis: Diagnosis): void
  fail(cause: Error): void
}

export class Checker {
  private worker: Worker | undefined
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

  private run(): void {
    if (this.isRunning || !this.isOutdated || this.timer) return
    this.isRunning = true
    this.isOutdated = false
    this.worker ??= this.startWorker()
    this.worker.postMessage(this.client.state())
  }

  private startWorker(): Worker {
    // With `stdout`, what the thread prints stays out of the protocol's stream.
    const worker = new Worker(packageFile('dist/lsp-worker.js'), { stdout: true })
    worker.stdout.pipe(process.stderr)
    worker.on('message', (diagnosis: Diagnosis) => {
      this.isRunning = false
      if (this.isOutdated) this.run()
      else this.client.show(diagnosis)
    })
    worker.on('error', (cause: Error) => {
      this.worker = undefined
      this.isRunning = false
      this.client.fail(cause)
      this.run()
    })
    return worker
  }
}
