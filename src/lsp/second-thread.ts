// The main thread's end of worker.ts.
import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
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

  /** Runs a task on the text as it is when the task's turn comes. */
  run<Name extends keyof Tasks>(
    task: Name,
    ...values: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return this.queue.add(async () => {
      this.worker ??= this.start()
      this.worker.postMessage({ state: this.state(), task, values } satisfies TaskRequest)
      const [result] = await once(this.worker, 'message')
      return result
    })
  }
}
