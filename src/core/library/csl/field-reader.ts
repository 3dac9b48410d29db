import { bibstring } from '../tex/bibstrings'
import { texToMarkup } from '../tex/convert'

/** An entry's field as TeX, unless it is missing or empty. */
export type FieldReader = (name: string) => string | undefined

/** The first of these fields that the entry has, as markup. */
export const markupIn = (field: FieldReader, ...names: string[]): string =>
  texToMarkup(names.map(field).find(Boolean) ?? '')

/** A field that holds either one of biblatex's keys or the words themselves. */
export const keyOrMarkup = (tex: string): string => bibstring(tex) ?? texToMarkup(tex)
