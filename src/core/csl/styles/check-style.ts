// What makes a user's style unusable, found before citeproc sees it.
import { type CslNode, child, element, elements, macrosOf, reachable } from '../../model/csl-node'

/** The elements that one work can pass through, with each macro counted at every call. citeproc makes output for each. */
const MAX_ELEMENTS_RUN = 50_000
/** In sort keys, citeproc copies a macro with all its branches into every place that calls it. */
const MAX_ELEMENTS_IN_SORT = 500_000
/** Of elements, through the macros that they call. */
const MAX_DEPTH = 300

/** The name of the style from which a dependent style takes all but its locale. */
export function parentOf(tree: CslNode): string | undefined {
  const link = elements(child(tree, 'info')).find((node) => node.attrs.rel === 'independent-parent')
  return link && !child(tree, 'citation') ? (link.attrs.href?.split('/').pop() ?? '') : undefined
}

interface Extent {
  /** With every branch of each `<choose>`. */
  all: number
  /** With the largest branch alone. */
  run: number
  depth: number
}

/** Measures each macro once, so the time does not grow with the result. A string says why there is no result. */
function expandedExtent(start: CslNode, macros: ReadonlyMap<string, CslNode>): Extent | string {
  const measured = new Map<CslNode, Extent | undefined>()
  const tooDeep = `its elements and macros nest more than ${MAX_DEPTH} deep`
  const measure = (node: CslNode, level: number): Extent | string => {
    if (measured.has(node)) return measured.get(node) ?? `the macro "${node.attrs.name}" calls itself`
    if (level > MAX_DEPTH) return tooDeep
    if (node.name === 'macro') measured.set(node, undefined)
    const called = node.attrs.macro === undefined ? undefined : macros.get(node.attrs.macro)
    const extent = { all: 1, run: 1, depth: 1 }
    for (const part of [...elements(node).filter(({ name }) => name !== 'macro'), ...(called ? [called] : [])]) {
      const inner = measure(part, level + 1)
      if (typeof inner === 'string') return inner
      extent.all += inner.all
      extent.run = node.name === 'choose' ? Math.max(extent.run, inner.run + 1) : extent.run + inner.run
      extent.depth = Math.max(extent.depth, inner.depth + 1)
    }
    if (node.name === 'macro') measured.set(node, extent)
    return extent.depth > MAX_DEPTH ? tooDeep : extent
  }
  return measure(start, 0)
}

function excessOf(style: CslNode, macros: ReadonlyMap<string, CslNode>): string | undefined {
  const whole = expandedExtent(style, macros)
  if (typeof whole === 'string') return whole
  const over = (what: string, limit: number): string =>
    `with their macros written out, ${what} more than the limit of ${limit.toLocaleString('en-US')} elements`
  if (whole.run > MAX_ELEMENTS_RUN) return over('its layouts take a work through', MAX_ELEMENTS_RUN)
  const sorts = elements(style).flatMap((area) => child(area, 'sort') ?? [])
  const sorting = expandedExtent(element('sort', {}, sorts), macros) as Extent
  return sorting.all > MAX_ELEMENTS_IN_SORT ? over('its sort keys have', MAX_ELEMENTS_IN_SORT) : undefined
}

export function faultIn(tree: CslNode): string | undefined {
  if (tree.name !== 'style') return 'its root element is not <style>'
  if (!child(child(tree, 'citation'), 'layout')) return 'it has no <citation> with a <layout>'
  const macros = macrosOf(tree)
  const missing = reachable(tree, macros).find(({ attrs }) => attrs.macro !== undefined && !macros.has(attrs.macro))
  if (missing) return `it calls the macro "${missing.attrs.macro}", which it does not define`
  return excessOf(tree, macros)
}
