import type { Options } from '../core/model/options'
import { joinGenerator } from './generator'
import type { GeneratorContext } from './types'

const registered = new WeakSet<object>()

/**
 * Antora calls this for `asciidoctor-bibtex/antora` under `antora.extensions`, with its generator context as `this`.
 * `config` holds the keys of the playbook's entry.
 */
export function register(this: object, { config }: { config: Options }): void {
  if (registered.has(this)) return
  registered.add(this)
  const generator = this as GeneratorContext
  generator.on('contextStarted', ({ playbook }) => joinGenerator(generator, playbook, { ...config }))
}
