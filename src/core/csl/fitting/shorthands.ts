// With `bibtex-shorthands`, a work that has a shorthand is cited, labelled and sorted by it.
import { type CslNode, child, copyOf, element, elements } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'
import { withoutMarkup } from '../../model/field-markup'
import { bibliographyFromNotes } from '../engine/adapt-style'
import { factsOf } from '../styles/facts'
import { ifVariable, rewritten, type StyleChange, withAttributes } from './rewrite'

const LABEL = 'citation-label'
export const SHORTHAND = 'shorthand'
/** The same as a name, which narrative citations can print apart from the locator. */
const AS_NAME = 'shorthand-name'
/** The same for sort keys, where citeproc would tell `RFC~20` from `RFC 20`. */
export const AS_SORT_KEY = 'shorthand-sort'

export const sortedBy = (item: CslItem, markup: string): CslItem => ({
  ...item,
  [AS_SORT_KEY]: withoutMarkup(markup).replace(/\s+/g, ' '),
})

export function withShorthand(item: CslItem, markup: string): CslItem {
  return { ...sortedBy(item, markup), [SHORTHAND]: markup, [AS_NAME]: [{ literal: markup }] }
}

export const shorthandsForNumbers: StyleChange = (original) => {
  const style = rewritten(original, (node) => {
    if (node.attrs.variable !== 'citation-number' || (node.name !== 'text' && node.name !== 'number')) return undefined
    return ifVariable(SHORTHAND, [withAttributes(node, { variable: SHORTHAND, form: undefined }, 'text')], [node])
  })
  const [firstKey] = elements(child(child(style, 'bibliography'), 'sort'))
  if (firstKey && !factsOf(original).bibliography.sortKeys[0]?.isNumber)
    sortByShorthand(style, firstKey, `bibliography by ${SHORTHAND}`)
  return style
}

function citeByShorthand(layout: CslNode): void {
  const label = element('label', { variable: 'locator', form: 'short' })
  const locator = element('group', { delimiter: ' ' }, [label, element('text', { variable: 'locator' })])
  const name = element('names', { variable: AS_NAME }, [element('name')])
  layout.children = [ifVariable(SHORTHAND, [element('group', { delimiter: ', ' }, [name, locator])], elements(layout))]
}

/** `name` is for the new macro that the key calls. */
function sortByShorthand(style: CslNode, key: CslNode, name: string): void {
  const { macro, variable } = key.attrs
  if (!macro && variable !== 'author' && variable !== LABEL) return
  const everyName = element('name', { 'name-as-sort-order': 'all', 'et-al-min': '99', 'et-al-use-first': '99' })
  const usual =
    variable === 'author'
      ? element('names', { variable }, [everyName])
      : element('text', macro ? { macro } : { variable: LABEL })
  style.children.push(
    element('macro', { name }, [ifVariable(AS_SORT_KEY, [element('text', { variable: AS_SORT_KEY })], [usual])]),
  )
  key.attrs = withAttributes(key, { variable: undefined, macro: name }).attrs
}

/** As a sort key, citeproc takes the label that it would make of the names, and not the one that it prints. */
export const shorthandsForLabels: StyleChange = (original) => {
  const style = copyOf(original)
  for (const area of ['citation', 'bibliography']) {
    const [firstKey] = elements(child(child(style, area), 'sort'))
    if (firstKey?.attrs.variable === LABEL) sortByShorthand(style, firstKey, `${area} by ${SHORTHAND}`)
  }
  return style
}

export const shorthandsForAuthors: StyleChange = (original) => {
  const style = copyOf(original)
  const citation = child(style, 'citation')
  // A list made from a note style's notes has to describe the works in full.
  const layout = child(citation, 'layout') as CslNode
  if (!child(child(style, 'bibliography'), 'layout')) style.children.push(bibliographyFromNotes(style))
  citeByShorthand(layout)
  for (const area of ['citation', 'bibliography']) {
    const [firstKey] = elements(child(child(style, area), 'sort'))
    if (firstKey) sortByShorthand(style, firstKey, `${area} by ${SHORTHAND}`)
  }
  return style
}
