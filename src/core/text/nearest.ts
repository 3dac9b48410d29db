import { oncePer } from '../model/memo'

const LONGEST_COMPARED = 200

/** A list of words, ready to be searched many times. */
interface Vocabulary {
  lowered: string[]
  /** For each word, a bit for each of its characters. Several characters share a bit. */
  characters: Int32Array
}

function charactersOf(word: string): number {
  let bits = 0
  for (let at = 0; at < word.length; at++) bits |= 1 << (word.charCodeAt(at) % 31)
  return bits
}

function hasFewerBits(bits: number, limit: number): boolean {
  let rest = bits
  for (let cleared = 1; cleared < limit && rest; cleared++) rest &= rest - 1
  return rest === 0
}

/** A library's keys are searched again for each unknown key. */
const vocabularyOf = oncePer((words: readonly string[]): Vocabulary => {
  const lowered = words.map((word) => word.toLowerCase())
  return { lowered, characters: Int32Array.from(lowered, charactersOf) }
})

/** The candidate that `word` most likely misspells, if any is close. The list must not change afterwards. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  // Loaded here because it allocates a large table, and most runs misspell nothing.
  const { distance }: typeof import('fastest-levenshtein') = require('fastest-levenshtein')
  const vocabulary = vocabularyOf(candidates)
  const wanted = word.toLowerCase().slice(0, LONGEST_COMPARED)
  const own = charactersOf(wanted)
  let best: string | undefined
  let bestDistance = Math.max(2, Math.floor(wanted.length / 3)) + 1
  for (let index = 0; index < candidates.length && bestDistance > 0; index++) {
    // Each character that only one of the words has takes an edit, and so does each by which their lengths differ.
    const other = vocabulary.characters[index] as number
    if (!hasFewerBits(own & ~other, bestDistance) || !hasFewerBits(other & ~own, bestDistance)) continue
    const candidate = vocabulary.lowered[index] as string
    if (Math.abs(candidate.length - wanted.length) >= bestDistance) continue
    const found = distance(wanted, candidate)
    if (found < bestDistance && found < Math.max(wanted.length, candidate.length)) {
      best = candidates[index]
      bestDistance = found
    }
  }
  return best
}

/** The end of a message: `; did you mean "x"?`, or nothing. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const found = nearest(word, candidates)
  return found === undefined ? '' : `; did you mean "${found}"?`
}

/** The end of a message about a bad value: the nearest right one, or all of them. */
export function nearestOrAll(word: string, allowed: readonly string[]): string {
  return didYouMean(word, allowed) || `; use ${allowed.slice(0, -1).join(', ')} or ${allowed.at(-1)}`
}
