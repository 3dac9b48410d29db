// The main thread's end of worker.ts.
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import type { CancellationToken } from 'vscode-languageserver'
import { packageFile } from '../node/package-files'
import { Queue } from './queue'
import type { TaskRequest, Tasks } from './worker'
import type { EditorState } from './workspace/editor-state'

export class SecondThread {
  private readonly queue = new Queue()
  private worker: Worker | undefined

  constructor(private readonly state: () => EditorState) {}

  private start(): Worker {
    // With `stdout`, what the thread prints stays out of the protocol's stream.
    const worker = new Worker(packageFile('dist/lsp-worker.js'), { stdout: true })
    worker.stdout.pipe(process.stderr)
    worker.on('error', () => {
      this.worker = undefined
    })
    return worker
  }

  /** Runs a task on the text as it is when the task's turn comes. Gives nothing if it is cancelled. */
  run<Name extends keyof Tasks>(
    task: Name,
    token: CancellationToken,
    ...values: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>> | undefined> {
    return this.queue.add(async () => {
      if (token.isCancellationRequested) return undefined
      // A busy thread takes no message, but can read shared memory.
      const dropped = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT))
      token.onCancellationRequested(() => Atomics.store(dropped, 0, 1))
      this.worker ??= this.start()
      this.worker.postMessage({ state: this.state(), task, values, dropped } satisfies TaskRequest)
      const [result] = await once(this.worker, 'message')
      return result
    })
  }
}
