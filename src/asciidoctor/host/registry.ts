import { isCompiled, opal, present, type Untyped, unsupported, untyped } from './internals'
import type { HostDocument, HostExtensions, HostNode, HostProcessor, HostReader, HostRegistry } from './types'

export type ProcessorDefinition =
  | { kind: 'preprocessor'; process(document: HostDocument, reader: HostReader): HostReader }
  | { kind: 'treeProcessor'; process(this: HostProcessor, document: HostDocument): HostDocument }
  | { kind: 'docinfoProcessor'; process(document: HostDocument): string | undefined }
  | {
      kind: 'blockMacro'
      name: string
      process(this: HostProcessor, parent: HostNode, target: string, attributes: Record<string, string>): HostNode
    }

export const isRegistry = (value: unknown): value is HostRegistry =>
  typeof (value as Untyped)?.treeProcessor === 'function'

export const isExtensions = (value: unknown): value is HostExtensions =>
  typeof (value as Untyped)?.register === 'function'

/** The registry whose processors are working on a document. */
export const registryOf = (document: HostDocument): HostRegistry => untyped(document).getExtensions()

/** What a processor returns when it has no result. Versions 2.2 and 3 want Ruby's `nil`. */
export const nothing = (document: HostDocument): undefined => (isCompiled(document) ? opal().nil : undefined)

/** A block macro's attribute list as typed. */
export function unparsedAttributes({ text }: Record<string, string>): string {
  if (text === undefined) throw unsupported('it parses the attributes of a block macro that asks for their text')
  return text
}

/** In versions 2.2 and 3 a processor is a new class, which takes long to make. A site has a registry for each page. */
const compiledProcessors = new WeakMap<ProcessorDefinition, { host: unknown; instance: unknown }>()

function add(registry: Untyped, definition: ProcessorDefinition): unknown {
  const { kind, process } = definition
  const known = compiledProcessors.get(definition)
  if (known?.host === registry.constructor) return registry[kind](known?.instance)
  const names = definition.kind === 'blockMacro' ? [definition.name] : []
  const extension = registry[kind](...names, function (this: Untyped) {
    for (const option of names.length ? ['content_model', 'contentModel'] : []) this.option(option, 'text')
    this.process(process)
  })
  if (isCompiled(registry))
    compiledProcessors.set(definition, { host: registry.constructor, instance: extension.instance })
  return extension
}

/** Adds a processor for the next document that the registry converts. */
export function addProcessor(registry: HostRegistry, definition: ProcessorDefinition): void {
  add(registry, definition)
}

const treeProcessorsOf = (registry: HostRegistry): unknown[] => present(untyped(registry).getTreeProcessors()) ?? []

const addedTo = new WeakMap<HostRegistry, () => unknown[]>()

/** Has the tree processor from `addForGood` run after all others. Call it once the registry has them all. */
export function runLast(registry: HostRegistry): void {
  const all = treeProcessorsOf(registry)
  const ours = addedTo.get(registry)?.() ?? []
  const at = all.findIndex((extension) => ours.includes(extension))
  if (at < 0 || at === all.length - 1) return
  if (all !== treeProcessorsOf(registry)) throw unsupported('its tree processors cannot be put in another order')
  all.push(...all.splice(at, 1))
}

/**
 * Adds processors, one of which is a tree processor, for every document that the registry will convert. Before each
 * document but the first, a registry forgets all that none of its groups adds again.
 */
export function addForGood(hostRegistry: HostRegistry, definitions: readonly ProcessorDefinition[]): void {
  const registry = untyped(hostRegistry)
  const addAll = (): unknown[] => definitions.map((definition) => add(registry, definition))
  let added = addAll()
  addedTo.set(hostRegistry, () => added)
  const group = (): void => {
    if (!treeProcessorsOf(registry).some((extension) => added.includes(extension))) added = addAll()
  }
  if (isCompiled(registry)) registry.groups['$[]=']('asciidoctor-bibtex', Object.assign(group, { $$arity: 0 }))
  else {
    registry.getGroups()['asciidoctor-bibtex'] = group
    if (registry.getGroups()['asciidoctor-bibtex'] !== group) throw unsupported('its registry takes no more groups')
  }
}
