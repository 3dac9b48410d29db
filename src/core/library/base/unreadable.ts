/** A fault of the input that costs a whole entry or file. Any other exception is our own, and is not caught. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message)
  }
}

/** Runs another package's parser, whose exceptions are faults of the input. */
export function parseWith<T>(parser: () => T): T {
  try {
    return parser()
  } catch (cause) {
    const { message, line } = cause as Error & { line?: number }
    throw new Unreadable(message.split('\n')[0] as string, line)
  }
}
