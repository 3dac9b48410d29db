import type { Problem } from '../../model/problem'

/** A problem after which rendering goes on with something else, such as the default style. */
export interface ProblemWithFallback extends Problem {
  /** The message for a caller that stops instead, as the command does. */
  messageIfFatal?: string
}

interface Wording {
  /** Such as `unknown style "apaa"`. */
  fault: string
  /** The name of what is used instead. */
  fallback: string
  /** A cause or a hint, with the punctuation that leads up to it. */
  detail: string
}

export function withFallback(problem: Omit<Problem, 'message'>, wording: Wording): ProblemWithFallback {
  const { fault, fallback, detail } = wording
  return { ...problem, message: `${fault}, so ${fallback} is used${detail}`, messageIfFatal: fault + detail }
}

/** The same problem, worded for a caller that stops at it. */
export function asFatal(problem: ProblemWithFallback): Problem {
  return { ...problem, message: problem.messageIfFatal ?? problem.message }
}
