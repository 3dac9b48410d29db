import { type CslNode, child, copyOf, element, elements, macrosOf, reachable } from '../../model/csl-node'
import { LABEL_END } from '../../model/markers'
import { turnDateDelimitersIntoAffixes } from '../styles/date-delimiters'

export interface Adaptation {
  /** Keep the works in the order in which they are given. */
  unsorted?: boolean
  /** Only entries are printed, so the style's citations and their costly disambiguation can go. */
  entriesOnly?: boolean
}

const PRINTS = /^(text|number|names|date|label)$/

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

/** Ends the number or label that starts an entry with a mark, wherever the style prints it. Returns whether it has one. */
function markLabel(style: CslNode, layout: CslNode): boolean {
  let hasLabel = false
  const macros = macrosOf(style)
  const isLabel = ({ attrs }: CslNode): boolean =>
    /^(?:citation-number|citation-label|shorthand)$/.test(attrs.variable ?? '')
  const mark = (parent: CslNode, depth: number): void => {
    for (const node of elements(parent)) {
      const printed = reachable(node, macros).filter((part) => PRINTS.test(part.name) && !part.attrs.macro)
      const fields = printed.filter(({ name, attrs }) => name === 'names' || attrs.variable)
      if (!fields.length) continue
      if (!fields.some(isLabel) || depth > 20) return
      const macro = macros.get(node.attrs.macro ?? '')
      if (node.name === 'choose') for (const branch of elements(node)) mark(branch, depth + 1)
      else if (fields.every((field) => isLabel(field) || field.attrs.variable === 'year-suffix')) {
        node.attrs.suffix = `${node.attrs.suffix ?? ''}${LABEL_END}`
        hasLabel = true
      } else if (macro) {
        // Citations may call the same macro.
        const own = copyOf(macro)
        node.attrs.macro = own.attrs.name = `${node.attrs.macro} (labelled)`
        style.children.push(own)
        mark(own, depth + 1)
      } else mark(node, depth + 1)
      return
    }
  }
  mark(layout, 0)
  return hasLabel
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
  if (node.name === 'number' && attrs.variable === 'citation-number') {
    node.name = 'text'
    delete attrs.form
  }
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

/** A copy of the style that always has a bibliography, marks where its labels end, and avoids citeproc's faults. */
export function adaptStyle(original: CslNode, { unsorted, entriesOnly }: Adaptation): CslNode {
  const style = copyOf(original)
  avoidFaults(style)
  decodeCharacters(style)
  turnDateDelimitersIntoAffixes(style)
  const citation = child(style, 'citation') as CslNode
  if (!child(child(style, 'bibliography'), 'layout')) {
    remove(style, 'bibliography')
    style.children.push(bibliographyFromNotes(style))
  }
  const bibliography = child(style, 'bibliography') as CslNode
  // Labels are aligned by our stylesheet, and with this citeproc would split off whatever comes first.
  const alignsSecondField = bibliography.attrs['second-field-align'] !== undefined
  delete bibliography.attrs['second-field-align']
  for (const layout of elements(bibliography).filter(({ name }) => name === 'layout')) {
    if (!markLabel(style, layout) && alignsSecondField) spaceAfterFirst(layout)
  }
  if (unsorted) remove(bibliography, 'sort')
  if (entriesOnly) {
    citation.attrs = {}
    citation.children = [element('layout', {}, [element('text', { variable: 'id' })])]
  }
  return style
}
