// A field that ends in a full stop meets the style's own comma, as in “Lakes freeze.,”. PubMed ends every title so.
import { SOFT_STOP } from '../../model/markers'
import { textIn, type WorkFitting } from './work-fitting'

const TITLES = ['title', 'title-short', 'original-title', 'reviewed-title', 'volume-title', 'part-title']
/** These are often abbreviated throughout, as in "Cambridge Univ." or "Proc. Int. Symp.". */
const NAMES_OF_THINGS = [
  'publisher',
  'publisher-place',
  'collection-title',
  'container-title',
  'event-title',
  'event',
  'genre',
]

/** Abbreviations that a title may end in. */
const ABBREVIATIONS = new Set(
  `al approx assn assoc aufl ave bd bros ca cf co cong corp dept dr ed edn eds esq etc ff fig gen gov ibid inc jr lindl
  linn ltd mr mrs ms mt no nov op ph pp prof pt publ resp rev sen sp spp sr ssp st subsp suppl trans univ usw var viz
  vol vols vs`.split(/\s+/),
)
/** Endings of whole English words, which abbreviations seldom have. */
const WHOLE_WORD = /\p{L}{3}(?:[aey]|ss|ing|ion|ions|ings|ers|ies|oks)$|\p{L}{4}(?:er|ed|ent)$|^\p{Ll}{8}|^\p{Lu}{3,}$/u

const FINAL_STOP = /\.((?:<\/\w+>)*)$/

/** Several words with no other full stop among them are spelt out, unless they end in a state such as "Calif.". */
const isSpeltOut = (text: string, variable: string): boolean =>
  TITLES.includes(variable) ||
  (variable !== 'publisher-place' && !/(?<!\bSt)\./.test(text) && text.split(' ').length > 3)

function isAbbreviation(text: string, variable: string): boolean {
  const word = /[\p{L}\p{M}.]*$/u.exec(text.slice(-60).replace(/<[^<>]*>/g, ''))?.[0] ?? ''
  // Initials, "U.S." and an ellipsis.
  if (word.length === 1 || word.includes('.') || text.endsWith('. ')) return true
  if (ABBREVIATIONS.has(word.toLowerCase())) return true
  return !isSpeltOut(text, variable) && word !== '' && !WHOLE_WORD.test(word)
}

/** `readOutput` prints such a stop only where no mark of the style's follows it. */
export function softenFinalFullStops({ item }: WorkFitting): void {
  const isPeriodical = /^(?:article|review|periodical)/.test(item.type)
  for (const variable of [...TITLES, ...NAMES_OF_THINGS]) {
    const text = textIn(item, variable)
    const stop = text && /[.>]$/.test(text) ? FINAL_STOP.exec(text) : null
    if (!stop || (isPeriodical && variable === 'container-title')) continue
    const before = stop.input.slice(0, stop.index)
    if (before && !isAbbreviation(before, variable)) item[variable] = before + SOFT_STOP + stop[1]
  }
}
