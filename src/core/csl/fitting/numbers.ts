// citeproc reads number fields with a parser of its own, which knows no tags and takes every hyphen for a range.
import { seal } from '../../model/markers'
import { isNumeric } from './printed-nodes'
import { textIn, type WorkFitting } from './work-fitting'

const NUMBER_FIELDS = `chapter-number collection-number edition issue number number-of-pages number-of-volumes page
  part-number printing-number supplement-number volume`.split(/\s+/)

const SHIFTED_DIGITS: Record<string, string> = { sup: '⁰¹²³⁴⁵⁶⁷⁸⁹', sub: '₀₁₂₃₄₅₆₇₈₉' }

/** Raised and lowered digits stay so, or 10³ would read 103. */
function withoutTags(markup: string): string {
  const shifted = (_: string, tag: string, digits: string): string =>
    digits.replace(/\d/g, (digit) => SHIFTED_DIGITS[tag]?.[Number(digit)] as string)
  return markup.replace(/<(su[bp])>(\d+)<\/\1>/g, shifted).replace(/<[^<>]*>/g, '')
}

/** To citeproc, a backslash makes a hyphen part of the number. */
const asOneNumber = (text: string): string => text.replace(/\\?-/g, '\\-')

export function fitNumbers({ item }: WorkFitting): void {
  for (const variable of NUMBER_FIELDS) {
    const markup = textIn(item, variable)
    if (markup?.includes('<')) item[variable] = withoutTags(markup)
  }
  const number = textIn(item, 'number')
  // citeproc would also turn a bar into a comma.
  if (number) item.number = asOneNumber(number).replaceAll('|', seal)
  // A series has numbers such as 800-53, and also double numbers such as 12-13.
  const [inSeries, first, last] = /^(\d+)-(\d+)\w*$/.exec(textIn(item, 'collection-number') ?? '') ?? []
  if (inSeries && Number(last) - Number(first) !== 1) item['collection-number'] = asOneNumber(inSeries)
}

const ORDINALS = `first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth
  fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth`.split(/\s+/)
/** English that is incomplete without the word "edition". */
const QUALIFIER =
  /(?:^|\s)(?:abridged|anniversary|annotated|augmented|corrected|electronic|enlarged|expanded|extended|global|illustrated|international|new|paperback|rev\.|revised|special|student|updated)$/i
const WORD_FOR_EDITION = /\s+(?:edition|edn?\.?|éd\.|édition|aufl\.|auflage)$/i

/** BibTeX's styles add the word "edition" to any value. Most CSL styles add it to a number alone. */
export function fitEdition({ item, layouts, language }: WorkFitting): void {
  const typed = textIn(item, 'edition')
  if (!typed || /^\d+$/.test(typed)) return
  const bare = typed.replace(WORD_FOR_EDITION, '')
  const getsWord = (edition: string): boolean =>
    layouts
      .printedInEntry({ ...item, edition })
      .some(({ name, attrs }) => (name === 'label' ? attrs.variable : attrs.term) === 'edition' || addsWord(attrs))
  if (getsWord(typed)) {
    item.edition = bare
    return
  }
  if (bare !== typed) return
  const number = ORDINALS.indexOf(typed.toLowerCase()) + 1 || Number(/^(\d+)\.$/.exec(typed)?.[1])
  if (number) item.edition = `${number}`
  else if (language === 'en' && !isNumeric(typed) && QUALIFIER.test(typed)) item.edition = `${typed} ed.`
}

function addsWord({ variable, suffix = '' }: Record<string, string>): boolean {
  return variable === 'edition' && /\p{L}{2}/u.test(suffix)
}
