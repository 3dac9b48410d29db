// Renders a likely job in a second thread while the first does other work. Results are kept under all that they follow
// from, so the real job takes just those that it would have computed itself.
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads'
import type { Job } from '../../core/model/job'
import type { Reuse } from '../../core/model/reuse'
import { packageFile } from '../package-files'
import { shortDigest } from './sha256'

export interface HeadStartData {
  job: Job
  /** Gets the one message, a map of all results as JSON. */
  port: MessagePort
  /** One number, which rises with each result and is `FINISHED` at the end. */
  progress: Int32Array
}

export const FINISHED = -1
/** A thread that shows no progress for so long is not waited for. */
const PATIENCE_MS = 2000

export class HeadStart implements Reuse {
  readonly digest = shortDigest
  private readonly progress = new Int32Array(new SharedArrayBuffer(4))
  private readonly port: MessagePort
  private results: Map<string, string> | undefined

  constructor(job: Job) {
    const { port1, port2 } = new MessageChannel()
    this.port = port1
    const workerData: HeadStartData = { job, port: port2, progress: this.progress }
    // If the thread fails, the real job meets the same fault and reports it.
    new Worker(packageFile('dist/head-start-worker.js'), { workerData, transferList: [port2], execArgv: [] })
      .on('error', () => {})
      .unref()
  }

  /** Antora converts without returning to the event loop, so this has to block. */
  private awaitResults(): Map<string, string> {
    for (let seen = Atomics.load(this.progress, 0); seen !== FINISHED; ) {
      Atomics.wait(this.progress, 0, seen, PATIENCE_MS)
      const now = Atomics.load(this.progress, 0)
      if (now === seen) break
      seen = now
    }
    const results = receiveMessageOnPort(this.port)?.message ?? new Map()
    this.port.close()
    return results
  }

  recall<Value>(key: string, compute: () => Value): Value {
    this.results ??= this.awaitResults()
    const json = this.results.get(key)
    if (json !== undefined) return JSON.parse(json)
    const value = compute()
    this.results.set(key, JSON.stringify(value))
    return value
  }
}
