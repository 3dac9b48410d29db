// Ways to get words printed that a style has no place for.
import type { CslItem } from '../../model/entry'
import { NO_DECOR, wrap } from '../../model/field-markup'
import { variablesOf } from './printed-nodes'
import { prints, textIn, type WorkFitting } from './work-fitting'

export function printsOnce({ item, layouts }: WorkFitting, variable: string, value = item[variable]): boolean {
  // An element that has stood in for the authors is silent in its own place.
  const printed = new Set(layouts.printedInEntry({ ...item, [variable]: value }))
  return [...printed].filter((node) => variablesOf(node).includes(variable)).length === 1
}

/** Adds words to the first of these variables that the style would print once, or else to the title. */
export function printWithin(fitting: WorkFitting, words: string, variables: string[], side?: 'before'): void {
  const { item } = fitting
  const variable = variables.find((name) => printsOnce(fitting, name, words))
  if (variable) {
    const parts = [textIn(item, variable), words].filter(Boolean)
    item[variable] = (side ? parts.reverse() : parts).join(', ')
  } else addToTitle(fitting, `(${words})`)
}

/** The words stay out of the title's italics, and out of a short citation. */
export function addToTitle({ item }: WorkFitting, words: string): void {
  if (item.title) item['title-short'] ??= item.title
  item.title = item.title ? `${item.title} ${wrap(NO_DECOR, words)}` : words
}

/** Whether the work, so changed, would still have every variable printed that is printed now. */
export function losesNothing(fitting: WorkFitting, changed: Partial<CslItem>): boolean {
  const { item, layouts } = fitting
  const printed = layouts.printedInEntry(item).flatMap(variablesOf)
  return printed.every((variable) => !item[variable] || prints(fitting, variable, changed))
}
