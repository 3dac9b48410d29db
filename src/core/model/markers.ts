// Every marker character of the package. They are Unicode noncharacters, which are reserved for a program's inner use,
// and are removed from a library as it is read.
//
// citeproc takes and gives strings. It reads tags in fields, changes case and curls quotes, and knows neither links nor
// code. Markers carry through it what it must not touch.

const LESS_THAN = '\ufdd0'
const GREATER_THAN = '\ufdd1'
export const LINK_START = '\ufdd2'
export const LINK_END = '\ufdd3'
export const CODE_START = '\ufdd4'
export const CODE_END = '\ufdd5'
/** The name that ends a list of names for BibTeX's `and others`, as `{ literal: OTHERS }`. */
export const OTHERS = '\ufdd6'
/** Formatting, a cite or a part in citeproc's output: SPAN_START, a name, SPAN_NAME_END, the text, SPAN_END. */
export const SPAN_START = '\ufdd7'
export const SPAN_NAME_END = '\ufdd8'
export const SPAN_END = '\ufdd9'
/** Brackets the number of a citation or list on a site's page, until all pages are there and it can be printed. */
export const PENDING = '\ufddd'
/** Holds a place in a string. The code that writes one also fills or removes it. */
export const PLACEHOLDER = '\ufdde'
/** Stands, in a copy of a text that is only searched, for a character that the search must not see. */
export const HIDDEN = '\ufddf'
/** Sixteen characters from here on are the hexadecimal digits of sealed text. */
const SEALED_ZERO = 0xfde0

// These are ordinary characters, since citeproc or Asciidoctor has to take them for what they are.
/** A field's final full stop, which gives way to a mark of the style's. A control character, since sorting ignores those. */
export const SOFT_STOP = '\u0002'
/** White space, which the body of a macro ignores. It brackets a number in BLANK_DIGITS, by which `expand` finds a macro's source. */
export const BLANK_EDGE = '\ufeff'
export const BLANK_DIGITS = '\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009'

/** Character classes, for use inside a pattern. */
const ANY_MARKER = '[\\ufdd0-\\ufdef]'
export const SEALED_DIGIT = '[\\ufde0-\\ufdef]'

const MARKER = new RegExp(ANY_MARKER)
const MARKERS = new RegExp(ANY_MARKER, 'g')
const SEALED_TEXT = new RegExp(`${SEALED_DIGIT}+`, 'g')

export const hasMarkers = (text: string): boolean => MARKER.test(text)
export const withoutMarkers = (text: string): string => text.replace(MARKERS, '')

/** Text in which citeproc will find no tag. */
export function shieldText(text: string): string {
  return text.replaceAll('<', LESS_THAN).replaceAll('>', GREATER_THAN)
}

export function unshieldText(text: string): string {
  return text.replaceAll(LESS_THAN, '<').replaceAll(GREATER_THAN, '>')
}

const encoder = new TextEncoder()
const decoder = new TextDecoder('utf-8', { ignoreBOM: true })

/** Text that comes out of citeproc exactly as it went in. */
export function seal(text: string): string {
  let sealed = ''
  for (const byte of encoder.encode(text)) {
    sealed += String.fromCharCode(SEALED_ZERO + (byte >> 4), SEALED_ZERO + (byte & 15))
  }
  return sealed
}

export function unseal(text: string): string {
  return text.replace(SEALED_TEXT, (sealed) => {
    const bytes = new Uint8Array(sealed.length >> 1)
    const digit = (at: number): number => sealed.charCodeAt(at) - SEALED_ZERO
    for (let index = 0; index < bytes.length; index++) bytes[index] = (digit(2 * index) << 4) + digit(2 * index + 1)
    return decoder.decode(bytes)
  })
}

/** A link inside a field. With no label it shows its address. */
export function link(address: string, label = ''): string {
  return `${LINK_START}${seal(address)}${LINK_START}${label}${LINK_END}`
}
