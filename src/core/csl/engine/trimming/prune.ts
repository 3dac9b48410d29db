// Cuts out the branches and substitutes that the works at hand never reach.
import { type CslNode, element, elements, macrosOf, reachable } from '../../../model/csl-node'
import type { CslItem } from '../../../model/entry'
import { has, holds, inEveryCite } from '../../evaluation/conditions'
import { Walker } from '../../evaluation/walker'
import { nothing } from './silence'

export const namesAuthors = ({ name, attrs }: CslNode): boolean =>
  name === 'names' && (attrs.variable?.split(' ').includes('author') ?? false)

/** The elements that may run for a work. */
function reachedBy(item: CslItem, style: CslNode, macros: ReadonlyMap<string, CslNode>): Set<CslNode> {
  const known = { holds: (branch: CslNode) => holds(branch, item, inEveryCite) }
  const prints = ({ name, attrs }: CslNode): boolean => name === 'names' && attrs.variable === 'author'
  const withAuthors = new Walker(macros, { ...known, prints })
  const reached = withAuthors.reach(style)
  // Authors that were printed as a substitute count as missing from then on, so only their first use is sure to print.
  const namesAuthorsTwice = (node: CslNode): boolean =>
    (node.name === 'layout' || node.name === 'key') && withAuthors.count(node, 'one', namesAuthors) > 1
  return has(item, 'author') && ![...reached].some(namesAuthorsTwice) ? reached : new Walker(macros, known).reach(style)
}

export function prune(style: CslNode, items: readonly CslItem[]): CslNode {
  const macros = macrosOf(style)
  const walks = items.map((item) => ({ item, reached: reachedBy(item, style, macros) }))
  const isReached = (node: CslNode): boolean => walks.some(({ reached }) => reached.has(node))

  /** A branch that all works take stands in the place of its `<choose>`. */
  function prunedChoice(choose: CslNode): CslNode[] {
    const first = elements(choose).find(isReached)
    if (!first) return []
    if (walks.every(({ item, reached }) => !reached.has(choose) || holds(first, item, inEveryCite)))
      return elements(pruned(first))
    const copy = pruned(choose)
    const [branch] = elements(copy) as [CslNode]
    if (branch.name === 'else-if') branch.name = 'if'
    return [copy]
  }

  function pruned(node: CslNode): CslNode {
    const parts = node.children.flatMap((part): CslNode['children'] => {
      if (typeof part === 'string') return [part]
      if (!isReached(part)) return []
      return part.name === 'choose' ? prunedChoice(part) : [pruned(part)]
    })
    const needsPart = !parts.length && node.children.length > 0 && /^(layout|group|macro|substitute)$/.test(node.name)
    const copy = element(node.name, { ...node.attrs }, needsPart ? [nothing()] : parts)
    // citeproc sorts differently by a macro with a date in it, even in a branch that is never taken.
    const hasDate = node.name === 'macro' && reachable(node, new Map()).some(({ name }) => name === 'date')
    if (hasDate) copy.attrs['macro-has-date'] = 'true'
    return copy
  }

  return pruned(style)
}
