// Cuts out the branches and substitutes that the works at hand never reach.
import { type CslNode, element, elements, macrosOf, reachable } from '../../../model/csl-node'
import type { CslItem } from '../../../model/entry'
import { has, holds, namesAuthors } from './conditions'
import { nothing } from './silence'

class Pruner {
  /** The works that can reach each element. */
  private readonly reaching = new Map<CslNode, Set<CslItem>>()

  constructor(private readonly macros: ReadonlyMap<string, CslNode>) {}

  /** The parts of an element that a work may run through. With `printsAuthors`, no substitute for them is needed. */
  private waysOf(node: CslNode, item: CslItem, printsAuthors: boolean): CslNode[] {
    const macro = node.attrs.macro === undefined ? undefined : this.macros.get(node.attrs.macro)
    const isAuthors = (part: CslNode): boolean =>
      printsAuthors && part.name === 'names' && part.attrs.variable === 'author'
    const ways = macro ? [macro] : []
    for (const part of elements(node)) {
      const isTaken = node.name === 'choose' ? holds(part, item) : undefined
      if (isTaken === false || (part.name === 'substitute' && isAuthors(node))) continue
      ways.push(part)
      if (isTaken || (node.name === 'substitute' && isAuthors(part))) break
    }
    return ways
  }

  /** Names that stood in for others count as missing from then on, so the authors are sure to print only the first time. */
  private namesAuthorsOnce(root: CslNode, item: CslItem): boolean {
    const counts = new Map<CslNode, number>()
    const count = (node: CslNode): number => {
      if (!counts.has(node)) {
        const inner = this.waysOf(node, item, true).map(count)
        const areAlternatives = /^(choose|sort|citation|bibliography)$/.test(node.name)
        const own = namesAuthors(node) ? 1 : 0
        counts.set(node, own + (areAlternatives ? Math.max(0, ...inner) : inner.reduce((sum, one) => sum + one, 0)))
      }
      return counts.get(node) as number
    }
    return count(root) <= 1
  }

  follow(roots: readonly CslNode[], item: CslItem): void {
    const printsAuthors = has(item, 'author') === true && roots.every((root) => this.namesAuthorsOnce(root, item))
    const visit = (node: CslNode): void => {
      const seen = this.reaching.get(node) ?? new Set()
      if (seen.has(item)) return
      this.reaching.set(node, seen.add(item))
      for (const way of this.waysOf(node, item, printsAuthors)) visit(way)
    }
    for (const root of roots) visit(root)
  }

  /** The branch that all works take stands in the place of its `choose`. */
  private choice(node: CslNode): CslNode[] {
    const [first] = elements(node).filter((branch) => this.reaching.has(branch))
    if (!first) return []
    if ([...(this.reaching.get(node) ?? [])].every((item) => holds(first, item))) return elements(this.copy(first))
    const copy = this.copy(node)
    const [branch] = elements(copy) as [CslNode]
    if (branch.name === 'else-if') branch.name = 'if'
    return [copy]
  }

  copy(node: CslNode): CslNode {
    const parts = node.children.flatMap((part): CslNode['children'] => {
      if (typeof part === 'string') return [part]
      if (!this.reaching.has(part)) return []
      return part.name === 'choose' ? this.choice(part) : [this.copy(part)]
    })
    const needsPart = !parts.length && node.children.length > 0 && /^(layout|group|macro|substitute)$/.test(node.name)
    const copy = element(node.name, { ...node.attrs }, needsPart ? [nothing()] : parts)
    // citeproc sorts differently by a macro with a date in it, even in a branch that is never taken.
    const hasDate = node.name === 'macro' && reachable(node, new Map()).some(({ name }) => name === 'date')
    if (hasDate) copy.attrs['macro-has-date'] = 'true'
    return copy
  }
}

export function prune(style: CslNode, items: readonly CslItem[]): CslNode {
  const pruner = new Pruner(macrosOf(style))
  const roots = elements(style).filter(({ name }) => name !== 'macro')
  for (const item of items) pruner.follow(roots, item)
  return pruner.copy(style)
}
