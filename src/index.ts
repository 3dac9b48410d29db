import './node/must-stay-external'
import type { Handler } from './asciidoctor/processors'
import { addTo, IS_PLAIN_REGISTER } from './asciidoctor/register'
import type { Registry, Undescribed } from './asciidoctor/registry-type'
import type { Options } from './core/model/options'
import { commandAt } from './node/asciidoctor-command'

export type { Options }

const command = commandAt(module.parent?.filename ?? undefined)

/** Loads the rest of the package only for a document that has a macro. */
function handlerFor(options: Options): Handler {
  return (found, processor) => {
    // Antora passes its context where a program passes options.
    if ('contentCatalog' in options) {
      const { singlePageHandler }: typeof import('./antora/single-page') = require('./antora/single-page')
      return singlePageHandler(options)(found, processor)
    }
    const { diskHandler }: typeof import('./from-disk') = require('./from-disk')
    return diskHandler(options, command !== undefined)(found, processor)
  }
}

/** For a program that holds its registry as an `object`. */
export function register<Given extends object>(registry: Undescribed<Given>, options?: Options): Given
/**
 * Adds the `cite`, `citenp`, `bibitem` and `bibliography` macros and their kin.
 *
 * @param registry A registry from `Extensions.create()`, or `Extensions` itself for every conversion.
 * @param options Defaults for the `bibtex-*` attributes. Those of a second call are added to those of the first.
 * @returns The registry.
 */
export function register<Given extends Registry>(registry: Given, options?: Options): Given
export function register(registry: object, options: Options = {}): object {
  addTo(registry, options, handlerFor)
  return registry
}
Object.assign(register, { [IS_PLAIN_REGISTER]: true })

if (command?.registry) register(command.registry)
