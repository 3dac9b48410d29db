export const MAX_FILE_BYTES = 256 * 1024 * 1024
export const MAX_BRACE_DEPTH = 200
/** In characters, after strings are expanded. */
export const MAX_VALUE_LENGTH = 1024 * 1024
export const TOO_LONG = 'it is longer than 1 MB'
/** The length of a chain of `crossref` and `xdata` parents. */
export const MAX_ANCESTORS = 50
/** Signs of punctuation and markup in one value. citeproc's time grows with the square of their number. */
export const MAX_SIGNS = 1000
