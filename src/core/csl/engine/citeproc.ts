import { requireCiteproc } from './installed-citeproc'
import type { Citeproc } from './types'

let loaded: Citeproc | undefined

/** Loading takes a tenth of a second, which a job that needs no engine is spared. */
export function loadCiteproc(): Citeproc {
  loaded ??= requireCiteproc()
  return loaded
}

/** citeproc threw while it ran a style, which can be sound XML and still break it. */
export class StyleFailure extends Error {}

/** Makes a call into citeproc. Its remarks about its own workings, which go to standard output, are dropped. */
export function inCiteproc<Result>(call: () => Result): Result {
  const CSL = loadCiteproc()
  const { debug } = CSL
  CSL.debug = () => {}
  try {
    return call()
  } catch (cause) {
    if (cause instanceof StyleFailure) throw cause
    throw new StyleFailure(cause instanceof Error ? cause.message : String(cause), { cause })
  } finally {
    CSL.debug = debug
  }
}
