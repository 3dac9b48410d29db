import type { DocumentLocation } from '../../core/model/files'
import { asText, isCompiled, present, type Untyped, untyped } from './internals'
import type { HostDocument, HostNode } from './types'

/** A node's own attribute, not one that it inherits from its document. */
export function attributeOf(node: HostNode, name: string): string | undefined {
  const { attributes } = untyped(node)
  if (isCompiled(node)) return asText(attributes['$[]'](name))
  return Object.hasOwn(attributes, name) ? asText(attributes[name]) : undefined
}

/** A node's own attributes whose values are text. */
export function attributesOf(node: HostNode): [name: string, value: string][] {
  const { attributes } = untyped(node)
  const pairs: [unknown, unknown][] = isCompiled(node) ? attributes.$to_a() : Object.entries(attributes)
  return pairs.flatMap(([name, value]) =>
    typeof value === 'string' || value instanceof String ? [[String(name), String(value)] as [string, string]] : [],
  )
}

/** Stores the value as it is. A document's own `setAttribute` would apply substitutions, and respect locks. */
export function setAttribute(node: HostNode, name: string, value: string): void {
  const { attributes } = untyped(node)
  if (isCompiled(node)) attributes['$[]='](name, value)
  else attributes[name] = value
}

/** An attribute as the calling program passed it: `false` where it unset it. */
export function attributeFromCaller(document: HostDocument, name: string): string | false | undefined {
  const { options } = untyped(document)
  const all = isCompiled(document) ? present(options['$[]']('attributes')) : untyped(document).getOptions().attributes
  const has = (key: string): boolean => all && (isCompiled(all) ? all['$key?'](key) : key in all)
  if ([`${name}!`, `!${name}`, `${name}!@`, `!${name}@`].some(has)) return false
  const key = [name, `${name}@`].find(has)
  if (key === undefined) return undefined
  const value = isCompiled(all) ? all['$[]'](key) : all[key]
  return value === false || present(value) === undefined ? false : String(value).replace(/@$/, '')
}

/** The attribute entries that stand just before a node. An entry that unsets has no value. */
export function attributeEntriesOf(node: HostNode): { name: string; value?: string }[] {
  const { attributes } = untyped(node)
  const entries: Untyped[] | undefined = isCompiled(node)
    ? present(attributes['$[]']('attribute_entries'))
    : attributes[Object.getOwnPropertySymbols(attributes).find((key) => key.description === 'attribute_entries') ?? '']
  return (
    entries?.map((entry) => ({
      name: String(entry.name),
      value: entry.negate === true ? undefined : asText(entry.value),
    })) ?? []
  )
}

export function locationOf(document: HostDocument): DocumentLocation {
  return {
    safeMode: untyped(document).getSafe(),
    baseDir: String(untyped(document).getBaseDir()),
    file: attributeOf(document, 'docfile'),
  }
}
