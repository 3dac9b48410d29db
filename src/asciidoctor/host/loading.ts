// For the programs that call Asciidoctor.js themselves: the command and the language server.
import type { HostDocument, HostMessage, HostModule } from './types'
import { failureOf } from './unsupported'

/** The API of the module `@asciidoctor/core`. Versions 2.2 and 3 export a function that makes it. */
export function hostModuleOf(core: unknown): HostModule {
  return typeof core === 'function' ? core() : (core as HostModule)
}

export interface Loaded {
  document: HostDocument
  /** What Asciidoctor has logged since the loading began. */
  messages(): HostMessage[]
}

/** Loads a document in unsafe mode, as the `asciidoctor` command does, and prints none of Asciidoctor's messages. */
export async function loadQuietly(host: HostModule, text: string, options: object): Promise<Loaded> {
  const logger = host.MemoryLogger.create()
  host.LoggerManager.setLogger(logger)
  const document = await host.load(text, { safe: 'unsafe', standalone: true, ...options })
  const failure = failureOf(document)
  if (failure) throw failure
  return { document, messages: () => logger.getMessages() }
}
