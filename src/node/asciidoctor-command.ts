import { dirname, join } from 'node:path'

const NATIVE = /[\\/]asciidoctor[^\\/]*[\\/]lib[\\/]cli\.js$/
const COMPILED = /[\\/]@asciidoctor[\\/]cli[\\/]lib[\\/]invoker\.js$/

/** Whether the module at this path, which loads ours, is the `asciidoctor` command. */
export function isCommandLine(loader: string): boolean {
  return NATIVE.test(loader) || COMPILED.test(loader)
}

/**
 * The global registry of version 4's command, whose `-r` only loads a module and calls nothing in it.
 * That command runs the core's ES module, and `require('@asciidoctor/core')` would reach another copy.
 */
export function silentCommandRegistry(loader: string): object | undefined {
  return NATIVE.test(loader) ? require(join(dirname(loader), '..', 'index.js')).Extensions : undefined
}
