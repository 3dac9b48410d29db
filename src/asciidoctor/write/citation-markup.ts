// A rendered citation as markup for one backend. Nothing here touches the document.
import type { MacroName, RenderedCitation } from '../../core/model/citation'
import { plainText, type Rich } from '../../core/model/rich-text'
import { type Dialect, type WriteOptions, write } from '../../core/output/write'
import { docbook } from '../../core/output/xml'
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

export function citationMarkup(
  name: MacroName,
  { text, raisedAt, note }: RenderedCitation,
  dialect: Dialect,
  options: WriteOptions,
): Replacement {
  const role = name === 'bibitem' || name === 'fullcite' ? 'bibitem' : 'citation'
  const markup = (rich: Rich, { words } = options): string =>
    rich.length ? dialect.role(role, write(rich, dialect, { ...options, words })) : ''
  if (raisedAt === undefined) return { text: markup(text), plain: note && plainText(text), note: note && markup(note) }
  const [lead, number] = [text.slice(0, raisedAt), text.slice(raisedAt)]
  // Where nothing can be raised, a number has to keep its distance from the word before it.
  if (dialect.format('superscript', '1') === '1')
    return { text: markup(lead.length ? [...lead, ' ', ...number] : number) }
  const { words } = options
  const isDocBook = dialect.format('superscript', '1') === docbook.format('superscript', '1')
  return {
    text: markup(lead),
    plain: plainText(lead),
    raised: markup(number, isDocBook && words ? { words: (source) => words(withRoles(source)) } : options),
  }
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
