// What a reader needs to find a work is printed in every style, where the style has a place or else beside the publisher.
import type { Particulars } from '../../model/entry'
import { unseal } from '../../model/markers'
import { losesNothing, printWithin } from './placing'
import { variablesOf } from './printed-nodes'
import { prints, textIn, type WorkFitting } from './work-fitting'

/** A reporter's name means nothing apart from its volume and page. */
const CITATION = ['volume', 'container-title', 'page']

/** A style that is made for cases prints the parts of "12 F.3d 456" in a row. Any other would scatter and label them. */
function splitCitation({ item, layouts }: WorkFitting): void {
  const [, volume, reporter, page] = /^(\d+) (.+) ([\d_]+)$/.exec(textIn(item, 'container-title') ?? '') ?? []
  if (!reporter || item.volume || item.page) return
  const parts = { volume, 'container-title': reporter, page }
  const printed = layouts.printedInEntry({ ...item, ...parts, 'page-first': page }).map((node) => variablesOf(node)[0])
  if (/volume,container-title,page(?:-first)?\b/.test(printed.join())) Object.assign(item, parts)
}

function fitLegalCitation(fitting: WorkFitting): void {
  const { item } = fitting
  if (item.type === 'legal_case') splitCitation(fitting)
  // APA has the parties of a treaty where its name should be.
  if (item.title && !item.author && !prints(fitting, 'title')) item.author = [{ literal: item.title }]
  if (item.number && !item['container-title'] && !prints(fitting, 'number')) {
    const kind = prints(fitting, 'genre') ? '' : textIn(item, 'genre')
    printWithin(fitting, [kind, item.number].filter(Boolean).join(' '), ['publisher'], 'before')
  }
  // The note of a bill or a rule says what became of it.
  const history = /^(?:bill|regulation)$/.test(item.type) && textIn(item, 'note')
  if (history && !prints(fitting, 'note')) {
    if (prints(fitting, 'references', { references: history })) item.references = `(${history})`
    else printWithin(fitting, history, ['publisher'])
  }
  if (!item['container-title'] || prints(fitting, 'container-title')) return
  const citation = CITATION.flatMap((variable) => textIn(item, variable) ?? []).join(' ')
  for (const variable of CITATION) item[variable] = undefined
  printWithin(fitting, citation, ['publisher'], 'before')
}

function fitEprint(fitting: WorkFitting, eprint: string): void {
  const { item } = fitting
  const id = unseal(eprint).replace(/^\w+:/, '')
  const leadsThere = (variable: string): boolean =>
    (variable === 'DOI' ? Boolean(item.DOI) : unseal(textIn(item, variable) ?? '').includes(id)) &&
    prints(fitting, variable)
  if (['URL', 'DOI', 'publisher', 'number', 'page', 'note'].some(leadsThere)) return
  if (item.publisher === 'arXiv') item.publisher = undefined
  printWithin(fitting, eprint, ['publisher', 'container-title', 'number'])
}

/** An issue with no editor and no title of its own would be listed and cited by its year alone. */
function headByPeriodical({ item, layouts }: WorkFitting): void {
  const periodical = !item.title && !item.author && textIn(item, 'container-title')
  if (periodical && layouts.printedInEntry(item).flatMap(variablesOf)[0] === 'issued')
    item.author = [{ literal: periodical }]
}

/** Some styles name the studio of a film, and not that of a series or a podcast. */
function keepStudio(fitting: WorkFitting): void {
  const film = { type: 'motion_picture' }
  if (!prints(fitting, 'publisher') && prints(fitting, 'publisher', film) && losesNothing(fitting, film))
    Object.assign(fitting.item, film)
}

export function fitEssentials(fitting: WorkFitting, { essentials, eprint }: Particulars): void {
  for (const variable of essentials) {
    const words = textIn(fitting.item, variable)
    if (variable === 'container-title') fitLegalCitation(fitting)
    else if (words && !prints(fitting, variable))
      printWithin(fitting, words, ['publisher'], variable === 'publisher-place' ? 'before' : undefined)
  }
  if (eprint) fitEprint(fitting, eprint)
  if (fitting.item.type === 'broadcast') keepStudio(fitting)
  headByPeriodical(fitting)
}
