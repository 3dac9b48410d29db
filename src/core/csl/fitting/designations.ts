// Patents, standards and RFCs are known by their kind and number, as in "U.S. Patent 123", so every style prints both.
import { type CslNode, elements } from '../../model/csl-node'
import type { Particulars } from '../../model/entry'
import { printsOnce, printWithin } from './placing'
import { variablesOf } from './printed-nodes'
import { rewritten, type StyleChange } from './rewrite'
import { textIn, type WorkFitting } from './work-fitting'

const NAMES_PATENT = /\bpat(?:ent|\.)|brevet/i
const NAMES_STANDARD = /\b(?:std|standard|norm)/i

const saysPatent = ({ attrs }: CslNode): boolean =>
  NAMES_PATENT.test([attrs.term, attrs.value, attrs.prefix, attrs.suffix].join(' '))

/** IEEE's style has no full stop after a patent. */
export const closePatents: StyleChange = (style) =>
  rewritten(style, (node) => {
    const [first] = node.attrs.type === 'patent' ? elements(node) : []
    if (first?.name === 'group') first.attrs.suffix ??= '.'
    return node
  })

function namePatent(fitting: WorkFitting): void {
  const { item, layouts, language } = fitting
  if (fitting.family.informalType) fitting.changes.add(closePatents)
  const isNamed = layouts.printedInEntry(item).some(saysPatent) || NAMES_PATENT.test(String(item.number))
  if (!isNamed && language === 'en') item.genre ??= 'Patent'
}

function nameStandard(fitting: WorkFitting): void {
  const { item, family, language } = fitting
  const [number, body] = [textIn(item, 'number'), textIn(item, 'publisher')]
  if (number && !NAMES_STANDARD.test(number) && language === 'en') item.genre ??= family.genres?.standard ?? 'Standard'
  if (!family.namesStandardByBody) return
  const revision = item.version && `Rev. ${item.version}`
  const namesBody = number?.split(/[\s/-]/).includes(body ?? '') || number?.startsWith(`${body} `)
  const designation = [namesBody ? '' : body, item.genre, number].filter(Boolean).join(' ')
  // The style would put a full stop and then a comma after the place.
  const genre = [designation, revision, item['publisher-place']].filter(Boolean).join(', ')
  Object.assign(item, {
    type: 'standard',
    genre,
    number: undefined,
    publisher: undefined,
    'publisher-place': undefined,
  })
}

/** As in "Standard No. 612". With nothing of the style's own between them, the two may stand apart or be parted by a comma. */
function labelsNumberAfterGenre({ item, layouts }: WorkFitting): boolean {
  const printed = layouts.printedInEntry(item)
  const [genre = -1, number = -1] = ['genre', 'number'].map((name) =>
    printed.findIndex((node) => variablesOf(node).includes(name)),
  )
  return genre >= 0 && number === genre + 2 && variablesOf(printed[genre + 1] as CslNode).length === 0
}

/** With no "No." or the like before it, a number's place can hold words. */
function printsBareNumber({ item, layouts }: WorkFitting): boolean {
  const printed = layouts.printedInEntry({ ...item, number: '1' })
  const at = printed.findIndex((node) => variablesOf(node).includes('number'))
  return at > 0 && !printed[at]?.attrs.prefix && variablesOf(printed[at - 1] as CslNode).length > 0
}

function printKindAndNumber(fitting: WorkFitting): void {
  const { item, layouts } = fitting
  const [genre, number] = [textIn(item, 'genre'), textIn(item, 'number')]
  // A style with a word of its own for a patent would say it twice.
  const isNamed = item.type === 'patent' && layouts.printedInEntry(item).some(saysPatent)
  const isWellPrinted = number
    ? printsOnce(fitting, 'number') && (!genre || isNamed || labelsNumberAfterGenre(fitting))
    : !genre || isNamed || printsOnce(fitting, 'genre')
  if (isWellPrinted) return
  Object.assign(item, { genre: undefined, number: undefined })
  const designation = [genre && number?.startsWith(genre) ? '' : genre, number].filter(Boolean).join(' ')
  const places = number ? ['genre', 'number'] : ['medium', ...(printsBareNumber(fitting) ? ['number'] : [])]
  printWithin(fitting, designation, [...places, 'publisher', 'container-title'], 'before')
}

export function fitDesignation(fitting: WorkFitting, particulars: Particulars | undefined): void {
  const { item, family } = fitting
  // CSL data is left to the style, but for the default style's gaps.
  if (!particulars?.isKnownByNumber && !family.namesStandardByBody) return
  if (item.type === 'patent') namePatent(fitting)
  else if (particulars?.isStandard || item.type === 'standard') nameStandard(fitting)
  else if (!particulars?.isKnownByNumber) return
  printKindAndNumber(fitting)
}
