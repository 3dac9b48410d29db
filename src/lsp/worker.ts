// The second thread. Parsing and rendering a thesis takes seconds, for which completion and hover must not wait.
import { parentPort } from 'node:worker_threads'
import { diagnose } from './diagnostics/diagnose'
import { previewFacts } from './preview/facts'
import type { PreviewParams } from './preview/messages'
import { loadAsciidoctor } from './reading/asciidoctor'
import { Publications } from './reading/publications'
import type { EditorState } from './workspace/editor-state'
import { Dropped } from './workspace/task'
import { Workspace } from './workspace/workspace'

const workspace = new Workspace()
const publications = new Publications(workspace, () => loadAsciidoctor(workspace.folders))

const TASKS = {
  check: (fades: boolean) => diagnose(workspace, publications, fades),
  preview: (path: string, known: PreviewParams['known']) => previewFacts(workspace, publications, path, known),
}

export type Tasks = typeof TASKS

export interface TaskRequest {
  state: EditorState
  task: keyof Tasks
  values: unknown[]
  /** Its one number becomes 1 when the result is no longer wanted. */
  dropped: Int32Array
}

// `SecondThread` sends one request at a time, so answers need no ids. An exception ends this thread, and the caller
// gets it as the worker's `error` event.
parentPort?.on('message', async ({ state, task, values, dropped }: TaskRequest) => {
  workspace.update(state, { isDropped: () => Atomics.load(dropped, 0) === 1 })
  try {
    parentPort?.postMessage(await Reflect.apply(TASKS[task], undefined, values))
  } catch (cause) {
    if (!(cause instanceof Dropped)) throw cause
    parentPort?.postMessage(undefined)
  }
})
