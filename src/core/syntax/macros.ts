import { MACRO_NAMES, type MacroName } from '../model/citation'

export interface Macro {
  name: MacroName
  /** The words between the colon and the bracket. */
  pretext: string
  /** What stands between the brackets, on one line. */
  body: string
  /** Where it starts, which for an escaped macro is at its backslash. */
  start: number
  end: number
  escaped: boolean
}

const NAME = `(?:${MACRO_NAMES.join('|')})`
const ANY_NAME = new RegExp(`${NAME}:`)
// The bound on the pretext keeps a search linear. The body may hold one level of brackets, as in `para [5]`.
const MACRO = new RegExp(
  String.raw`\\?(${NAME}):((?![\s:])(?:(?!${NAME}:)[^[\]]){1,200})?\[((?:[^[\]]|\[[^[\]]*\])+)\]`,
  'g',
)

/** A quick test that holds for every text with a macro. */
export function mayHoldMacro(text: string): boolean {
  return ANY_NAME.test(text)
}

/** Words such as `excite:` and addresses that hold `cite:` only look like the start of a pretext. */
function isProse(text: string, start: number): boolean {
  const before = text.slice(Math.max(0, start - 300), start)
  const word = before.slice(before.search(/[^\s[\]]*$/))
  return /[\p{L}\p{N}]$/u.test(word) || word.includes('://')
}

export function findMacros(text: string): Macro[] {
  const macros: Macro[] = []
  for (const match of text.matchAll(MACRO)) {
    const [whole, name, pretext = '', typed = ''] = match
    // Inside a footnote or link text, people escape the closing bracket.
    const body = typed.replace(/\\$/, '').replace(/\s+/g, ' ').trim()
    const takesPretext = name !== 'nocite' && name !== 'bibitem'
    if (!body || (pretext && (!takesPretext || isProse(text, match.index)))) continue
    const start = match.index
    const escaped = whole.startsWith('\\')
    macros.push({ name: name as MacroName, pretext: pretext.trim(), body, start, end: start + whole.length, escaped })
  }
  return macros
}
