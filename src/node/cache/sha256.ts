export function sha256(data: string | Uint8Array): string {
  // Loading the module takes some milliseconds, which a run without the cache need not spend.
  const { createHash }: typeof import('node:crypto') = require('node:crypto')
  return createHash('sha256').update(data).digest('hex')
}
