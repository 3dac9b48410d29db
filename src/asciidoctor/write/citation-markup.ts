// A rendered citation as markup for one backend. Nothing here touches the document.
import type { MacroName, RenderedCitation } from '../../core/model/citation'
import { isBracketed, raisedAsBracketed } from '../../core/model/cites'
import { plainText, type Rich } from '../../core/model/rich-text'
import { type Dialect, type WriteOptions, write } from '../../core/output/write'
import { attributeText, docbook, html } from '../../core/output/xml'
import type { Written } from '../../core/syntax/placing'

/** Markup for the backend. They print in this order: the text, punctuation that moves, the raised number or note. */
export interface Replacement extends Written {
  /** The text is a token that Asciidoctor leaves alone, and needs no passthrough. */
  isInert?: boolean
}

const ROLES: Record<string, string> = { _: 'emphasis', '*': 'strong', '`': 'literal' }

/** DocBook allows no italics, bold, code or quotation in a superscript, but a phrase with a role. */
const withRoles = (words: string): string =>
  words
    .replace(/"`(.+?)`"/g, '“$1”')
    .replace(/'`(.+?)`'/g, '‘$1’')
    .replace(
      /(?<![\p{L}\p{N}"'\\])([_*`])\1?(\S|\S.*?\S)\1{1,2}(?![\p{L}\p{N}"'])/gu,
      (_, mark: string, inner: string) => `[.${ROLES[mark]}]##${inner.replace(/^_(.*)_$/, '$1')}##`,
    )

export interface MarkupOptions extends WriteOptions {
  /** For a title, which is also shown with its tags stripped. */
  mayLoseTags?: boolean
}

/** A `span` would not do: Antora 3.2 takes a navigation item that starts and ends with one for a single span. */
const hidden = (text: string): string => `<ins hidden="">${text}</ins>`

export function citationMarkup(
  name: MacroName,
  printed: RenderedCitation,
  dialect: Dialect,
  options: MarkupOptions,
): Replacement {
  const { raisedAt, note } = printed
  const role = name === 'bibitem' || name === 'fullcite' ? 'bibitem' : 'citation'
  const markup = (rich: Rich, { words } = options): string =>
    rich.length ? dialect.role(role, write(rich, dialect, { ...options, words })) : ''
  const raisesAs = (other: Dialect): boolean => dialect.format('superscript', '1') === other.format('superscript', '1')
  const isPlain = raisesAs(attributeText)
  const text = isPlain ? raisedAsBracketed(printed) : printed.text
  if (raisedAt === undefined || isPlain)
    return { text: markup(text), plain: note && plainText(text), note: note && markup(note) }
  const [lead, number] = [text.slice(0, raisedAt), text.slice(raisedAt)]
  const { words } = options
  const hasHiddenBrackets = options.mayLoseTags && raisesAs(html) && !isBracketed(number)
  // Assembler makes `[.citation]` of the role, which a bracket must not precede.
  const raised = hasHiddenBrackets
    ? hidden(' ') + dialect.role(role, hidden('[') + write(number, dialect, options) + hidden(']'))
    : markup(number, raisesAs(docbook) && words ? { words: (source) => words(withRoles(source)) } : options)
  return { text: markup(lead), plain: plainText(lead), raised }
}

/** Whether Asciidoctor would print the author's words otherwise than as typed. */
export const hasMarkup = (words: string): boolean =>
  /[*_`#^~+{'&\\[@$]|--|\.\.\.|\(\(|\([CRT]|:\/\/|<[<=-]|[-=]>/.test(words)

/** The author's words as one piece of AsciiDoc, whose marks cannot pair up with any around it. */
export function wordsAsAsciiDoc(words: string, inLink: boolean): string {
  const source = words
    // Rule 12(C) has no copyright.
    .replace(/(?<=[\d)])\((?:C|R|TM)\)/g, '\\$&')
    .replace(/(?<=\p{L})\+\+(?![\p{L}\p{N}])/gu, (pluses) => (words.split('++').length % 2 ? pluses : '{plus}{plus}'))
    .replace(/\\$/, '{backslash}')
  return `pass:c,q,a,r${inLink ? '' : ',m'}[${source.replaceAll(']', '\\]')}]`
}

/** The author's words with their attribute references filled in, and no other markup. */
export function wordsAsText(words: string): string {
  return words && `pass:c,a[${words.replaceAll(']', '\\]')}${words.endsWith('\\') ? '{empty}' : ''}]`
}
