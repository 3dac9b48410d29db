// What becomes of a document when its Asciidoctor.js lacks something that we need.
import { isUnsupported } from './internals'
import { log } from './logger'
import type { HostDocument } from './types'

/** Runs `work`, and returns the error if it needs something that this Asciidoctor.js lacks. Others pass through. */
export function tryOnHost(work: () => void): Error | undefined {
  try {
    work()
    return undefined
  } catch (error) {
    if (isUnsupported(error)) return error
    throw error
  }
}

const failures = new WeakMap<HostDocument, Error>()

/** Logs that a document is converted without its citations. */
export function giveUp(document: HostDocument, failure: Error): void {
  failures.set(document, failure)
  log(document, 'error', `citations are not rendered: ${failure.message}`)
}

/** For a program that does not show the log. */
export const failureOf = (document: HostDocument): Error | undefined => failures.get(document)
