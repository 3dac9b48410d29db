export const MAX_FILE_BYTES = 256 * 1024 * 1024
export const MAX_BRACE_DEPTH = 200
/** In characters, after strings are expanded. */
export const MAX_VALUE_LENGTH = 1024 * 1024
export const TOO_LONG = 'it is longer than 1 MB'
/** The length of a chain of `crossref` and `xdata` parents. */
export const MAX_ANCESTORS = 50
