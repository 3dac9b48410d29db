import type { Formatting } from '../model/rich-text'
import { type Dialect, WITHOUT_STRUCTURE } from './write'
import { escapeText } from './xml'

/** Where a link cannot be followed, its address is printed after it, unless its text gives the address away. */
function spelledOut(write: (text: string) => string): Dialect['link'] {
  return (address, inner) => {
    const text = write(address)
    return inner.length > 8 && text.endsWith(inner) ? inner : `${inner} (${text})`
  }
}

const ISOLATES = { ltr: '\u2066', rtl: '\u2067', end: '\u2069' }

export const plain: Dialect = {
  ...WITHOUT_STRUCTURE,
  language: ({ direction }, inner) => (direction ? ISOLATES[direction] + inner + ISOLATES.end : inner),
  text: (text) => text,
  format: (_, inner) => inner,
  link: spelledOut((text) => text),
}

/** Every Asciidoctor converter takes text with these three entities, whatever else it understands. */
export const converterText: Dialect = { ...plain, language: undefined, text: escapeText, link: spelledOut(escapeText) }

const ROFF_FONTS: Partial<Record<Formatting, string>> = { emphasis: 'I', strong: 'B', highlight: 'B', code: '(CR' }
// The manpage converter escapes every backslash but one after this character.
const ROFF = '\u001b\\'

export const manpage: Dialect = {
  ...converterText,
  text: (text) => escapeText(text).replaceAll('\u00a0', '&#160;'),
  format(kind, inner) {
    if (kind === 'superscript') return `^${inner}`
    const font = ROFF_FONTS[kind]
    return font ? `${ROFF}f${font}${inner}${ROFF}fP` : inner
  },
}
