// The lists of cldr-names.ts, as scripts/build-tables.js has written them. Each is loaded at first need.
import type * as Cldr from './cldr-names'

export const languageNames: typeof Cldr.languageNames = () => require('../generated/language-names.js')
export const properNames: typeof Cldr.properNames = () => require('../generated/proper-names.js')
