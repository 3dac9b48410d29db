import type { CslItem } from '../../model/entry'
import type { Family } from './families'
import { type Layouts, variablesOf } from './printed-nodes'
import type { StyleChange } from './rewrite'

/** One work on its way to one style. */
export interface WorkFitting {
  /** A copy, which each step changes. Names and dates in it are still the library's, and are replaced, not changed. */
  item: CslItem
  layouts: Layouts
  family: Family
  /** The language of the style's terms, such as `en`. */
  language: string
  /** The changes to the style that the works so far need. */
  changes: Set<StyleChange>
}

/** Whether the style's entry for the work, or for the work so changed, holds a variable. */
export function prints({ item, layouts }: WorkFitting, variable: string, changed: Partial<CslItem> = {}): boolean {
  return layouts.printedInEntry({ ...item, ...changed }).some((node) => variablesOf(node).includes(variable))
}

export function textIn(item: CslItem, variable: string): string | undefined {
  const value = item[variable]
  return typeof value === 'string' && value ? value : undefined
}
