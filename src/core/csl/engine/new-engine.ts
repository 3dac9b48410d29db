// Gets a citeproc engine from citation-js. That may have other users in the process, so whatever we put into its
// shared registers is taken out again before anyone else can run.
import type { CslNode } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'
import { inCiteproc } from './citeproc'
import type { Engine } from './types'

/** One of citation-js's tables of styles or locales. */
interface Register {
  has(name: string): boolean
  get(name: string): CslNode | string
  add(name: string, tree: CslNode | string): void
  delete(name: string): void
}

interface CslPlugin {
  templates: Register
  locales: Register
  engine(items: readonly CslItem[], style: string, locale: string, format: string): Engine
}

/** citation-js never forgets an engine, so with a new name for each, they would pile up in a preview. */
const STYLE_NAME = 'asciidoctor-bibtex'

function loadPlugin(): CslPlugin {
  require('@citation-js/plugin-csl')
  return require('@citation-js/core').plugins.config.get('@csl')
}

/** Puts a tree into a register, and returns the function that restores the register. */
function lend(register: Register, name: string, tree: CslNode): () => void {
  const previous = register.has(name) ? register.get(name) : undefined
  register.add(name, tree)
  return () => (previous === undefined ? register.delete(name) : register.add(name, previous))
}

/** citation-js hands this engine out again until it is given a prototype other than citeproc's. */
export function newEngine(tree: CslNode, locale: string, locales: ReadonlyMap<string, CslNode>): Engine {
  const plugin = loadPlugin()
  const restorers = [
    lend(plugin.templates, STYLE_NAME, tree),
    ...[...locales].map(([tag, terms]) => lend(plugin.locales, tag, terms)),
  ]
  try {
    return inCiteproc(() => plugin.engine([], STYLE_NAME, locale, 'text'))
  } finally {
    for (const restore of restorers) restore()
  }
}
