const LONGEST_COMPARED = 200

/** The candidate that `word` most likely misspells, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  // Loaded here because it allocates a large table, and most runs misspell nothing.
  const { distance }: typeof import('fastest-levenshtein') = require('fastest-levenshtein')
  const wanted = word.toLowerCase().slice(0, LONGEST_COMPARED)
  let best: string | undefined
  let bestDistance = Math.max(2, Math.floor(wanted.length / 3)) + 1
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) >= bestDistance) continue
    const found = distance(wanted, candidate.toLowerCase())
    if (found < bestDistance && found < Math.max(wanted.length, candidate.length)) {
      best = candidate
      bestDistance = found
    }
  }
  return best
}

/** The end of a message: `; did you mean "x"?`, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const found = nearest(word, candidates)
  return found === undefined ? '' : `; did you mean "${found}"?`
}

/** The end of a message about a bad value: the nearest right one, or all of them. */
export function nearestOrAll(word: string, allowed: readonly string[]): string {
  return didYouMean(word, allowed) || `; use ${allowed.slice(0, -1).join(', ')} or ${allowed.at(-1)}`
}
