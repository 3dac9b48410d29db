import { stylesheet } from '../package-files'
import { addForGood, attributeOf, type HostObject, nothing, type ProcessorDefinition } from './host'
import { LIST_ATTRIBUTES, LIST_TARGET, type Scan, scan } from './scan'
import { SourceLines } from './source-lines'

/** Takes over a document that has macros. */
export type Handler = (found: Scan, processor: HostObject) => { needsStylesheet: boolean } | undefined

// Global symbols, so that two copies of this package in one process also recognise each other.
const HANDLER = Symbol.for('asciidoctor-bibtex.handler')

const sourceLines = new WeakMap<object, SourceLines>()
const styled = new WeakSet<object>()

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
  const isWanted = styled.has(document) && attributeOf(document, 'basebackend') === 'html'
  return isWanted ? `<style>\n${stylesheet()}</style>` : nothing(document)
}

function processTree(this: HostObject, document: HostObject): HostObject {
  const found = scan(document, sourceLines.get(document) ?? new SourceLines())
  const handler: Handler = document.getExtensions()[HANDLER]
  if (found.texts.length + found.lists.length > 0 && handler(found, this)?.needsStylesheet) styled.add(document)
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
