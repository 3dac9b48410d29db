// Every message from the editor passes here on its way to its handler.
import { setTimeout as delay } from 'node:timers/promises'
import {
  type Connection,
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  type MessageStrategy,
  ResponseError,
  ShutdownRequest,
} from 'vscode-languageserver'

/** A strategy cannot answer a request, so it passes one that must fail to this method. */
const REFUSED = 'asciidoctor-bibtex/refused'
/** The connection hands on one waiting message in each turn of the event loop, and this is many turns. */
const LULL_MS = 2

export class Inbox implements MessageStrategy {
  private count = 0
  private refusal: ResponseError | undefined = new ResponseError(ErrorCodes.ServerNotInitialized, 'not initialized')

  listen(connection: Connection): void {
    connection.onRequest(REFUSED, () => this.refusal)
  }

  handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    this.count++
    if (Message.isResponse(message) || !('method' in message)) return next(message)
    const isFirst = this.refusal?.code === ErrorCodes.ServerNotInitialized
    if (isFirst && message.method === InitializeRequest.method) this.refusal = undefined
    if (this.refusal && message.method !== ExitNotification.method)
      return Message.isRequest(message) ? next({ ...message, method: REFUSED } as Message) : undefined
    if (message.method === ShutdownRequest.method)
      this.refusal = new ResponseError(ErrorCodes.InvalidRequest, 'the server has shut down')
    return next(message)
  }

  /** Waits until the messages that piled up during a parse have been handled. */
  async catchUp(): Promise<void> {
    for (let seen = -1; seen !== this.count; await delay(LULL_MS)) seen = this.count
  }
}
