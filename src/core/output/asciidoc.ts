// Plain AsciiDoc that any processor reads. Character references escape, since they hold in every context.
import type { Formatting } from '../model/rich-text'
import type { Dialect } from './write'
import { attributeText } from './xml'

// Markup, the starts of macros and replacements, and what would end a term, a cell or an attribute.
const SPECIAL = /[*_`#^~+[\]{}<>&\\|$'"=@]|-(?=-)|\.(?=\.\.)|\((?=\(|(?:C|R|TM)\))|\)(?=\))|:(?=[:/])|;(?=;)/g

const reference = (character: string): string => `&#${character.charCodeAt(0)};`

function escapeAsciiDoc(text: string): string {
  // On its own between spaces, an ampersand starts nothing.
  return text.replace(SPECIAL, (character, at: number) =>
    character === '&' && text[at + 1] === ' ' ? '&' : reference(character),
  )
}

/** AsciiDoc that is converted on its own, whatever the substitutions of the text around it. */
export const shielded = (markup: string): string => `pass:n[${markup.replaceAll(']', '\\]')}]`

const ROLES: Partial<Record<Formatting, string>> = {
  smallcaps: 'smallcaps',
  underline: 'underline',
  links: 'bibtex-links',
}
const MARKS: Partial<Record<Formatting, string>> = { emphasis: '__', strong: '**', highlight: '**', code: '``' }

/** Marks of one kind cannot nest, so the inner ones count. */
function role(name: string, inner: string): string {
  return inner.includes('##') ? inner : `[.${name}]##${inner}##`
}

function format(kind: Formatting, inner: string): string {
  if (kind === 'superscript' || kind === 'subscript') {
    const mark = kind === 'superscript' ? '^' : '~'
    return inner.includes(mark) ? inner : mark + inner.replace(/\s/g, reference) + mark
  }
  const [mark, name] = [MARKS[kind], ROLES[kind]]
  if (mark) return inner.includes(mark) ? inner : mark + inner + mark
  return name ? role(name, inner) : inner
}

/** A colon after the host could make a macro of the address's end and the link's brackets, as in `/pass:[…]`. */
const PLAIN_ADDRESS = /^(?:\w+:\/\/[\w.-]+(?::\d+)?)?[\w/.-]*$/
/** After a bracket, and inside a pair of signs that could close a passthrough. */
const PIECE_ENDS = /(?<=[[\]])|(?<=\+)(?=\+)|(?<=\$)(?=\$)/

/** An address in the simplest form that Asciidoctor passes on unchanged. */
function linkTarget(address: string): string {
  if (PLAIN_ADDRESS.test(address) && !/__|--|\.\.\.|\b_|_\b/.test(address)) return address
  if (!/[[\]]|^\+|\+$|\+\+|\$\$/.test(address)) return `++${address}++`
  const pieces = address.split(PIECE_ENDS)
  return pieces.map((piece) => `pass:c[${piece.replace(']', '\\]')}]`).join('')
}

export const asciidoc: Dialect = {
  text: escapeAsciiDoc,
  format,
  link(address, inner, showsAddress) {
    // Asciidoctor 2.0.18 would take the link's bracket for that of a role in its text.
    return `link:${linkTarget(address)}[${showsAddress ? '' : inner.includes('[.') ? shielded(inner) : inner}]`
  },
  reference({ target, page, id }, inner) {
    if (!target) return inner
    return (id ? `[[${id}]]` : '') + (page ? `xref:${page}#${target}[${inner}]` : `<<${target},${inner}>>`)
  },
  anchor: (id, reftext) => `[[${id}${reftext && `,${escapeAsciiDoc(reftext)}`}]]`,
  role,
}

/**
 * Call it on a whole citation or entry, whose pieces could be read together: a link's brackets before a mark as a role,
 * and a character reference before a semicolon as the end of a term.
 */
export function withPiecesApart(markup: string): string {
  return markup.replace(/(?<!\])\](?=[_*`^~])/g, ']{empty}').replace(/;;(?=\s|$)/g, ';&#59;')
}

/** For an attribute list, where Asciidoctor reads no links and commas separate. */
export const asciidocAttribute: Dialect = {
  ...attributeText,
  text: (text) => escapeAsciiDoc(text).replace(/,|&(?= )/g, reference),
}

/** An id that Asciidoctor's substitutions leave alone. */
export function inertId(id: string): string {
  return id.replace(/([._-])\1+/g, '$1').replace(/([^\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '$1')
}
