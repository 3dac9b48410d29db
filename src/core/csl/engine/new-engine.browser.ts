// Takes the place of new-engine.ts in a web page, to which citation-js's plugin would add 24 KB of unused styles.
import type { CslNode } from '../../model/csl-node'
import { inCiteproc, loadCiteproc } from './citeproc'
import type { Engine } from './types'

export function newEngine(tree: CslNode, locale: string, locales: ReadonlyMap<string, CslNode>): Engine {
  const sys = { retrieveLocale: (tag: string) => locales.get(tag) ?? {} }
  const engine = inCiteproc(() => new (loadCiteproc().Engine)(sys, tree, locale, true))
  engine.setOutputFormat('text')
  return engine
}
