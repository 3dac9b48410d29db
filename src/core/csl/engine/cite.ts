import type { CitationItem } from './types'

/** A place in a work. Without a label it prints as it is. */
export interface Locator {
  /** One of CSL's terms. */
  label?: string
  value: string
  isPlural?: boolean
}

/** One work in a citation that is to be printed. */
export interface Cite extends Omit<CitationItem, 'id' | 'locator' | 'label'> {
  work: number
  locator?: Locator
}

/** A term of the locale. By default, its long form in the singular. */
export type Term = (name: string, form?: string, plural?: boolean) => string
