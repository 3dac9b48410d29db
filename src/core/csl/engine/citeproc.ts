import type { CslNode } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'
import type { Citeproc, Engine } from './types'

/** One of citation-js's tables of styles or locales. */
export interface Register {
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

let loaded: { CSL: Citeproc; plugin: CslPlugin } | undefined

/** Loading takes a tenth of a second, which a job that needs no engine is spared. */
export function loadCiteproc(): { CSL: Citeproc; plugin: CslPlugin } {
  if (!loaded) {
    const core: { plugins: { config: { get(name: '@csl'): CslPlugin } } } = require('@citation-js/core')
    require('@citation-js/plugin-csl')
    loaded = { CSL: require('citeproc'), plugin: core.plugins.config.get('@csl') }
  }
  return loaded
}
