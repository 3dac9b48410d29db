export type Table = Readonly<Record<string, string>>

/** Looks up a word from a library, which may well be `constructor`. */
export function own<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.split(/\s+/))
}
