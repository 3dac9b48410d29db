// Asciidoctor takes all up to the next white space as part of an address that has no brackets, a citation too.

const OPEN_ADDRESS = /(?:(?:https?|file|ftp|irc):\/\/|(?<![a-z])(?:link|mailto|xref):)[^\s[\]]*$/
/** The address, and the marks and punctuation that Asciidoctor leaves out of it. */
const PARTS = /^([a-z]+:\/\/.*?[^*_`#.,?!):;])((?:[.,?!)]*|\)?[;:])(?:[*_`#]+[.,?!):;]*)?)$/
/** Inside an address, these may be markup, which would end it. */
const MAY_BE_MARKUP = /[*_`#](?![\p{L}\p{N}])|([*_`#])\1|~.*~|[\^<>{"]|\.\.\./u

/** Whether the first of `marks`, which stands at `at`, ends a formatted stretch of the text. */
function closesFormatting(text: string, at: number, marks: string): boolean {
  const mark = `[${marks.charAt(0)}]`
  const isDoubled = marks[0] === marks[1]
  const pair = isDoubled
    ? String.raw`${mark}{2}[\s\S]+?${mark}{2}`
    : String.raw`(?<![\p{L}\p{N};:}\\"'])${mark}\S(?:[\s\S]*?\S)??${mark}(?![\p{L}\p{N}"'])`
  const end = at + (isDoubled ? 2 : 1)
  return [...text.matchAll(new RegExp(pair, 'gu'))].some((match) => match.index + match[0].length === end)
}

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
  if (marks && !closesFormatting(text, end + marks.index, marks[0])) return 'space'
  const isLinked = marks ? /(?:^|[()[\];*_`#])$/ : /(?:^|[()[\];])$/
  return isLinked.test(word.slice(0, open.index)) ? end : 'space'
}
