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

/** How many items of a sorted list pass a test that holds only for a first part of it. */
export function countLeading<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (passes(items[middle] as T)) low = middle + 1
    else high = middle
  }
  return low
}

/** How many of the spans, which are in order, start before an offset. */
export const countBefore = (spans: readonly Pick<Span, 'start'>[], offset: number): number =>
  countLeading(spans, ({ start }) => start < offset)
