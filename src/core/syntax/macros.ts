import { MACRO_NAMES, type MacroName } from '../model/citation'
import { LATEX_NAME, ourName, WITHOUT_KIN } from './latex-names'
import { STARRED_NAME } from './other-gem'

export interface Macro {
  name: MacroName
  /** It differs from `name` for a command of LaTeX's, such as `textcite`. */
  typedName: string
  /** The words between the colon and the bracket. */
  pretext: string
  /** What stands between the first bracket and the last, on one line. For `cite:[a]+[b]`, that is `a]+[b`. */
  body: string
  /** Where it starts, which for an escaped macro is at its backslash. */
  start: number
  end: number
  escaped: boolean
}

/** A pattern for a macro's name. */
export const NAME = `(?:${STARRED_NAME}|${MACRO_NAMES.join('|')}|${LATEX_NAME})`
const ANY_NAME = new RegExp(String.raw`${NAME}\\?:|(?:${WITHOUT_KIN.map(([names]) => names).join('|')}):\S`)
// A pair of brackets may hold one level of others, as in `para [5]`, which the other gem closes with `&rsqb;`.
const BRACKETS = String.raw`\[(?:[^[\]]|\[[^[\]]*?(?:\]|&rsqb;))+\]`
/** A pattern for all brackets of a macro, as in `[a]+[b]`. */
export const BRACKET_GROUPS = String.raw`${BRACKETS}(?:\+[\w-]{0,100}${BRACKETS})*`
// The bound on the pretext keeps a search linear.
const MACRO = new RegExp(String.raw`\\?(${NAME}):((?![\s:])(?:(?!${NAME}:)[^[\]]){1,200})?(${BRACKET_GROUPS})`, 'g')
/** Scripts in which a word may directly precede a macro. */
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]$/u

/** A quick test that holds for every text with a macro, or with a name that was meant as one. */
export function mayHoldMacro(text: string): boolean {
  // The first test spares most texts the long pattern.
  return /[Cc]ite|bibitem/.test(text) && ANY_NAME.test(text)
}

/** Words such as `excite:` and addresses that hold `cite:` only look like the start of a pretext. */
function isProse(text: string, start: number): boolean {
  const before = text.slice(Math.max(0, start - 300), start)
  const word = before.slice(before.search(/[^\s[\]]*$/))
  return (/\p{L}$/u.test(word) && !UNSPACED.test(word)) || word.includes('://')
}

export function findMacros(text: string): Macro[] {
  const macros: Macro[] = []
  // `matchAll` would copy the long pattern for each text.
  for (let match = MACRO.exec(text); match; match = MACRO.exec(text)) {
    const [whole, typedName = '', pretext = '', brackets = ''] = match
    const name = ourName(typedName)
    // Inside a footnote or link text, people escape the closing bracket.
    const body = brackets.slice(1, -1).replace(/\\$/, '').replace(/\s+/g, ' ').trim()
    const takesPretext = name !== 'nocite' && name !== 'bibitem'
    if (!body || (pretext && (!takesPretext || isProse(text, match.index)))) continue
    const start = match.index
    const escaped = whole[0] === '\\'
    macros.push({ name, typedName, pretext: pretext.trim(), body, start, end: start + whole.length, escaped })
  }
  return macros
}

/** Where a macro's pretext stands in the text in which the macro was found. */
export function pretextRange(text: string, { start, pretext }: Macro): [start: number, end: number] {
  const from = text.indexOf(':', start) + 1
  return [from, from + pretext.length]
}
