// The checking thread. Rendering a thesis takes seconds, for which completion and hover must not wait.
import { parentPort } from 'node:worker_threads'
import { loadAsciidoctor } from '../reading/asciidoctor'
import { Publications } from '../reading/publications'
import type { EditorState } from '../workspace/editor-state'
import { Workspace } from '../workspace/workspace'
import { diagnose } from './diagnose'

const workspace = new Workspace()
const publications = new Publications(workspace, () => loadAsciidoctor(workspace.folders))

parentPort?.on('message', async (state: EditorState) => {
  workspace.update(state)
  parentPort?.postMessage(await diagnose(workspace, publications))
})
