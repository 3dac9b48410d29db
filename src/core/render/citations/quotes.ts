// citeproc moves a comma into the closing quote before it, but cannot see that one in the author's words follows.
import { DEFAULT_LOCALE, languageOf } from '../../csl/styles/locale'
import type { Style } from '../../csl/styles/style'
import { type CslNode, child, elements } from '../../model/csl-node'
import { withGaps } from '../../model/parts'
import { plainText, type Rich } from '../../model/rich-text'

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
  return withGaps(printed, ({ text, before, after }) => {
    if (after?.role !== 'words' || !text.includes('”,') || !putsPunctuationInQuotes(style)) return text
    const endsItself = /[?!]$/.test(plainText(before?.node.children ?? []))
    return text.replace(/(’?”),/, endsItself ? '$1' : ',$1')
  })
}
