// Runs the editor's requests on the workspace, one at a time, and drops those that nobody waits for any longer.
import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver'
import type { EditorLink } from './editor-link'
import type { Inbox } from './inbox'
import { Queue } from './queue'
import { Dropped, stopIfDropped } from './workspace/task'
import type { Workspace } from './workspace/workspace'

type Work<Result> = (path: string) => Promise<Result>

export const cancelled = (): ResponseError => new ResponseError(LSPErrorCodes.RequestCancelled, 'cancelled')

export class Requests {
  private readonly queue = new Queue()
  /** For each file and kind of request that comes with typing, the version that the last one was about. */
  private readonly latest = new Map<string, number | undefined>()
  private lastUri: string | undefined

  constructor(
    private readonly editor: EditorLink,
    private readonly workspace: Workspace,
    private readonly inbox: Inbox,
  ) {}

  /** Runs on the text as it was when the editor asked. Work that is superseded gives `null`. */
  async run<Result>(
    uri: string,
    token: CancellationToken | undefined,
    work: Work<Result>,
    isSuperseded = (): boolean => false,
  ): Promise<Result | null> {
    const state = this.editor.state()
    const path = this.editor.pathOf(uri)
    if (path === undefined) return null
    this.lastUri = uri
    const task = {
      isDropped: () => token?.isCancellationRequested || isSuperseded(),
      catchUp: () => this.inbox.catchUp(),
    }
    try {
      return await this.queue.add(async () => {
        if (task.isDropped()) throw new Dropped()
        this.workspace.update(state, task)
        return (await work(path)) ?? null
      })
    } catch (cause) {
      if (!(cause instanceof Dropped)) throw cause
      if (token?.isCancellationRequested) throw cancelled()
      return null
    }
  }

  /** For what an editor asks as the user types. The next request of this kind about a later text supersedes it. */
  runWhileTyping<Result>(
    kind: string,
    uri: string,
    token: CancellationToken,
    work: Work<Result>,
  ): Promise<Result | null> {
    const [series, version] = [`${kind} ${uri}`, this.editor.versionOf(uri)]
    this.latest.set(series, version)
    return this.run(uri, token, work, () => this.latest.get(series) !== version)
  }

  /** For work that nobody has asked for yet, on this file or the last one. It gives way to work on any other. */
  async runAhead(work: Work<void>, uri = this.lastUri): Promise<void> {
    if (uri === undefined) return
    const afterLull: Work<void> = async (path) => {
      await stopIfDropped(this.workspace.task)
      await work(path)
    }
    await this.run(uri, undefined, afterLull, () => this.lastUri !== uri)
  }
}
