// npm may install two copies of citeproc. Our engines come from citation-js, so all else must come from its copy too.
import type { Citeproc } from './types'

/** We use private members, so package.json names this exact version. citation-js accepts any 2.x. */
const SUPPORTED = '2.4.63'

const besidePlugin = (request: string): string =>
  require.resolve(request, { paths: [require.resolve('@citation-js/plugin-csl')] })

export const requireCiteproc = (): Citeproc => require(besidePlugin('citeproc'))

/** A message, if that copy is of a version that we were not written for. */
export function unsupportedCiteproc(): string | undefined {
  const { version } = require(besidePlugin('citeproc/package.json'))
  if (version === SUPPORTED) return undefined
  return `citations and lists may be wrong: asciidoctor-bibtex is written for citeproc ${SUPPORTED}, but @citation-js/plugin-csl uses citeproc ${version}; add "overrides": { "citeproc": "${SUPPORTED}" } to your package.json, and install again`
}
