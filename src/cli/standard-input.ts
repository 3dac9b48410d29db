import { readSync } from 'node:fs'
import { MAX_FILE_BYTES } from '../core/model/limits'
import { UsageError } from './usage-error'

const PAUSE_MILLISECONDS = 5

/** How many bytes came, or nothing if a pipe in non-blocking mode has none yet. */
function readSome(buffer: Buffer): number | undefined {
  try {
    return readSync(0, buffer)
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException
    if (code === 'EAGAIN') return undefined
    // Windows ends a pipe with an error.
    if (code === 'EOF') return 0
    throw new UsageError(`cannot read standard input: ${message}`)
  }
}

/** All of standard input, however slowly it comes. */
export function readStandardInput(): Buffer {
  const buffer = Buffer.allocUnsafe(2 ** 16)
  const neverSignalled = new Int32Array(new SharedArrayBuffer(4))
  const chunks: Buffer[] = []
  let size = 0
  for (let count = readSome(buffer); count !== 0; count = readSome(buffer)) {
    if (count === undefined) Atomics.wait(neverSignalled, 0, 0, PAUSE_MILLISECONDS)
    else chunks.push(Buffer.from(buffer.subarray(0, count)))
    size += count ?? 0
    if (size > MAX_FILE_BYTES)
      throw new UsageError(`standard input is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`)
  }
  return Buffer.concat(chunks)
}
