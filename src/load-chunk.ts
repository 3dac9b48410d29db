// Loads a bundle of dist/ with the bytecode that the build made of it. Compiling citeproc is otherwise a good part
// of the time that a short document takes. Another version of Node.js rejects the bytecode, and compiles as usual.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Script } from 'node:vm'

const loaded = new Map<string, { script: Script; module: { exports: unknown } }>()

const bytecodePath = (name: string): string => join(__dirname, `${name}.bytecode`)

export function loadChunk(name: string): unknown {
  const known = loaded.get(name)
  if (known) return known.module.exports
  const filename = join(__dirname, `${name}.js`)
  const cachedData = existsSync(bytecodePath(name)) ? readFileSync(bytecodePath(name)) : undefined
  const source = readFileSync(filename, 'utf8')
  const script = new Script(`(function (module, exports, require, __dirname) {${source}\n})`, { filename, cachedData })
  const chunk = { exports: {} }
  loaded.set(name, { script, module: chunk })
  script.runInThisContext()(chunk, chunk.exports, require, __dirname)
  return chunk.exports
}

/** For the build, after it has run a sample: V8 has bytecode only for the functions that were called. */
export function saveBytecode(): void {
  for (const [name, { script }] of loaded) writeFileSync(bytecodePath(name), script.createCachedData())
}
