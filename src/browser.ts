// The package under the `browser` export condition: no files, and the few styles that are built in.
import { publishDocument } from './asciidoctor/document'
import type { Handler } from './asciidoctor/processors'
import type { Renderer } from './asciidoctor/publish'
import { addTo } from './asciidoctor/register'
import type { Registry } from './asciidoctor/registry-type'
import { builtIn, builtInCatalogue } from './browser/built-in'
import { noFiles } from './browser/no-files'
import type { Options } from './core/model/options'
import { render } from './core/render/render'

export type { Options }

function handlerFor(options: Options): Handler {
  const catalogue = builtInCatalogue(options.locales)
  const renderer: Renderer = (job) => render(job, { catalogue })
  return (found, processor) => {
    const { needsStylesheet } = publishDocument(found, { processor, options, files: noFiles, renderer })
    return { css: needsStylesheet && builtIn.stylesheet }
  }
}

/** As in Node.js, with `library` and any other `style` given as text. */
export function register<Given extends Registry>(registry: Given, options: Options = {}): Given {
  addTo(registry, options, handlerFor)
  return registry
}
