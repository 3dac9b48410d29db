import { stylesheet } from '../package-files'
import { attributeOf, type HostObject, installForGood, nothing, takeRawAttributes } from './host'
import { LIST_ATTRIBUTES, LIST_TARGET, type Scan, scan } from './scan'
import { SourceLines } from './source-lines'

/** Takes over a document that has macros. */
export type Handler = (found: Scan, processor: HostObject) => { needsStylesheet: boolean } | undefined

// Global symbols, so that two copies of this package in one process also recognise each other.
const HANDLER = Symbol.for('asciidoctor-bibtex.handler')

const sourceLines = new WeakMap<object, SourceLines>()
const styled = new WeakSet<object>()

function addProcessors(registry: HostObject): HostObject {
  registry.preprocessor(function (this: HostObject) {
    this.process((document: HostObject, reader: HostObject) => {
      const lines = new SourceLines()
      // Where we are registered both globally and on a registry, the reader is watched already.
      if (!sourceLines.has(document)) {
        sourceLines.set(document, lines)
        lines.watch(reader)
      }
      return reader
    })
  })
  registry.blockMacro('bibliography', function (this: HostObject) {
    takeRawAttributes(this)
    this.process(function (this: HostObject, parent: HostObject, target: string, attributes: { text?: string }) {
      const list = this.createList(parent, 'ulist')
      // Versions 2.2 and 3 keep the title, id and attribute entries above the macro only if its block has them.
      for (const [name, value] of Object.entries(attributes)) if (name !== 'style') list.setAttribute(name, value)
      list.setAttribute(LIST_TARGET, target)
      list.setAttribute(LIST_ATTRIBUTES, attributes.text ?? '')
      return list
    })
  })
  registry.docinfoProcessor(function (this: HostObject) {
    this.process((document: HostObject) =>
      styled.has(document) && attributeOf(document, 'basebackend') === 'html'
        ? `<style>\n${stylesheet()}</style>`
        : nothing(document),
    )
  })
  return registry.treeProcessor(function (this: HostObject) {
    this.process(function (this: HostObject, document: HostObject) {
      const lines = sourceLines.get(document)
      sourceLines.delete(document)
      const found = lines && scan(document, lines)
      const hasWork = found && found.texts.length + found.lists.length > 0
      if (hasWork && (registry[HANDLER] as Handler)(found, this)?.needsStylesheet) styled.add(document)
      return document
    })
  })
}

/** Has a registry pass its documents to `handler`. A second call only changes the handler. */
export function install(registry: HostObject, handler: Handler): void {
  const isInstalled = HANDLER in registry
  registry[HANDLER] = handler
  if (!isInstalled) installForGood(registry, 'asciidoctor-bibtex', () => addProcessors(registry))
}
