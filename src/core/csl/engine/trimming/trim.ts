// Building an engine costs time for every element of a style, and so does printing each work. Most of a large style is
// about types and variables that the works at hand do not have, so citeproc is given a smaller one that prints the same.
import { type CslNode, child, copyOf, macrosOf, reachable } from '../../../model/csl-node'
import type { CslItem } from '../../../model/entry'
import { flatten } from './flatten'
import { prune } from './prune'

/** Merely having one of these anywhere changes how citeproc treats the whole style. */
const SWITCH_VARIABLES = ['year-suffix', 'citation-number', 'citation-label', 'first-reference-note-number']
const SWITCH_ATTRIBUTES = ['disambiguate', 'position', 'et-al-subsequent-min', 'et-al-subsequent-use-first']

function switchesOf(style: CslNode): string {
  const macros = macrosOf(style)
  const switchesIn = (nodes: CslNode[]): boolean[] => [
    ...SWITCH_VARIABLES.map((name) => nodes.some(({ attrs }) => attrs.variable === name)),
    ...SWITCH_ATTRIBUTES.map((name) => nodes.some(({ attrs }) => name in attrs)),
  ]
  return ['citation', 'bibliography'].flatMap((area) => switchesIn(reachable(child(style, area), macros))).join()
}

/** A copy of `style` that prints the same for works of these shapes, or without any named, for all. */
export function trim(style: CslNode, items?: readonly CslItem[]): CslNode {
  // CSL-M nests conditions in elements of their own, which `holds` does not read.
  if (!items?.length || style.attrs.version?.includes('m')) return copyOf(style)
  // citeproc changes the tree, and the elements of a flattened one are shared.
  const trimmed = copyOf(flatten(prune(style, items), items))
  return switchesOf(trimmed) === switchesOf(style) ? trimmed : copyOf(style)
}
