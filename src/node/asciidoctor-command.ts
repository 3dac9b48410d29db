import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

const NATIVE = /[\\/]asciidoctor[^\\/]*[\\/]lib[\\/]cli\.js$/
const COMPILED = /[\\/]@asciidoctor[\\/]cli[\\/]lib[\\/]invoker\.js$/

/** Whether the module at this path, which loads ours, is the `asciidoctor` command. */
export function isCommandLine(loader: string): boolean {
  return NATIVE.test(loader) || COMPILED.test(loader)
}

/** The ES module that gives version 4's command its API. */
function apiModule(loader: string): string {
  if (!process.versions.pnp) return join(dirname(loader), '..', 'index.js')
  // Yarn PnP does not resolve the imports of a module that is required, so we need one that is loaded already.
  const pnp = createRequire(loader)('pnpapi') as { resolveToUnqualified(name: string, from: string): string }
  const core = pnp.resolveToUnqualified('@asciidoctor/core', loader)
  const { exports } = JSON.parse(readFileSync(join(core, 'package.json'), 'utf8'))
  return join(core, exports['.'].import.default)
}

/**
 * The global registry of version 4's command, whose `-r` only loads a module and calls nothing in it.
 * That command runs the core's ES module, and `require('@asciidoctor/core')` would reach another copy.
 */
export function silentCommandRegistry(loader: string): object | undefined {
  return NATIVE.test(loader) ? require(apiModule(loader)).Extensions : undefined
}
