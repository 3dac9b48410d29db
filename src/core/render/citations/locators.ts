import { DEFAULT_LOCALE } from '../../csl/styles/locale'
import type { Style } from '../../csl/styles/style'
import { child, elements, textOf } from '../../model/csl-node'
import { withoutMarkers } from '../../model/markers'

/** A place in a work. Without a label it prints as it is. */
export interface Locator {
  label?: string
  value: string
}

const LABELS = new Set(
  `act appendix article-locator book canon chapter column elocation equation figure folio issue line note opus page
  paragraph part rule scene section sub-verbo supplement table timestamp title-locator verse version volume`.split(
    /\s+/,
  ),
)

const OTHER_ENGLISH = { ch: 'chapter', eqn: 'equation', par: 'paragraph', pg: 'page', sect: 'section', tab: 'table' }

const ROMAN = /^(?=[ivxlc])c{0,3}(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})$/i
const SEPARATOR = /\s*(?:[-–,&]|\band\b)\s*/

function isPageNumber(part: string): boolean {
  return /^[a-z]?\d+(?:\.\d+)*(?:[a-z]|\s?ff?\.?)?$/i.test(part) || ROMAN.test(part)
}

function isNumberAfterLabel(part: string): boolean {
  return (/\d/.test(part) && !/\s/.test(part)) || /^\p{Lu}$/u.test(part) || isPageNumber(part)
}

const normalised = (label: string): string => label.toLowerCase().replace(/[.\s]/g, '')

const labelTables = new Map<string, Map<string, string>>()

/** Every way to write a label, in English and in the locale, which wins. */
function labelsIn({ locale, catalogue }: Style): Map<string, string> {
  const known = labelTables.get(locale)
  if (known) return known
  const table = new Map([...Object.entries(OTHER_ENGLISH), ...[...LABELS].map((label) => [label, label] as const)])
  for (const tag of new Set([DEFAULT_LOCALE, locale])) {
    const terms = elements(child(catalogue.findLocale(tag), 'terms')).filter(({ attrs }) =>
      LABELS.has(attrs.name ?? ''),
    )
    // Where two terms share an abbreviation, the page is what people mean.
    terms.sort((a, b) => Number(a.attrs.name === 'page') - Number(b.attrs.name === 'page'))
    for (const term of terms) {
      for (const form of [term, ...elements(term)]) table.set(normalised(textOf(form)), term.attrs.name as string)
    }
  }
  table.delete('')
  labelTables.set(locale, table)
  return table
}

export function parseLocator(typed: string, style: Style): Locator {
  const text = withoutMarkers(typed)
  const dashed = (value: string): string => value.replace(/\s*(?:-+|[–—])\s*/g, '–')
  if (text.length > 200 || /[<>]/.test(text)) return { value: text }
  if (dashed(text).split(SEPARATOR).every(isPageNumber)) return { label: 'page', value: dashed(text) }
  for (let end = Math.min(text.length - 1, 30); end > 0; end--) {
    if (/\p{L}\p{L}/u.test(text.slice(end - 1, end + 1))) continue
    const label = labelsIn(style).get(normalised(text.slice(0, end)))
    const value = text.slice(end).trim()
    if (label === 'sub-verbo') return { label, value }
    if (label && dashed(value).split(SEPARATOR).every(isNumberAfterLabel)) return { label, value: dashed(value) }
  }
  return { value: text.replace(/(?<=\d)--(?=\d)/g, '–') }
}

/** A locator with its short label, for citations that we print without the style's layout. */
export function labelled(
  { label, value }: Locator,
  term: (name: string, form: string, plural: boolean) => string,
): string {
  const word = label && term(label, 'short', /[–,&]|\band\b/.test(value))
  return word ? `${word}\u00a0${value}` : value
}
