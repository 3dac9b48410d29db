// CSL has no variables for what a library says of a work's place, so ours travels with the item.
import { type CslItem, creatorsVariable, type Sorting } from '../../model/entry'
import { withoutMarkup } from '../../model/field-markup'
import type { StyleFacts } from '../styles/facts'

interface ItemSorting extends Sorting {
  /** Which of the list's sort keys the work's own `key` replaces. */
  keyAt: number
}

export function withSorting(item: CslItem, sorting: Sorting, { form, bibliography }: StyleFacts): CslItem {
  // As in biblatex, labels stay in their own order, and so do numbers that follow the citations.
  const keyAt = Number(form === 'label' || bibliography.sortKeys[0]?.isNumber === true)
  return { ...item, sorting: { ...sorting, keyAt } }
}

export const sortingIn = (item: CslItem): Partial<ItemSorting> => item.sorting ?? {}

/** The item as sort keys see it. Addresses reach citeproc sealed, and in that form they do not sort. */
export function sortedAs(item: CslItem): CslItem {
  const { names, title } = sortingIn(item)
  const own = {
    ...item,
    ...(names && { [creatorsVariable(item)]: names }),
    ...(title && { title, 'title-short': title }),
  }
  for (const address of ['URL', 'DOI'] as const) if (item[address]) own[address] = withoutMarkup(item[address])
  return own
}
