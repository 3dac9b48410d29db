// The words by which an author says what kind of place a locator is.
import { DEFAULT_LOCALE, languageOf } from '../../csl/styles/locale'
import type { Style } from '../../csl/styles/style'
import { LOCATOR_TERMS, OTHER_LOCATORS } from '../../model/citation'
import { child, elements, textOf } from '../../model/csl-node'
import { oncePer } from '../../model/memo'

/** English abbreviations that CSL's locale lacks, among them those that Better BibTeX writes. */
const ABBREVIATIONS = {
  art: 'article-locator',
  ch: 'chapter',
  eqn: 'equation',
  par: 'paragraph',
  pg: 'page',
  r: 'rule',
  sect: 'section',
  tab: 'table',
  tit: 'title-locator',
  vrs: 'verse',
}

const normalised = (label: string): string => label.toLowerCase().replace(/[.\s]/g, '')

/** Every way to write a label, in English and in the locale, which wins. */
const labelsIn = oncePer(({ locale, catalogue }: Style): Map<string, string> => {
  const table = new Map([...Object.entries(ABBREVIATIONS), ...LOCATOR_TERMS.map((term) => [term, term] as const)])
  for (const tag of new Set([DEFAULT_LOCALE, locale])) {
    const terms = elements(child(catalogue.findLocale(tag), 'terms')).filter(({ attrs }) =>
      LOCATOR_TERMS.includes(attrs.name ?? ''),
    )
    // Where two terms share an abbreviation, the page is what people mean.
    terms.sort((a, b) => Number(a.attrs.name === 'page') - Number(b.attrs.name === 'page'))
    for (const term of terms) {
      for (const form of [term, ...elements(term)]) table.set(normalised(textOf(form)), term.attrs.name as string)
    }
  }
  table.delete('')
  return table
})

/** The CSL term for a typed label such as `chap.`. */
export const termFor = (label: string, style: Style): string | undefined => labelsIn(style).get(normalised(label))

/** For an attribute's name: its CSL term, or for one that CSL lacks, our English word or else the nearest term. */
export function labelFor(attribute: string, { locale }: Style): { term: string } | { word: string } {
  const other = OTHER_LOCATORS.get(attribute)
  if (other?.word && languageOf(locale) === 'en') return { word: other.word }
  return { term: other?.nearest ?? attribute }
}
