// biblatex's `nameaddon`, such as a pen name or a handle, follows the authors in brackets. No CSL style has a place for it.
import { type CslNode, child, element, elements, reachable } from '../../model/csl-node'
import { variablesOf } from './printed-nodes'
import { ifVariable, rewritten, type StyleChange, withAttributes } from './rewrite'
import type { WorkFitting } from './work-fitting'

const ADDON = 'name-addon'

const namesAuthorsInFull = (node: CslNode): boolean =>
  node.name === 'names' &&
  !/short|count/.test(child(node, 'name')?.attrs.form ?? '') &&
  [node, ...elements(child(node, 'substitute'))].some((names) => variablesOf(names).includes('author'))

export const printNameAddons: StyleChange = (style) => {
  const substitutes = reachable(style, new Map()).filter(({ name }) => name === 'substitute')
  // These take their form from the element that they stand in for, and lose it in a group.
  const standIns = new Set(substitutes.flatMap((node) => reachable(node, new Map())))
  return rewritten(style, (node, original) => {
    if (!namesAuthorsInFull(node) || standIns.has(original)) return undefined
    const { prefix, suffix } = node.attrs
    const group = element('group', { delimiter: ' ' }, [
      withAttributes(node, { prefix: undefined, suffix: undefined }),
      element('text', { variable: ADDON, prefix: '[', suffix: ']' }),
    ])
    return ifVariable(ADDON, [withAttributes(group, { prefix, suffix })], [node])
  })
}

export function fitNameAddon({ item, changes }: WorkFitting, addon: string): void {
  if (!item.author) return
  item[ADDON] = addon.replace(/^[[(]([^[\]()]*)[\])]$/, '$1')
  changes.add(printNameAddons)
}
