// Where macros and their keys stand in source text. Messages, `expand` and the language server all ask here.
// Only a parse knows which of them are citations, and which stand in a listing or a comment.
import { countBefore, type Span } from '../model/span'
import { matchAt } from '../text/match-at'
import { BRACKET_GROUPS, NAME } from './macros'
import { parseCites, type TypedCite } from './typed-cites'

export type KeySpan = Span & Pick<TypedCite, 'key'>

/** In a DSV table, the colon has a backslash. */
export const MACRO_START = String.raw`${NAME}\\?:`
const STARTS = new RegExp(MACRO_START, 'g')
const AFTER_START = new RegExp(String.raw`(?:(?!${MACRO_START})[^[\]]){0,2000}${BRACKET_GROUPS}`, 'y')
/** Lines that may stand within a macro and are no part of it. */
const NO_TEXT = /^(?:\/\/|(?:ifn?def|ifeval|endif)::).*/gm

export class MacroSpans {
  /** In order. One whose brackets do not pair up is empty. */
  readonly all: readonly Span[]

  constructor(readonly text: string) {
    this.all = Array.from(text.matchAll(STARTS), ({ 0: name, index: start }) => {
      const rest = matchAt(AFTER_START, text, start + name.length)
      return { start, end: rest ? rest.index + rest[0].length : start }
    })
  }

  /** The innermost macro that an offset is in or at the edge of. */
  at(offset: number): Span | undefined {
    for (let index = countBefore(this.all, offset + 1) - 1; index >= 0; index--) {
      const macro = this.all[index] as Span
      if (offset <= macro.end && macro.start < macro.end) return macro
    }
    return undefined
  }

  /** A key that `isKey` knows wins over reading its parentheses as a locator. */
  keysOf({ start, end }: Span, isKey?: (key: string) => boolean): KeySpan[] {
    const from = this.text.indexOf('[', start) + 1
    const typed = this.text.slice(from - 1, end - 1).replace(NO_TEXT, (line) => ' '.repeat(line.length))
    return parseCites(typed.slice(1).replace(/\\$/, ''), isKey).map(({ key, start, end }) => {
      // A key may stand in a passthrough, as in `cite:[+a_b_+]`.
      const signs = /^(\+{1,3}|\$\$).+\1$/.exec(key)?.[1]?.length ?? 0
      return { key: key.slice(signs, key.length - signs), start: from + start + signs, end: from + end - signs }
    })
  }
}
