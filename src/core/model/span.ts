/** Two offsets in a text. */
export interface Span {
  start: number
  end: number
}

/** Where a pattern matches, in a text that itself starts at `offset`. */
export const spansOf = (pattern: RegExp, text: string, offset = 0): Span[] =>
  Array.from(text.matchAll(pattern), ({ 0: { length }, index }) => ({
    start: offset + index,
    end: offset + index + length,
  }))
