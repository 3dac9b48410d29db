import { type CslNode, child, copyOf, element, elements, macrosOf, reachable } from '../../model/csl-node'
import { NO_DATE } from '../../model/parts'
import { turnDateDelimitersIntoAffixes } from '../styles/date-delimiters'

export interface Adaptation {
  /** Keep the works in the order in which they are given. */
  unsorted?: boolean
  /** Only entries are printed, so the style's citations and their costly disambiguation can go. */
  entriesOnly?: boolean
  /** Works that would be cited alike get an a or b, though the style forgets to ask for that. */
  addsLetters?: boolean
  /** How many names come before "et al.". Only entries may be printed with this, since citations share their macros. */
  maxNames?: number
}

function remove(parent: CslNode, name: string): void {
  parent.children = parent.children.filter((part) => typeof part === 'string' || part.name !== name)
}

/** Some note styles have no bibliography. A list in such a style holds each work's first note. */
export function bibliographyFromNotes(style: CslNode): CslNode {
  const layout = copyOf(child(child(style, 'citation'), 'layout') as CslNode)
  delete layout.attrs.delimiter
  // Sorting would change the numbers, which follow the order of appearance.
  const isNumbered = reachable(layout, macrosOf(style)).some(({ attrs }) => attrs.variable === 'citation-number')
  const keys = ['author', 'issued', 'title'].map((variable) => element('key', { variable }))
  const sort = isNumbered ? [] : [element('sort', {}, keys)]
  return element('bibliography', { 'hanging-indent': 'true' }, [...sort, layout])
}

/** With `second-field-align`, a style counts on a gap after whatever comes first. */
function spaceAfterFirst(parent: CslNode): void {
  const [first] = elements(parent)
  if (first?.name === 'choose') for (const branch of elements(first)) spaceAfterFirst(branch)
  else if (first && !/\s$/.test(first.attrs.suffix ?? '')) first.attrs.suffix = `${first.attrs.suffix ?? ''} `
}

/** citeproc throws on a substitute that has a <label> but no <name>. */
function lendNameToSubstitutes(names: CslNode): void {
  for (const choice of reachable(child(names, 'substitute'), new Map())) {
    if (choice.name === 'names' && child(choice, 'label') && !child(choice, 'name'))
      choice.children.unshift(copyOf(child(names, 'name') ?? element('name')))
  }
}

/** Valid CSL on which citeproc throws or prints nothing, rewritten to mean the same. */
function avoidFaults(node: CslNode): void {
  const { attrs } = node
  // A tag in a field cannot be nested in these values.
  if (attrs['vertical-align'] === 'baseline') {
    delete attrs['vertical-align']
    // Our output format reads it there.
    if (attrs['text-decoration'] !== 'underline') attrs['text-decoration'] = 'baseline'
  }
  // Its form is ours to print; see `Processor.numeral`.
  if (node.name === 'number' && attrs.variable === 'citation-number') node.name = 'text'
  // There is no term for it, and citeproc would print the number in its place.
  if (node.name === 'label' && attrs.variable === 'citation-number') Object.assign(node, element('text', { value: '' }))
  if (attrs['font-weight'] === 'light') attrs['font-weight'] = 'normal'
  if (attrs['font-style'] === 'oblique') attrs['font-style'] = 'italic'
  for (const part of elements(node)) avoidFaults(part)
  if (node.name === 'names') lendNameToSubstitutes(node)
  if (node.name !== 'substitute') return
  // A substitute with a substitute of its own, and no <name>, is just the next choice.
  node.children = elements(node).flatMap((choice) => {
    const further = choice.name === 'names' && choice.children.length === 1 ? child(choice, 'substitute') : undefined
    return further ? [element('names', choice.attrs), ...further.children] : [choice]
  })
}

/** Some styles have escaped a character twice, and would print `&#8211;` for their dash. */
function decodeCharacters(node: CslNode): void {
  const decoded = (text: string): string =>
    text.replace(/&#(\d{2,4});/g, (_, code: string) => String.fromCharCode(Math.max(Number(code), 32)))
  for (const name in node.attrs) if (node.attrs[name]?.includes('&#')) node.attrs[name] = decoded(node.attrs[name])
  node.children.forEach((part, at) => {
    if (typeof part === 'string') node.children[at] = decoded(part)
    else decodeCharacters(part)
  })
}

/** Some styles print words of their own where `issued` is missing. Their `form` tells tagging.ts so. */
function nameWordsForNoDate(style: CslNode): void {
  for (const choose of reachable(style, new Map()).filter(({ name }) => name === 'choose')) {
    const [first, second] = elements(choose)
    const branch = first?.attrs.variable === 'issued' ? (first.attrs.match === 'none' ? first : second) : undefined
    for (const { attrs } of branch?.name === 'else-if' ? [] : elements(branch))
      if (/\p{L}/u.test(attrs.value ?? '')) attrs.form = attrs.value?.endsWith('.') ? NO_DATE.short : NO_DATE.long
  }
}

function limitNames(style: CslNode, bibliography: CslNode, most: number): void {
  // A count of names, or a short form with a limit of its own, is a label at the head of the entry.
  const isLabel = ({ attrs }: CslNode): boolean =>
    attrs.form === 'count' || (attrs.form === 'short' && 'et-al-min' in attrs)
  const names = reachable(style, new Map()).filter((node) => node.name === 'name' && !isLabel(node))
  for (const { attrs } of [style, bibliography, ...names])
    for (const name in attrs) if (name.startsWith('et-al-')) delete attrs[name]
  Object.assign(bibliography.attrs, { 'et-al-min': `${most + 1}`, 'et-al-use-first': `${most}` })
}

/** A copy of the style that always has a bibliography, and avoids citeproc's faults. */
export function adaptStyle(original: CslNode, { unsorted, entriesOnly, addsLetters, maxNames }: Adaptation): CslNode {
  const style = copyOf(original)
  avoidFaults(style)
  decodeCharacters(style)
  turnDateDelimitersIntoAffixes(style)
  nameWordsForNoDate(style)
  const citation = child(style, 'citation') as CslNode
  if (addsLetters) citation.attrs['disambiguate-add-year-suffix'] = 'true'
  if (!child(child(style, 'bibliography'), 'layout')) {
    remove(style, 'bibliography')
    style.children.push(bibliographyFromNotes(style))
  }
  const bibliography = child(style, 'bibliography') as CslNode
  // Labels are aligned by our stylesheet, and with this citeproc would split off whatever comes first.
  if (bibliography.attrs['second-field-align'] !== undefined)
    for (const layout of elements(bibliography)) if (layout.name === 'layout') spaceAfterFirst(layout)
  delete bibliography.attrs['second-field-align']
  if (maxNames) limitNames(style, bibliography, maxNames)
  if (unsorted) remove(bibliography, 'sort')
  if (entriesOnly) {
    citation.attrs = {}
    citation.children = [element('layout', {}, [element('text', { variable: 'id' })])]
  }
  return style
}
