// Adds a work that a document cites by its DOI to a library. Nothing else in the server uses the network.
import { readFileSync } from 'node:fs'
import type { Range, TextEdit } from 'vscode-languageserver'
import type { JobSource } from '../core/model/job'
import { type AddOptions, planAddition } from '../node/add/addition'
import { append } from '../node/add/appending'
import { NotAdded } from '../node/add/not-added'
import { DEFAULT_RESOLVER, isResolverAddress } from '../node/add/resolver'
import type { EditorLink } from './editor-link'
import type { AddRequest } from './features/quick-fixes'
import { type CitingContexts, citableSources } from './reading/citing-context'
import type { Requests } from './requests'
import { macrosIn, macrosInProse } from './text/mentions'
import { documentOf, rangeOf } from './text/positions'
import { textOf } from './workspace/sources'
import { SERVER_NAME } from './workspace/user-settings'
import type { Workspace } from './workspace/workspace'

function rangesCiting(source: JobSource, identifier: string): Range[] {
  return macrosInProse(source)
    .flatMap((macro) => macrosIn(source).keysOf(macro, (key) => key === identifier))
    .filter(({ key }) => key === identifier)
    .map((span) => rangeOf(documentOf(source), span))
}

export class Adding {
  constructor(
    private readonly editor: EditorLink,
    private readonly workspace: Workspace,
    private readonly requests: Requests,
    private readonly contexts: CitingContexts,
  ) {}

  private async targetFor(path: string, library: string): Promise<{ target: JobSource; options: AddOptions }> {
    const { workspace } = this
    const { resolver = DEFAULT_RESOLVER } = workspace.state.settings
    if (!isResolverAddress(resolver))
      throw new NotAdded(`the setting ${SERVER_NAME}.resolver has to start with http:// or https://`)
    const context = await this.contexts.of(path)
    const sources = context ? citableSources(context) : []
    const target = sources.find((source) => workspace.isSame(source.path ?? '', library))
    if (!target) throw new NotAdded(`the document does not read ${library}`)
    const others = sources.filter((source) => source !== target)
    return { target, options: { resolver, others, saved: workspace.savedBytes(library) } }
  }

  /** A closed library is written as the command writes it, since the editor may not know its encoding. */
  private append(target: JobSource, text: string): Map<string, TextEdit[]> {
    const path = target.path ?? ''
    const end = documentOf(target).positionAt(textOf(target).length)
    if (this.workspace.isOpen(path)) return new Map([[path, [{ range: { start: end, end }, newText: text }]]])
    try {
      append(path, readFileSync(path), text)
    } catch (cause) {
      throw new NotAdded(`cannot write ${target.name}: ${(cause as Error).message}`)
    }
    return new Map()
  }

  /** Gives what to tell the user, and throws `NotAdded`. The citations get the entry's key. */
  async add(request: AddRequest): Promise<string> {
    const { editor, requests, workspace } = this
    const { uri, identifier, library } = request
    const found = await requests.run(uri, undefined, (path) => this.targetFor(path, library))
    if (!found) throw new NotAdded('the document is no file')
    const { target, options } = found
    // The wait for the resolver holds up no other request.
    const { key, text } = await planAddition(target, identifier, options)
    const edit = await requests.run(uri, undefined, async (path) => {
      const [document, now] = [workspace.read(path), workspace.read(library)]
      if (!now || textOf(now) !== textOf(target)) return undefined
      const edits = text ? this.append(now, text) : new Map<string, TextEdit[]>()
      const ranges = document ? rangesCiting(document, identifier) : []
      const citing = ranges.map((range) => ({ range, newText: key }))
      return editor.workspaceEdit(edits.set(path, citing))
    })
    // The library has changed meanwhile, and may now have the work or the key.
    if (!edit) return this.add(request)
    if (!(await editor.apply(edit))) return `the editor did not take the changes for "${key}"`
    return text ? `added "${key}" to ${target.name}` : `the library has this work already, as "${key}"`
  }
}
