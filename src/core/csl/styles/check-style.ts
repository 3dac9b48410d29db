// What makes a user's style unusable, found before citeproc sees it.
import { type CslNode, child, elements, macrosOf, reachable } from '../../model/csl-node'

/** citeproc copies a macro into every place that calls it. The limit counts the elements after that. */
export const MAX_EXPANDED_ELEMENTS = 500_000
/** Of elements, through the macros that they call. */
const MAX_DEPTH = 300

/** The name of the style from which a dependent style takes all but its locale. */
export function parentOf(tree: CslNode): string | undefined {
  const link = elements(child(tree, 'info')).find((node) => node.attrs.rel === 'independent-parent')
  return link && !child(tree, 'citation') ? (link.attrs.href?.split('/').pop() ?? '') : undefined
}

interface Extent {
  elements: number
  depth: number
}

/** Measures each macro once, so the time does not grow with the result. A string says why there is no result. */
export function expandedExtent(style: CslNode): Extent | string {
  const macros = macrosOf(style)
  const measured = new Map<CslNode, Extent | undefined>()
  const tooDeep = `its elements and macros nest more than ${MAX_DEPTH} deep`
  const measure = (node: CslNode, level: number): Extent | string => {
    if (measured.has(node)) return measured.get(node) ?? `the macro "${node.attrs.name}" calls itself`
    if (level > MAX_DEPTH) return tooDeep
    if (node.name === 'macro') measured.set(node, undefined)
    const called = node.attrs.macro === undefined ? undefined : macros.get(node.attrs.macro)
    const extent = { elements: 1, depth: 1 }
    for (const part of [...elements(node).filter(({ name }) => name !== 'macro'), ...(called ? [called] : [])]) {
      const inner = measure(part, level + 1)
      if (typeof inner === 'string') return inner
      extent.elements += inner.elements
      extent.depth = Math.max(extent.depth, inner.depth + 1)
    }
    if (node.name === 'macro') measured.set(node, extent)
    return extent.depth > MAX_DEPTH ? tooDeep : extent
  }
  return measure(style, 0)
}

export function faultIn(tree: CslNode): string | undefined {
  if (tree.name !== 'style') return 'its root element is not <style>'
  if (!child(child(tree, 'citation'), 'layout')) return 'it has no <citation> with a <layout>'
  const macros = macrosOf(tree)
  const missing = reachable(tree, macros).find(({ attrs }) => attrs.macro !== undefined && !macros.has(attrs.macro))
  if (missing) return `it calls the macro "${missing.attrs.macro}", which it does not define`
  const extent = expandedExtent(tree)
  if (typeof extent === 'string') return extent
  if (extent.elements <= MAX_EXPANDED_ELEMENTS) return undefined
  return `with its macros written out, it has more than the limit of ${MAX_EXPANDED_ELEMENTS.toLocaleString('en-US')} elements`
}
