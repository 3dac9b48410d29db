import type { DocumentLocation } from '../../core/model/files'
import { asText, isCompiled, memberOf, present, type Untyped, unsupported, untyped } from './internals'
import type { HostDocument, HostNode } from './types'

/** A node's own attribute, not one that it inherits from its document. */
export function attributeOf(node: HostNode, name: string): string | undefined {
  const attributes = memberOf(node, 'attributes')
  if (isCompiled(attributes)) return asText(attributes['$[]'](name))
  return Object.hasOwn(attributes, name) ? asText(attributes[name]) : undefined
}

/** A node's own attributes whose values are text. */
export function attributesOf(node: HostNode): [name: string, value: string][] {
  const attributes = memberOf(node, 'attributes')
  const pairs: [unknown, unknown][] = isCompiled(node) ? attributes.$to_a() : Object.entries(attributes)
  return pairs.flatMap(([name, value]) =>
    typeof value === 'string' || value instanceof String ? [[String(name), String(value)] as [string, string]] : [],
  )
}

/** Stores the value as it is. A document's own `setAttribute` would apply substitutions, and respect locks. */
export function setAttribute(node: HostNode, name: string, value: string): void {
  const attributes = memberOf(node, 'attributes')
  if (isCompiled(attributes)) attributes['$[]='](name, value)
  else attributes[name] = value
}

/** An attribute as the calling program passed it: `false` where it unset it. */
export function attributeFromCaller(document: HostDocument, name: string): string | false | undefined {
  const host = untyped(document)
  const all = isCompiled(document) ? present(host.options['$[]']('attributes')) : host.getOptions().attributes
  const has = (key: string): boolean => all && (isCompiled(all) ? all['$key?'](key) : key in all)
  if ([`${name}!`, `!${name}`, `${name}!@`, `!${name}@`].some(has)) return false
  const key = [name, `${name}@`].find(has)
  if (key === undefined) return undefined
  const value = isCompiled(all) ? all['$[]'](key) : all[key]
  return value === false || present(value) === undefined ? false : String(value).replace(/@$/, '')
}

/** One that unsets its attribute has no value. */
interface AttributeEntry {
  name: string
  value?: string
}

/** Version 4 hides the entries, but has a public method that applies them to a document. Here it gets a stand-in. */
function playedBack(node: HostNode): AttributeEntry[] {
  const entries: AttributeEntry[] = []
  const record = (name: string | symbol, value?: unknown): boolean =>
    entries.push({ name: String(name), value: asText(value) }) > 0
  const attributes = new Proxy(
    {},
    { set: (_, name, value) => record(name, value), deleteProperty: (_, name) => record(name) },
  )
  const [playback, own] = [memberOf(node.getDocument(), 'playbackAttributes'), memberOf(node, 'attributes')]
  try {
    playback.call({ attributes }, own)
  } catch {
    throw unsupported('its "playbackAttributes" needs more of a document than its attributes')
  }
  return entries
}

/** The attribute entries that stand just before a node. */
export function attributeEntriesOf(node: HostNode): AttributeEntry[] {
  if (!isCompiled(node)) return playedBack(node)
  const entries: Untyped[] = present(untyped(node).attributes['$[]']('attribute_entries')) ?? []
  return entries.map(({ name, value, negate }) => ({
    name: String(name),
    value: negate === true ? undefined : asText(value),
  }))
}

export function locationOf(document: HostDocument): DocumentLocation {
  return {
    safeMode: untyped(document).getSafe(),
    baseDir: String(untyped(document).getBaseDir()),
    file: attributeOf(document, 'docfile'),
  }
}
