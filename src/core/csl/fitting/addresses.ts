// Addresses reach citeproc sealed, and in that form they do not sort.
import { type CslNode, child, copyOf, elements, macrosOf, reachable } from '../../model/csl-node'
import type { StyleChange } from './rewrite'
import type { WorkFitting } from './work-fitting'

const ADDRESSES = ['URL', 'DOI']
const forSorting = (name: string): string => `${name}-for-sorting`
const readsAddress = ({ name, attrs }: CslNode): boolean =>
  !name.endsWith('if') && ADDRESSES.includes(attrs.variable ?? '')

const sortsOf = (style: CslNode): (CslNode | undefined)[] =>
  ['citation', 'bibliography'].map((area) => child(child(style, area), 'sort'))

export function sortsByAddress(style: CslNode): boolean {
  const macros = macrosOf(style)
  return sortsOf(style).some((sort) => reachable(sort, macros).some(readsAddress))
}

/** Gives the sort keys their own copies of the macros that they call. */
export const sortByPlainAddresses: StyleChange = (original) => {
  const style = copyOf(original)
  const macros = macrosOf(style)
  const called = new Set(
    sortsOf(style).flatMap((sort) => reachable(sort, macros).filter(({ name }) => name === 'macro')),
  )
  const copies = [...called].map(copyOf)
  for (const node of [...sortsOf(style).flatMap(elements), ...copies].flatMap((top) => reachable(top, new Map()))) {
    const { attrs } = node
    if (node.name === 'macro') attrs.name = forSorting(attrs.name ?? '')
    else if (attrs.macro) attrs.macro = forSorting(attrs.macro)
    else if (readsAddress(node)) attrs.variable = forSorting(attrs.variable ?? '')
  }
  style.children.push(...copies)
  return style
}

export function fitAddressesForSorting({ item, changes }: WorkFitting): void {
  for (const variable of ADDRESSES) {
    if (!item[variable]) continue
    item[forSorting(variable)] = item[variable]
    changes.add(sortByPlainAddresses)
  }
}
