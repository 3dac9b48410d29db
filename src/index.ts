import { isCommandLine, silentCommandRegistry } from './asciidoctor/command-line'
import type { HostObject } from './asciidoctor/host'
import { install } from './asciidoctor/processors'
import type { Options } from './options'

export type { Options }

const OPTIONS = Symbol.for('asciidoctor-bibtex.options')
const loader = module.parent?.filename ?? ''

/**
 * Adds the `cite`, `citenp`, `bibitem` and `bibliography` macros and their kin.
 *
 * @param registry A registry from `Extensions.create()`, or `Extensions` itself for every conversion.
 * @param options Defaults for the `bibtex-*` attributes. Those of a second call are added to those of the first.
 * @returns The registry.
 */
export function register<Registry extends object>(registry: Registry, options: Options = {}): Registry {
  const host: HostObject = registry
  if (typeof host?.treeProcessor !== 'function') {
    if (typeof host?.register !== 'function')
      throw new TypeError('register() takes an Asciidoctor.js extension registry')
    host.register(function (this: object) {
      register(this, options)
    })
    return registry
  }
  const merged: Options = { ...host[OPTIONS], ...options }
  host[OPTIONS] = merged
  install(host, (found, processor) => {
    // Antora passes its context where a program passes options.
    if ('contentCatalog' in merged) {
      const { publishSinglePage }: typeof import('./antora/single-page') = require('./antora/single-page')
      return publishSinglePage(found, processor, merged as HostObject)
    }
    const { publishFromDisk }: typeof import('./asciidoctor/document') = require('./asciidoctor/document')
    return publishFromDisk(found, processor, merged, isCommandLine(loader))
  })
  return registry
}

const commandRegistry = silentCommandRegistry(loader)
if (commandRegistry) register(commandRegistry)
