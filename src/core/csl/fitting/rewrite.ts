// Tools to give a style a second way of printing, for the works that carry a variable of ours.
import { type CslNode, element } from '../../model/csl-node'

/** A change to a style, which is made only if one of the works needs it. */
export type StyleChange = (style: CslNode) => CslNode

/** A copy of a tree in which `change` has replaced elements, innermost first. It also gets the original element. */
export function rewritten(node: CslNode, change: (copy: CslNode, original: CslNode) => CslNode | undefined): CslNode {
  const children = node.children.map((part) => (typeof part === 'string' ? part : rewritten(part, change)))
  const copy = element(node.name, { ...node.attrs }, children)
  return change(copy, node) ?? copy
}

/** Prints `instead` for a work that has the variable, and `otherwise` for the rest. */
export function ifVariable(variable: string, instead: CslNode[], otherwise: CslNode[] = []): CslNode {
  const branches = [element('if', { variable }, instead), ...(otherwise.length ? [element('else', {}, otherwise)] : [])]
  return element('choose', {}, branches)
}

/** An element with some attributes changed, or dropped where the value is undefined. */
export function withAttributes(node: CslNode, changes: Record<string, string | undefined>, name = node.name): CslNode {
  const attrs = Object.entries({ ...node.attrs, ...changes }).filter(([, value]) => value !== undefined)
  return element(name, Object.fromEntries(attrs) as Record<string, string>, node.children)
}
