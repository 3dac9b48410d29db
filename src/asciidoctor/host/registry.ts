import { type HostObject, isCompiled, present } from './values'

export interface ProcessorDefinition {
  kind: 'preprocessor' | 'blockMacro' | 'docinfoProcessor' | 'treeProcessor'
  /** A block macro's. It gets its attribute list as text. */
  name?: string
  process(this: HostObject, ...values: HostObject[]): HostObject
}

/** In versions 2.2 and 3 a processor is a new class, which takes long to make. A site has a registry for each page. */
const compiledProcessors = new WeakMap<ProcessorDefinition, { host: unknown; instance: HostObject }>()

function add(registry: HostObject, definition: ProcessorDefinition): HostObject {
  const { kind, name, process } = definition
  const known = compiledProcessors.get(definition)
  if (known?.host === registry.constructor) return registry[kind](known?.instance)
  const extension = registry[kind](...(name ? [name] : []), function (this: HostObject) {
    for (const option of name ? ['content_model', 'contentModel'] : []) this.option(option, 'text')
    this.process(process)
  })
  if (isCompiled(registry))
    compiledProcessors.set(definition, { host: registry.constructor, instance: extension.instance })
  return extension
}

/**
 * Adds processors for every document that the registry will convert. Before each document but the first, versions 2.2
 * and 3 forget all that no group of the registry adds again.
 */
export function addForGood(registry: HostObject, definitions: readonly ProcessorDefinition[]): void {
  const addAll = (): HostObject[] => definitions.map((definition) => add(registry, definition))
  let added = addAll()
  const group = (): void => {
    const treeProcessors: HostObject[] = present(registry.tree_processor_extensions) ?? []
    if (!treeProcessors.some((extension) => added.includes(extension))) added = addAll()
  }
  if (isCompiled(registry)) registry.groups['$[]=']('asciidoctor-bibtex', Object.assign(group, { $$arity: 0 }))
  else registry.groups['asciidoctor-bibtex'] = group
}
