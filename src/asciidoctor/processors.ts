import { addForGood, attributeOf, type HostObject, nothing, type ProcessorDefinition } from './host'
import { LIST_ATTRIBUTES, LIST_TARGET, type Scan, scan } from './read/scan'
import { SourceLines } from './read/source-lines'

/** Takes over a document that has macros. It returns the CSS for the document's head, if that needs any. */
export type Handler = (found: Scan, processor: HostObject) => string | undefined

// Global symbols, so that two copies of this package in one process also recognise each other.
const HANDLER = Symbol.for('asciidoctor-bibtex.handler')

const sourceLines = new WeakMap<object, SourceLines>()
const stylesheets = new WeakMap<object, string | undefined>()

function watchSource(document: HostObject, reader: HostObject): HostObject {
  const lines = new SourceLines()
  sourceLines.set(document, lines)
  lines.watch(reader)
  return reader
}

/** Leaves an empty list, which is filled once all citations are known. */
function placeList(this: HostObject, parent: HostObject, target: string, attributes: { text?: string }): HostObject {
  const list = this.createList(parent, 'ulist')
  // Versions 2.2 and 3 keep the title, id and attribute entries above the macro only if its block has them.
  for (const [name, value] of Object.entries(attributes)) if (name !== 'style') list.setAttribute(name, value)
  list.setAttribute(LIST_TARGET, target)
  list.setAttribute(LIST_ATTRIBUTES, attributes.text ?? '')
  return list
}

function styleElement(document: HostObject): HostObject {
  const css = stylesheets.get(document)
  return css && attributeOf(document, 'basebackend') === 'html' ? `<style>\n${css}</style>` : nothing(document)
}

function processTree(this: HostObject, document: HostObject): HostObject {
  const found = scan(document, sourceLines.get(document) ?? new SourceLines())
  const handler: Handler = document.getExtensions()[HANDLER]
  if (found.texts.length + found.lists.length > 0) stylesheets.set(document, handler(found, this))
  return document
}

const PROCESSORS: ProcessorDefinition[] = [
  { kind: 'preprocessor', process: watchSource },
  { kind: 'blockMacro', name: 'bibliography', process: placeList },
  { kind: 'docinfoProcessor', process: styleElement },
  { kind: 'treeProcessor', process: processTree },
]

/**
 * Has a registry pass its documents to `handler`. A second call only changes the handler.
 * A site pays for each processor on each page, so it names those that it does not need.
 */
export function install(
  registry: HostObject,
  handler: Handler,
  needless: readonly ProcessorDefinition['kind'][] = [],
): void {
  const isInstalled = HANDLER in registry
  registry[HANDLER] = handler
  if (!isInstalled)
    addForGood(
      registry,
      PROCESSORS.filter(({ kind }) => !needless.includes(kind)),
    )
}
