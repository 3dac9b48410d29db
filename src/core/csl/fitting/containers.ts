// Styles assume that a chapter or paper names the book that it is in, and print "In" whether or not it does.
import { type CslNode, elements, reachable } from '../../model/csl-node'
import { oncePer } from '../../model/memo'
import { addToTitle, losesNothing } from './placing'
import { variablesOf } from './printed-nodes'
import { ifVariable, rewritten, type StyleChange, withAttributes } from './rewrite'
import { prints, type WorkFitting } from './work-fitting'

const PARTS = /^(?:chapter|paper-conference|entry|entry-dictionary|entry-encyclopedia)$/
/** Elements that can stand inside a `<choose>`. */
const RENDERING = /^(?:text|group|names|date|number)$/
/** What may follow the word "in". */
const CONTAINERS = /^(?:container-|collection-title|editor|event$|event-title|volume-title|part-title|compiler)/

const IN_AS_PREFIX = /(?<!\p{L})in\s*:?\s*$/iu

const isWordIn = ({ name, attrs }: CslNode): boolean =>
  name === 'text' && (attrs.term === 'in' || /^\W*in\W*$/i.test(attrs.value ?? ''))

const printsIn = (node: CslNode): boolean =>
  isWordIn(node) || (RENDERING.test(node.name) && IN_AS_PREFIX.test(node.attrs.prefix ?? ''))

const withoutIn = (node: CslNode): CslNode[] =>
  isWordIn(node) ? [] : [withAttributes(node, { prefix: node.attrs.prefix?.replace(IN_AS_PREFIX, '') })]

/** "In A. Ash (Ed.)" can do without a title, and "In, edited by A. Ash" cannot. */
const startsWithLabel = (node: CslNode): boolean => elements(node)[0]?.name === 'label'

/** Each "in" that the style prints for the work, and whether a container follows it. */
function wordsIn({ layouts, item }: WorkFitting): { node: CslNode; dangles: boolean }[] {
  return layouts.full.flatMap((layout) => {
    const printed = layouts.printedIn(layout, item)
    const leadsToContainer = (at: number): boolean => {
      const next = printed.slice(at).find((node) => variablesOf(node).length)
      if (!next || startsWithLabel(next)) return false
      return variablesOf(next).some((variable) => CONTAINERS.test(variable) && item[variable])
    }
    return printed.flatMap((node, at) => (printsIn(node) ? { node, dangles: !leadsToContainer(at) } : []))
  })
}

/** The variable of ours that drops the word is named by the word's place in the style. */
const switchesIn = oncePer((style: CslNode) => {
  const words = reachable(style, new Map()).filter(printsIn)
  return new Map(words.map((node, at) => [node, `without-in-${at}`]))
})

/** It has to be the first change, since it counts the elements of the style as it came. */
export const dropDanglingWords: StyleChange = (style) => {
  const switches = switchesIn(style)
  return rewritten(style, (copy, original) => {
    const variable = switches.get(original)
    return variable === undefined ? undefined : ifVariable(variable, withoutIn(copy), [copy])
  })
}

/** Some styles print a volume or a number only beside the series, which then stays where it is. */
function putInSeries(fitting: WorkFitting): void {
  const { item } = fitting
  const { 'collection-title': series, 'collection-number': number } = item
  const numberAs = item.volume ? 'issue' : 'volume'
  const moved = {
    'container-title': series,
    'collection-title': undefined,
    'collection-number': undefined,
    [numberAs]: item[numberAs] ?? number,
  }
  const isLost = (from: string, to: string): boolean => prints(fitting, from) && !prints(fitting, to, moved)
  if (!isLost('volume', 'volume') && !isLost('collection-number', numberAs)) Object.assign(item, moved)
}

/** The series or the conference is the next best thing to be in. */
function standInForContainer(fitting: WorkFitting): void {
  const { item, layouts } = fitting
  if (item['collection-title']) {
    putInSeries(fitting)
  } else if (item.type === 'paper-conference' && item.event) {
    const printsEvent = layouts
      .printedInEntry(item)
      .some(({ attrs }) => /^event(?:-title)?$/.test(attrs.variable ?? ''))
    if (!printsEvent) item['container-title'] = item.event
  }
}

/** Exporters also use `@inbook` for a paper that has a title of its own and stands in a series. */
export function fitPartOfBook(fitting: WorkFitting): void {
  const { item, language } = fitting
  if (item['collection-title']) return
  const book = { type: 'book' }
  // A style may print the pages only of a chapter, and the volume only of a book.
  const losesVolume = item.volume && !prints(fitting, 'volume') && prints(fitting, 'volume', book)
  if (losesNothing(fitting, book) || (losesVolume && language !== 'en')) Object.assign(item, book)
  else if (losesVolume) addToTitle(fitting, `(vol. ${item.volume})`)
}

export function fitContainer(fitting: WorkFitting, style: CslNode): void {
  const { item, changes } = fitting
  if (item['container-title'] || !PARTS.test(item.type)) return
  if (wordsIn(fitting).some(({ dangles }) => dangles)) standInForContainer(fitting)
  if (item['container-title']) return
  // All others go, since citeproc keeps some groups that by the specification are empty.
  const kept = wordsIn(fitting).flatMap(({ node, dangles }) => (dangles ? [] : node))
  for (const [node, variable] of switchesIn(style)) {
    if (kept.includes(node)) continue
    item[variable] = 'true'
    changes.add(dropDanglingWords)
  }
}
