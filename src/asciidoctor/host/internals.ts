// Access to what Asciidoctor.js does not document. Versions 2.2 and 3 are compiled from Ruby by Opal and no longer
// change. Version 4 is written in JavaScript, and a later 4.x may rename a member that we use.

// biome-ignore lint/suspicious/noExplicitAny: undocumented members have no types, and differ between versions
export type Untyped = any

/** Opens an object of Asciidoctor.js to code that knows its undocumented members. */
export const untyped = (object: object): Untyped => object

/** Whether an object comes from version 2.2 or 3. */
export const isCompiled = (object: object): boolean => typeof untyped(object).$class === 'function'

export const opal = (): Untyped => untyped(globalThis).Opal

/** Turns `null` and Ruby's `nil` into `undefined`. */
export const present = <Value>(value: Value | null): Value | undefined =>
  value === null || value === opal()?.nil ? undefined : value

export const asText = (value: unknown): string | undefined => (present(value) === undefined ? undefined : String(value))

const UNSUPPORTED = 'UnsupportedHostError'

/** The error for an Asciidoctor.js that is not as we know it. `lack` says how. */
export function unsupported(lack: string): Error {
  const message = `asciidoctor-bibtex does not support this Asciidoctor.js (${lack}); update asciidoctor-bibtex, or use Asciidoctor.js 4.1`
  return Object.assign(new Error(message), { name: UNSUPPORTED })
}

/** It goes by name, because each of the package's bundles may have its own copy of this file. */
export const isUnsupported = (error: unknown): error is Error => error instanceof Error && error.name === UNSUPPORTED

/**
 * The object, once it is known to have these members. Reading or setting one that is gone would lose citations in
 * silence. An object of version 2.2 or 3 always passes.
 */
export function withMembers(object: object, ...names: string[]): Untyped {
  for (const name of names) {
    if (!(name in object) && !isCompiled(object))
      throw unsupported(`its ${object.constructor?.name ?? 'object'} has no "${name}"`)
  }
  return object
}

export const memberOf = (object: object, name: string): Untyped => withMembers(object, name)[name]

export function setMember(object: object, name: string, value: unknown): void {
  withMembers(object, name)[name] = value
}
