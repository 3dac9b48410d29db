import { MACRO_NAMES, type MacroName } from '../model/citation'

export interface Macro {
  name: MacroName
  /** The words between the colon and the bracket. */
  pretext: string
  /** What stands between the first bracket and the last, on one line. For `cite:[a]+[b]`, that is `a]+[b`. */
  body: string
  /** Where it starts, which for an escaped macro is at its backslash. */
  start: number
  end: number
  escaped: boolean
}

/** A pattern for a macro's name. The gem asciidoctor-bibliography lets a star follow some, as natbib does. */
export const NAME = String.raw`(?:cite(?:p|t|alp|alt|author)\*|${MACRO_NAMES.join('|')})`
const ANY_NAME = new RegExp(`${NAME}:`)
// A pair of brackets may hold one level of others, as in `para [5]`, which the other gem closes with `&rsqb;`.
const BRACKETS = String.raw`\[(?:[^[\]]|\[[^[\]]*?(?:\]|&rsqb;))+\]`
// The bound on the pretext keeps a search linear.
const MACRO = new RegExp(
  String.raw`\\?(${NAME}):((?![\s:])(?:(?!${NAME}:)[^[\]]){1,200})?(${BRACKETS}(?:\+[\w-]{0,100}${BRACKETS})*)`,
  'g',
)
/** Scripts in which a word may directly precede a macro. */
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]$/u

/** A quick test that holds for every text with a macro. */
export function mayHoldMacro(text: string): boolean {
  return ANY_NAME.test(text)
}

/** Words such as `excite:` and addresses that hold `cite:` only look like the start of a pretext. */
function isProse(text: string, start: number): boolean {
  const before = text.slice(Math.max(0, start - 300), start)
  const word = before.slice(before.search(/[^\s[\]]*$/))
  return (/\p{L}$/u.test(word) && !UNSPACED.test(word)) || word.includes('://')
}

export function findMacros(text: string): Macro[] {
  const macros: Macro[] = []
  for (const match of text.matchAll(MACRO)) {
    const [whole, typedName = '', pretext = '', brackets = ''] = match
    const name = typedName.replace('*', '') as MacroName
    // Inside a footnote or link text, people escape the closing bracket.
    const body = brackets.slice(1, -1).replace(/\\$/, '').replace(/\s+/g, ' ').trim()
    const takesPretext = name !== 'nocite' && name !== 'bibitem'
    if (!body || (pretext && (!takesPretext || isProse(text, match.index)))) continue
    const start = match.index
    macros.push({ name, pretext: pretext.trim(), body, start, end: start + whole.length, escaped: whole[0] === '\\' })
  }
  return macros
}

/** Where a macro's pretext stands in the text in which the macro was found. */
export function pretextRange(text: string, { start, pretext }: Macro): [start: number, end: number] {
  const from = text.indexOf(':', start) + 1
  return [from, from + pretext.length]
}
