// Takes the place of installed-citeproc.ts in a web page, which builds its engines from the copy that we depend on.
import type { Citeproc } from './types'

export const requireCiteproc = (): Citeproc => require('citeproc')

export const unsupportedCiteproc = (): undefined => undefined
