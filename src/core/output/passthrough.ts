/** AsciiDoc that gives `markup` as it is, whatever stands around it. */
export function passthrough(markup: string): string {
  let end = markup.length
  // A backslash cannot end a passthrough, and means nothing after one.
  while (markup[end - 1] === '\\') end--
  // A stray ++ or $$ earlier in the paragraph must find no partner in here.
  const whole = markup.slice(0, end)
  const pieces = /\+\+|\$\$/.test(whole) ? whole.split(/(?<=\+)(?=\+)|(?<=\$)(?=\$)/) : [whole]
  return pieces.map((piece) => piece && `pass:[${piece.replaceAll(']', '\\]')}]`).join('') + markup.slice(end)
}

/** The starts of formatting, of replacements, of macros and of tags. */
const ACTIVE = /[*_`#^~<\\]|\((?=(?:C|R|TM)\))|-(?=[->])|=(?=>)|\.(?=\.\.)|&(?=#?\w+;)|:(?=\S*\[)|\+$/g

/** Text for a place that knows no passthrough, such as what a cross reference prints. */
export function inertText(text: string): string {
  return text.replace(ACTIVE, (character) => `&#${character.charCodeAt(0)};`)
}
