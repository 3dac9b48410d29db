export interface Position {
  file?: string
  line?: number
}

/** Something the user should know. Each host hands it to its own logger. */
export interface Problem extends Position {
  severity: 'info' | 'warning' | 'error'
  /** Stable and in kebab case, such as `unknown-key`. */
  code: string
  message: string
  /** Only for the language server. It counts from the end of the line's indentation. */
  column?: number
}

export function warning(code: string, message: string, position?: Position): Problem {
  return { severity: 'warning', code, message, ...position }
}

export function error(code: string, message: string, position?: Position): Problem {
  return { severity: 'error', code, message, ...position }
}
