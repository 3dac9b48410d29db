// What makes a user's style unusable, found before citeproc sees it.
import { type CslNode, child, element, elements, macrosOf, reachable } from '../../model/csl-node'
import { Walker } from '../evaluation/walker'

/** The elements that one work can pass through, with each macro counted at every call. citeproc makes output for each. */
const MAX_ELEMENTS_RUN = 50_000
/** In sort keys, citeproc copies a macro with all its branches into every place that calls it. */
const MAX_ELEMENTS_IN_SORT = 500_000
/** How deep elements may nest, counted through the macros that they call. Each level takes room on the stack. */
const MAX_DEPTH = 300

/** The name of the style from which a dependent style takes all but its locale. */
export function parentOf(tree: CslNode): string | undefined {
  const link = elements(child(tree, 'info')).find((node) => node.attrs.rel === 'independent-parent')
  return link && !child(tree, 'citation') ? (link.attrs.href?.split('/').pop() ?? '') : undefined
}

function nestingFault(style: CslNode, walker: Walker): string | undefined {
  const enclosing = new Set<CslNode>()
  /** How many levels each checked element has, its own included. */
  const heights = new Map<CslNode, number>()
  const check = (node: CslNode): string | undefined => {
    if (enclosing.has(node)) return `the macro "${node.attrs.name}" calls itself`
    const depth = enclosing.size + (heights.get(node) ?? 1)
    if (depth > MAX_DEPTH) return `its elements and macros nest more than ${MAX_DEPTH} deep`
    if (heights.has(node)) return undefined
    enclosing.add(node)
    let below = 0
    for (const part of walker.stepsFrom(node)) {
      const fault = check(part)
      if (fault) return fault
      below = Math.max(below, heights.get(part) as number)
    }
    enclosing.delete(node)
    heights.set(node, below + 1)
    return undefined
  }
  return check(style)
}

function sizeFault(style: CslNode, walker: Walker): string | undefined {
  const over = (what: string, limit: number): string =>
    `with their macros written out, ${what} more than the limit of ${limit.toLocaleString('en-US')} elements`
  if (walker.count(style, 'one') > MAX_ELEMENTS_RUN) return over('its layouts take a work through', MAX_ELEMENTS_RUN)
  const sorts = elements(style).flatMap((area) => child(area, 'sort') ?? [])
  const inSorts = walker.count(element('sort', {}, sorts), 'all')
  return inSorts > MAX_ELEMENTS_IN_SORT ? over('its sort keys have', MAX_ELEMENTS_IN_SORT) : undefined
}

export function faultIn(tree: CslNode): string | undefined {
  if (tree.name !== 'style') return 'its root element is not <style>'
  if (!child(child(tree, 'citation'), 'layout')) return 'it has no <citation> with a <layout>'
  const macros = macrosOf(tree)
  const missing = reachable(tree, macros).find(({ attrs }) => attrs.macro !== undefined && !macros.has(attrs.macro))
  if (missing) return `it calls the macro "${missing.attrs.macro}", which it does not define`
  const walker = new Walker(macros)
  return nestingFault(tree, walker) ?? sizeFault(tree, walker)
}
