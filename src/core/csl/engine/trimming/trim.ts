// Building an engine costs time for every element of a style, and so does printing each work. Most of a large style is
// about types and variables that the works at hand do not have, so citeproc is given a smaller one that prints the same.
import { type CslNode, child, copyOf, element, macrosOf, reachable } from '../../../model/csl-node'
import type { CslItem } from '../../../model/entry'
import { flatten } from './flatten'
import { prune } from './prune'

/** Switches: having one anywhere, even in a branch that is never taken, changes how citeproc treats the whole style. */
const SWITCH_VARIABLES = ['year-suffix', 'citation-number', 'citation-label', 'first-reference-note-number']
const SWITCH_ATTRIBUTES = ['disambiguate', 'position', 'et-al-subsequent-min', 'et-al-subsequent-use-first']

/** For each switch in the `<citation>` or `<bibliography>`, an element that has it. */
function switchesOf(style: CslNode, area: string): Map<string, CslNode> {
  const nodes = reachable(child(style, area), macrosOf(style))
  return new Map(
    nodes.flatMap((node) => {
      const kind = node.name === 'else-if' ? 'if' : node.name
      const variables = SWITCH_VARIABLES.filter((name) => node.attrs.variable === name)
      const attributes = SWITCH_ATTRIBUTES.filter((name) => name in node.attrs)
      return [...variables, ...attributes].map((name) => [`${kind} ${name}`, element(kind, { ...node.attrs })] as const)
    }),
  )
}

/** What puts a switch that was trimmed away back into a layout. There is none for one whose place matters. */
function standIn(node: CslNode): CslNode | undefined {
  if (node.name === 'if') return element('choose', {}, [node])
  if (node.name === 'name') return element('names', { variable: 'author' }, [node])
  return node.name === 'text' && node.attrs.variable !== 'citation-number' ? node : undefined
}

/** A copy of `style` that prints the same for all works with the `shapeOf` one of `items`. With none, it is whole. */
export function trim(style: CslNode, items?: readonly CslItem[]): CslNode {
  // CSL-M nests conditions in elements of their own, which `holds` does not read.
  if (!items?.length || style.attrs.version?.includes('m')) return copyOf(style)
  // citeproc changes the tree, and the elements of a flattened one are shared.
  const trimmed = copyOf(flatten(prune(style, items), items))
  for (const area of ['citation', 'bibliography']) {
    const kept = switchesOf(trimmed, area)
    const lost = [...switchesOf(style, area)].filter(([name]) => !kept.has(name))
    const standIns = lost.flatMap(([, node]) => standIn(node) ?? [])
    if (standIns.length < lost.length) return copyOf(style)
    const neverTaken = element('choose', {}, [element('if', { type: 'none' }, standIns)])
    if (lost.length) child(child(trimmed, area), 'layout')?.children.push(neverTaken)
  }
  return trimmed
}
