type CitationJs = typeof import('./citation-js-input')

let loaded: CitationJs | undefined

/** Loaded at first need, because indexing a library does without it. */
export function citationJs(): CitationJs {
  loaded ??= require('./citation-js-input') as CitationJs
  return loaded
}

/** Looks up a word from a library, which may well be `constructor`. */
export function own<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined
}
