import type { Options } from '../core/model/options'
import type { HostObject } from './host'
import { type Handler, install } from './processors'

// Global symbols, so that the package's bundles, and two copies of the package, recognise each other.
const OPTIONS = Symbol.for('asciidoctor-bibtex.options')
/** Set on the package's `register`, which Antora's playbook may list beside our Antora extension. */
export const IS_PLAIN_REGISTER = Symbol.for('asciidoctor-bibtex.register')

/** What `register` does in every environment. `handlerFor` gets the options of all calls so far. */
export function addTo(registry: object, options: Options, handlerFor: (options: Options) => Handler): void {
  const host: HostObject = registry
  if (typeof host?.treeProcessor === 'function') {
    host[OPTIONS] = { ...host[OPTIONS], ...options }
    install(host, handlerFor(host[OPTIONS]))
  } else if (typeof host?.register === 'function') {
    host.register(function (this: object) {
      addTo(this, options, handlerFor)
    })
  } else throw new TypeError('register() takes an Asciidoctor.js extension registry')
}
