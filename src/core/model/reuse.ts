import { memo } from './memo'

/** Results that stay true as long as their key does, so that a job can take them from an earlier one. */
export interface Reuse {
  /** A short stand-in for a long text, for use in keys. Different texts get different ones. */
  digest(text: string): string
  /** The value under a key, computed if there is none. It is JSON data, and nobody may change it. */
  recall<Value>(key: string, compute: () => Value): Value
  /** As `recall`, for a live object that is too large to keep many of. */
  keep?<Value>(key: string, create: () => Value): Value
}

/** For one job alone, in which lists and citations still share their works. */
export function reuseWithinJob(): Reuse {
  const digests = new Map<string, string>()
  const values = new Map<string, unknown>()
  return {
    digest: (text) => memo(digests, text, () => `${digests.size}`),
    recall: <Value>(key: string, compute: () => Value) => memo(values, key, compute) as Value,
  }
}
