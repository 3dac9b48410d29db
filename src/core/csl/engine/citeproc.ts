// The build bundles this file, so the citeproc that it exports is our own copy: no other code in the process sees what
// render/ changes in it.

import type { CslNode } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'
import type { Citeproc, Engine } from './types'

interface Register {
  add(name: string, tree: CslNode): void
}

interface CslPlugin {
  styles: Register
  locales: Register
  engine(items: readonly CslItem[], style: string, locale: string, format: string): Engine
}

const { plugins } = require('@citation-js/core') as { plugins: { config: { get(name: '@csl'): CslPlugin } } }
require('@citation-js/plugin-csl')

export const cslPlugin: CslPlugin = plugins.config.get('@csl')
export const CSL: Citeproc = require('citeproc')
