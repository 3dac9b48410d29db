// Only this folder knows how Asciidoctor.js 2.2 and 3, compiled from Ruby, differ from the native version 4.

// biome-ignore lint/suspicious/noExplicitAny: the host's objects have no types that all versions share
export type HostObject = any

export type Attributes = (name: string) => string | undefined

/** A place in a source file, as the host's logger wants it. In Antora, `file` is an object. */
export interface Place {
  file?: HostObject
  path?: string
  line?: number
}

export const isCompiled = (object: HostObject): boolean => typeof object.$class === 'function'
export const nil = (): HostObject => (globalThis as HostObject).Opal?.nil
export const present = <Value>(value: Value): Value | undefined =>
  value === null || value === nil() ? undefined : value
export const asText = (value: unknown): string | undefined => (present(value) === undefined ? undefined : String(value))
