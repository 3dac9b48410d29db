// citeproc moves a comma into the closing quote before it, but cannot see that one in the author's words follows.
import { DEFAULT_LOCALE, languageOf } from '../../csl/styles/locale'
import type { Style } from '../../csl/styles/style'
import { type CslNode, child, elements } from '../../model/csl-node'
import { plainText, type Rich, splitAt } from '../../model/rich-text'

function putsPunctuationInQuotes({ tree, locale, catalogue }: Style): boolean {
  const own = (tag?: string): CslNode[] =>
    elements(tree).filter(({ name, attrs }) => name === 'locale' && attrs['xml:lang'] === tag)
  // In CSL's order of precedence.
  const locales = [
    ...own(locale),
    ...own(languageOf(locale)),
    ...own(),
    catalogue.findLocale(locale),
    catalogue.findLocale(DEFAULT_LOCALE),
  ]
  const options = locales.map((node) => child(node, 'style-options')?.attrs['punctuation-in-quote'])
  return options.find((option) => option !== undefined) === 'true'
}

/** `“River Maps,” on rivers` for `“River Maps”, on rivers`, where the locale wants that. */
export function withCommasInQuotes(printed: Rich, style: Style): Rich {
  const result = [...printed]
  printed.forEach((node, index) => {
    const next = printed[index + 1]
    if (typeof node === 'string' || node.kind !== 'work' || typeof next !== 'string' || !next.startsWith(',')) return
    const text = plainText(node.children)
    const [quotes = ''] = /’?”$/.exec(text) ?? []
    if (!quotes || !putsPunctuationInQuotes(style)) return
    const [title, closing] = splitAt(node.children, text.length - quotes.length)
    result[index] = { ...node, children: [...title, /[?!]$/.test(plainText(title)) ? '' : ',', ...closing] }
    result[index + 1] = next.slice(1)
  })
  return result
}
