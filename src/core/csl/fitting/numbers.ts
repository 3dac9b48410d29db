// citeproc reads number fields with a parser of its own, which knows no tags and takes every hyphen for a range.
import type { CslNode } from '../../model/csl-node'
import { seal } from '../../model/markers'
import { isNumeric } from '../evaluation/conditions'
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

function printsWordForEdition({ name, attrs }: CslNode): boolean {
  const isTerm = (name === 'label' ? attrs.variable : attrs.term) === 'edition'
  return isTerm || (attrs.variable === 'edition' && /\p{L}{2}/u.test(attrs.suffix ?? ''))
}

/** As in "2. ed.", where a word would read "Second. ed.". */
const countsOnNumber = ({ attrs }: CslNode): boolean => attrs.variable === 'edition' && /^\./.test(attrs.suffix ?? '')

/** BibTeX's styles add the word "edition" to any value. Most CSL styles add it to a number alone. */
export function fitEdition({ item, layouts, language }: WorkFitting): void {
  const typed = textIn(item, 'edition')
  if (!typed || /^\d+$/.test(typed)) return
  const bare = typed.replace(WORD_FOR_EDITION, '')
  const ordinal = ORDINALS.indexOf(bare.toLowerCase()) + 1
  const printed = layouts.printedInEntry(item)
  if (printed.some(printsWordForEdition)) {
    item.edition = ordinal && (language !== 'en' || printed.some(countsOnNumber)) ? `${ordinal}` : bare
  } else if (bare === typed) {
    const number = ordinal || Number(/^(\d+)\.$/.exec(typed)?.[1])
    if (number) item.edition = `${number}`
    else if (language === 'en' && !isNumeric(typed) && QUALIFIER.test(typed)) item.edition = `${typed} ed.`
  }
}
