// Follows a style as citeproc would run it: into the macros that it calls, and along the branches that may be taken.
import { type CslNode, elements } from '../../model/csl-node'
import type { Verdict } from './conditions'

/** What is known of the work that the style runs for. With nothing known, every branch and substitute may run. */
interface Known {
  /** Whether a branch's condition holds. */
  holds?(branch: CslNode): Verdict
  /** Whether an element is sure to print, so that no substitute for it runs. */
  prints?(node: CslNode): boolean
}

export class Walker {
  constructor(
    private readonly macros: ReadonlyMap<string, CslNode>,
    private readonly known: Known = {},
  ) {}

  /** The elements directly within `node` that may run. A macro lies within each call of it, and not within the style. */
  stepsFrom(node: CslNode): CslNode[] {
    const { holds, prints } = this.known
    const macro = node.attrs.macro === undefined ? undefined : this.macros.get(node.attrs.macro)
    const parts = macro ? [macro] : []
    for (const part of elements(node)) {
      const isTaken = node.name === 'choose' ? holds?.(part) : undefined
      if (isTaken === false || part.name === 'macro' || (part.name === 'substitute' && prints?.(node))) continue
      parts.push(part)
      if (isTaken || (node.name === 'substitute' && prints?.(part))) break
    }
    return parts
  }

  /** `start` and all that may run within it, each once. The walk ends early at an element that is `isEnough`. */
  reach(start: CslNode, isEnough?: (node: CslNode) => boolean): Set<CslNode> {
    const reached = new Set([start])
    for (const node of reached) {
      if (isEnough?.(node)) break
      for (const part of this.stepsFrom(node)) reached.add(part)
    }
    return reached
  }

  /**
   * How many elements that are `isCounted` there would be if each macro were written out at every call: in `all`
   * branches together, or at most in `one` run. No macro may call itself.
   */
  count(start: CslNode, branches: 'all' | 'one', isCounted: (node: CslNode) => boolean = () => true): number {
    // Each macro is looked into once, so the time does not grow with the result.
    const inMacro = new Map<CslNode, number>()
    const countIn = (node: CslNode): number => {
      const takesLargest = branches === 'one' && node.name === 'choose'
      let count = 0
      for (const part of this.stepsFrom(node)) {
        const inPart = inMacro.get(part) ?? countIn(part)
        count = takesLargest ? Math.max(count, inPart) : count + inPart
      }
      if (isCounted(node)) count++
      if (node.name === 'macro') inMacro.set(node, count)
      return count
    }
    return countIn(start)
  }
}
