// What only Antora needs of Asciidoctor.js. Antora runs version 2.2, and sets the global logger for each file it loads.
import { opal, present, untyped } from './internals'
import type { HostDocument, HostNode, HostRegistry } from './types'

const loggers = () => opal().Asciidoctor.LoggerManager

/** Drops what Asciidoctor logs for the file that is being loaded. */
export function silenceLogger(): void {
  loggers().setLogger(opal().Asciidoctor.NullLogger.$new())
}

/** Returns a function that runs an action with the logger that is the global one now. */
export function rememberLogger(): <Result>(action: () => Result) => Result {
  const remembered = loggers().getLogger()
  return (action) => {
    const current = loggers().getLogger()
    loggers().setLogger(remembered)
    try {
      return action()
    } finally {
      loggers().setLogger(current)
    }
  }
}

/** Returns a function that runs an action with the attributes that the document has now. */
export function rememberAttributes(document: HostDocument): <Result>(action: () => Result) => Result {
  const host = untyped(document)
  const remembered = host.attributes.$dup()
  return (action) => {
    const current = host.attributes
    host.attributes = remembered
    try {
      return action()
    } finally {
      host.attributes = current
    }
  }
}

export const convertBlock = (block: HostNode): string => String(untyped(block).convert())

/** The document's own array, which Assembler edits in place. */
export const sourceLinesOf = (document: HostDocument): string[] => untyped(document).getSourceLines()

export const hasGroup = (registry: HostRegistry, name: string): boolean => untyped(registry).groups['$key?'](name)

/** Whether `<<text>>` finds a section or block by its title. */
export const isReftext = (document: HostDocument, text: string): boolean =>
  present(untyped(document).$resolve_id(text)) !== undefined

/** Converts a piece of running text. */
export const convertInline = (document: HostDocument, text: string): string =>
  String(untyped(document).$apply_subs(text))
