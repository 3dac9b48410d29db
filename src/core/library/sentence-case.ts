import { NO_CASE, NO_DECOR, SMALL_CAPS } from '../model/field-markup'
import { CODE_END, CODE_START, HIDDEN, LINK_END, LINK_START, SEALED_DIGIT } from '../model/markers'
import { properNameLength } from './base/proper-names'
import { wordSet } from './base/tables'

/** Words that Title Case may leave small, so they do not tell how a title is written. */
const MINOR_WORDS =
  wordSet(`a an the and but or nor for so yet as at by in of off on out per to up via vs v versus about
  above across after against along amid among around before behind below beneath beside between beyond despite down during
  except from inside into like near onto over past since than through throughout toward towards under until upon with
  within without is are be was were it its that if not we you your our their can do does has have using based
  all any both each less more most other some such this these those her his them they
  how what when where whether which while who whom whose why been had may should will
  al de del der des di du et la le van von`)
/** Words that a letter names one of, as in "Vitamin A". */
const LETTERED = wordSet(`annex appendix category class exhibit factor figure form grade group hepatitis influenza level
  model option part phase plan protein section series table type vitamin volume`)
/** Words that are names only before a number or a letter: "Part 3", "March 2001". */
const NAME_BEFORE_NUMBER = wordSet('Annex Appendix Book Chapter Part Volume March May August')
/** Fewer capitals than this beside a small word are more likely names in a title in sentence case. */
const CAPITALS_FOR_A_SLIP = 4
/** In words. */
const LONGEST_NAME = 5
/** Italics mark a species or another work's title, whose capitals are their own. */
const KEEPS_CASE = new Set([NO_CASE, NO_DECOR, SMALL_CAPS, '<i>', '<sup>', '<sub>', CODE_START])
const LINK_ADDRESS = `${LINK_START}${SEALED_DIGIT}*${LINK_START}`
const NOT_TEXT = new RegExp(`(<[^<>]*>|${LINK_ADDRESS}|[${CODE_START}${CODE_END}${LINK_END}]|${SEALED_DIGIT}+)`)
const SEALED = new RegExp(`^${SEALED_DIGIT}`)
/** With the stops inside "Node.js" and "U.S", and the signs after "C++". */
const WORD = new RegExp(`[\\p{L}\\p{M}\\p{N}${HIDDEN}]+(?:['’.&_][\\p{L}\\p{M}\\p{N}${HIDDEN}]+)*[+#]*`, 'gu')
const STARTS_SENTENCE = /[:?!—“‘]|\s["'–-]|\.[^\w.]*\s/
const ABBREVIATION = /^(\p{L}|vs|no|vol|etc|al|\p{L}+(\.\p{L})+)$/iu

interface Word {
  text: string
  /** Its place in the markup. */
  at: number
  /** What stands between it and the word before. */
  gap: string
}

/** An English title in Title Case as sentence case. A title that is in sentence case already comes back as it is. */
export function sentenceCase(markup: string): string {
  const words = wordsOf(markup)
  let nameEnd = 0
  const changes = words.map((word, index) => {
    const before = words[index - 1]
    nameEnd = Math.max(nameEnd, index + nameLength(words.slice(index, index + LONGEST_NAME)))
    return (
      before !== undefined &&
      index >= nameEnd &&
      !startsSentence(word, before) &&
      takesSmallLetter(word, before, words[index + 1])
    )
  })
  if (!isTitleCase(words, changes)) return markup
  const letters = markup.split('')
  for (const { at, text } of words.filter((_, index) => changes[index])) letters[at] = text.charAt(0).toLowerCase()
  return letters.join('')
}

/** A small word among many capitals is a slip. Capitals that all stand in one row may be a name, and prove nothing. */
function isTitleCase(words: Word[], hasCapital: boolean[]): boolean {
  const small = words.filter((word, index) => index > 0 && showsSentenceCase(word)).length
  const rows = hasCapital.filter((has, index) => has && !hasCapital[index - 1]).length
  return small === 0 || (rows > 1 && hasCapital.filter(Boolean).length >= small * CAPITALS_FOR_A_SLIP)
}

/** The words that a reader sees. Each character whose case is protected is `HIDDEN`. */
function wordsOf(markup: string): Word[] {
  const places: number[] = []
  const open: boolean[] = []
  let [visible, at, protections] = ['', 0, 0]
  markup.split(NOT_TEXT).forEach((part, index) => {
    const isSealed = index % 2 === 1 && SEALED.test(part)
    if (index % 2 === 0 || isSealed) {
      visible += protections > 0 || isSealed ? part.replace(/[^\s:?!]/g, HIDDEN) : part
      for (let offset = 0; offset < part.length; offset++) places.push(at + offset)
    } else if (part.startsWith('</') || part === CODE_END) protections -= Number(open.pop() ?? false)
    else if (!part.startsWith(LINK_START) && part !== LINK_END) {
      open.push(KEEPS_CASE.has(part))
      protections += Number(open.at(-1))
    }
    at += part.length
  })
  let end = 0
  return [...visible.matchAll(WORD)].map(({ 0: text, index }) => {
    const gap = visible.slice(end, index)
    end = index + text.length
    return { text, at: places[index] as number, gap }
  })
}

/** The second part of "Real-time" is small in many a Title Case, and so are the first of "k-Means" and a hashtag. */
function showsSentenceCase({ text, gap }: Word): boolean {
  return /^\p{Ll}{3,}(['’]s)?$/u.test(text) && !MINOR_WORDS.has(text) && !/^[-‐‑–]$|[#@]$/.test(gap)
}

function nameLength(words: Word[]): number {
  const [first = '', second = ''] = words.map(({ text }) => text)
  const isNumbered = NAME_BEFORE_NUMBER.has(first) && words[1]?.gap.trim() === '' && /^(\d+|[IVX]+|[A-Z])$/.test(second)
  return isNumbered ? 1 : properNameLength(words.map(({ text }) => text))
}

function startsSentence({ gap }: Word, before: Word): boolean {
  return STARTS_SENTENCE.test(ABBREVIATION.test(before.text) ? gap.replace(/^\./, '') : gap)
}

function takesSmallLetter({ text, gap }: Word, before: Word, after: Word | undefined): boolean {
  if (text !== 'A') return /^\p{Lu}[\p{Ll}\p{M}]+(['’]\p{Ll}+)?$/u.test(text)
  // Only the article: not a letter that names something, nor an initial.
  const precedesNoun = after?.gap === ' ' && !MINOR_WORDS.has(after.text.toLowerCase())
  return precedesNoun && gap.endsWith(' ') && !LETTERED.has(before.text.toLowerCase())
}
