import type { Options } from '../core/model/options'
import { type HostRegistry, isExtensions, isRegistry } from './host'
import { type Handler, install } from './processors'

// Global symbols, so that the package's bundles, and two copies of the package, recognise each other.
const OPTIONS = Symbol.for('asciidoctor-bibtex.options')
/** Set on the package's `register`, which Antora's playbook may list beside our Antora extension. */
export const IS_PLAIN_REGISTER = Symbol.for('asciidoctor-bibtex.register')

/** What `register` does in every environment. `handlerFor` gets the options of all calls so far. */
export function addTo(registry: object, options: Options, handlerFor: (options: Options) => Handler): void {
  if (isRegistry(registry)) {
    const ours: HostRegistry & { [OPTIONS]?: Options } = registry
    ours[OPTIONS] = { ...ours[OPTIONS], ...options }
    install(registry, handlerFor(ours[OPTIONS]))
  } else if (isExtensions(registry)) {
    registry.register(function () {
      addTo(this, options, handlerFor)
    })
  } else throw new TypeError('register() takes an Asciidoctor.js extension registry')
}
