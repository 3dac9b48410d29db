// Asciidoctor takes all up to the next white space as part of an address that has no brackets, a citation too.
import { closesFormatting } from './formatting'

const OPEN_ADDRESS = /(?:(?:https?|file|ftp|irc):\/\/|(?<![a-z])(?:link|mailto|xref):)[^\s[\]]*$/
/** The address, and the signs of formatting and the punctuation that Asciidoctor leaves out of it. */
const PARTS = /^([a-z]+:\/\/.*?[^*_`#.,?!):;])((?:[.,?!)]*|\)?[;:])(?:[*_`#]+[.,?!):;]*)?)$/
/** Inside an address, these may be markup, which would end it. */
const MAY_BE_MARKUP = /[*_`#](?![\p{L}\p{N}])|([*_`#])\1|~.*~|[\^<>{"]|\.\.\.|&#/u

/**
 * How to end a bare address in the last word of `text`, so that something can follow without a space.
 * It gives the offset at which `[]` makes the same link, `'space'` where only white space is sure to end the address,
 * and nothing if the word has no such address.
 */
export function endOfBareAddress(text: string, word: string): number | 'space' | undefined {
  const open = word.includes(':') ? OPEN_ADDRESS.exec(word) : null
  if (!open) return undefined
  const [, address, tail = ''] = PARTS.exec(open[0]) ?? []
  if (!address || MAY_BE_MARKUP.test(address)) return 'space'
  const end = text.length - tail.length
  const marks = /[*_`#]+/.exec(tail)
  if (marks && !closesFormatting(text, end + marks.index)) return 'space'
  const isLinked = marks ? /(?:^|[()[\];*_`#])$/ : /(?:^|[()[\];])$/
  return isLinked.test(word.slice(0, open.index)) ? end : 'space'
}
