// citeproc adds the a and b that tell works apart to the first year that it prints. An undated work has none, so its
// letter is lost or lands on the access date, unless the style has made a place for it.
import { type CslNode, child, element, elements, reachable } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'
import { groupBy } from '../../model/group-by'
import { plainText } from '../../model/rich-text'
import { letters, Processor } from '../engine/processor'
import type { Style } from '../styles/style'
import { oncePerTree } from './per-tree'
import { Layouts } from './printed-nodes'
import { ifVariable, rewritten, type StyleChange, withAttributes } from './rewrite'

const LETTER = 'undated-letter'
/** "n.d.-a", for an entry that has no place for it. */
const AFTER_ENTRY = 'undated-letter-after-entry'

const isUndated = ({ issued }: CslItem): boolean => !issued?.['date-parts']?.length

/** The style's "n.d.", as the term or as words of its own for works without `issued`. */
function wordsForNoDate(nodes: readonly CslNode[]): CslNode[] {
  return nodes.flatMap((node) => {
    if (node.attrs.term === 'no date') return [node]
    const [first, second] = node.name === 'choose' ? elements(node) : []
    const branch = first?.attrs.variable === 'issued' ? (first.attrs.match === 'none' ? first : second) : undefined
    return branch?.name === 'else-if' ? [] : elements(branch).filter(({ attrs }) => attrs.value)
  })
}

const placesIn = oncePerTree((style) => new Set(wordsForNoDate(reachable(style, new Map()))))
const layoutsOf = oncePerTree((style) => new Layouts(style))

export const printLetters: StyleChange = (style) => {
  const places = placesIn(style)
  const list = child(child(style, 'bibliography'), 'layout')
  const afterEntry = element('text', { variable: AFTER_ENTRY, prefix: ' (', suffix: ')' })
  return rewritten(style, (node, original) => {
    if (original === list) return element(node.name, node.attrs, [...node.children, afterEntry])
    if (!places.has(original)) return undefined
    const { prefix = '', suffix = '', form, value } = node.attrs
    const joiner = form === 'short' || value?.endsWith('.') ? '-' : ' '
    const words = withAttributes(node, { prefix: undefined, suffix: undefined })
    const lettered = element('group', { prefix, suffix, delimiter: joiner }, [
      words,
      element('text', { variable: LETTER }),
    ])
    return ifVariable(LETTER, [lettered], [node])
  })
}

function printsNoDate(style: CslNode, item: CslItem): boolean {
  const [places, layouts] = [placesIn(style), layoutsOf(style)]
  return [layouts.citation, ...layouts.full].every((layout) =>
    layouts.printedIn(layout, item).some((node) => places.has(node)),
  )
}

const prints = (layouts: Layouts, layout: CslNode | undefined, item: CslItem, variable: string): boolean =>
  layout !== undefined && layouts.printedIn(layout, item).some(({ attrs }) => attrs.variable === variable)

/** `noDate` is the locale's "n.d.". There is no result if the style's citations have no place for a date. */
function withLetter(style: CslNode, item: CslItem, letter: string, noDate: string): CslItem | undefined {
  if (printsNoDate(style, item)) return { ...item, [LETTER]: letter }
  // Where the style prints nothing for a missing date, words with the letter become the date.
  const literal = `${item.issued?.literal ?? noDate}-${letter}`
  const dated = { ...item, issued: { literal } }
  const layouts = layoutsOf(style)
  if (!prints(layouts, layouts.citation, dated, 'issued')) return undefined
  return prints(layouts, layouts.full[0], dated, 'issued') ? dated : { ...dated, [AFTER_ENTRY]: literal }
}

interface Places {
  inCitation: boolean
  inEntry: boolean
}

/** Where the style has a place of its own for the letter that citeproc gives such a work. */
function placesForYearSuffix(style: CslNode, item: CslItem): Places {
  const layouts = layoutsOf(style)
  const withSuffix = { 'year-suffix': 'a', ...item }
  const isGiven = child(style, 'citation')?.attrs['disambiguate-add-year-suffix'] === 'true'
  const hasPlace = (layout: CslNode | undefined): boolean =>
    isGiven && prints(layouts, layout, withSuffix, 'year-suffix')
  return { inCitation: hasPlace(layouts.citation), inEntry: hasPlace(layouts.full[0]) }
}

function tellsWorksApartByYear({ tree, form }: Style): boolean {
  if (form === 'number' || form === 'label') return false
  const isAuthorDate = elements(child(tree, 'info')).some(({ attrs }) => attrs['citation-format'] === 'author-date')
  return isAuthorDate || child(tree, 'citation')?.attrs['disambiguate-add-year-suffix'] === 'true'
}

function groupsOf(works: readonly number[], keyOf: (work: number) => string): number[][] {
  return [...groupBy(works, keyOf).values()].filter((group) => group.length > 1)
}

export interface Lettered {
  letter: string
  item: CslItem
}

/** The undated works, by their indexes, whose citations would read the same. Trying them out is the only way to know. */
export function letterUndatedWorks(style: Style, items: readonly CslItem[]): Map<number, Lettered> {
  const lettered = new Map<number, Lettered>()
  const firstName = (work: number): string => {
    const [name] = items[work]?.author ?? items[work]?.editor ?? []
    return name?.family ?? name?.literal ?? ''
  }
  const undated = items.flatMap((item, work) => (isUndated(item) ? work : []))
  const namesakes = groupsOf(undated, firstName).flat()
  if (!namesakes.length || !tellsWorksApartByYear(style)) return lettered
  const placesOf = (work: number): Places => placesForYearSuffix(style.tree, items[work] as CslItem)
  const suspects = namesakes.filter((work) => !(placesOf(work).inCitation && placesOf(work).inEntry))
  if (!suspects.length) return lettered

  const trial = new Processor(
    style,
    suspects.map((work) => items[work] as CslItem),
  )
  const citationOf = (suspect: number): string =>
    plainText(trial.citations.cite([{ id: Processor.idOf(suspect) }], { positioned: true }))
  const noDate = trial.term('no date', 'short')
  suspects.forEach((work, suspect) => {
    const [item, letter] = [items[work] as CslItem, trial.yearSuffix(suspect)]
    if (letter && placesOf(work).inCitation)
      lettered.set(work, { letter, item: { ...item, [AFTER_ENTRY]: `${noDate}-${letter}` } })
  })
  for (const group of groupsOf(trial.order, citationOf)) {
    group.forEach((suspect, place) => {
      const [work, letter] = [suspects[suspect] as number, letters(place)]
      const item = withLetter(style.tree, items[work] as CslItem, letter, noDate)
      if (item) lettered.set(work, { letter, item })
    })
  }
  return lettered
}
