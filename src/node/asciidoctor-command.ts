// Recognises the `asciidoctor` command by the package that loads us, whatever that package calls its files.
import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

type Exports = string | { [condition: string]: Exports }

interface Package {
  folder: string
  name: string
  type?: string
  exports?: Record<string, Exports>
}

function packageAround(path: string): Package | undefined {
  const folder = dirname(path)
  if (folder === path) return undefined
  try {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    if (manifest.name) return { ...manifest, folder }
  } catch {
    // Most folders have none, and one that cannot be read is not the command's.
  }
  return packageAround(folder)
}

/** The file that an `import` takes. */
function importedFile(exports: Exports = ''): string {
  if (typeof exports === 'string') return exports
  return importedFile(Object.entries(exports).find(([condition]) => /^(?:node|import|default)$/.test(condition))?.[1])
}

/** The command runs the core's ES module, and `require('@asciidoctor/core')` would reach another copy. */
function registryOfCommand(loader: string): object | undefined {
  try {
    const core = packageAround(createRequire(loader).resolve('@asciidoctor/core')) as Package
    const { Extensions } = require(join(core.folder, importedFile(core.exports?.['.'])))
    if (!Extensions) throw new Error('@asciidoctor/core exports no Extensions')
    return Extensions
  } catch (cause) {
    if (process.argv.some((word) => word.startsWith('--extension'))) return undefined
    const message =
      'asciidoctor-bibtex cannot be added to this asciidoctor command with -r; use --extension asciidoctor-bibtex'
    throw new Error(message, { cause })
  }
}

/** An `import` does not tell who made it, but a program that was given our name has made it itself. */
function programNamingUs(): string | undefined {
  const [, program = '', ...words] = process.argv
  const namesUs = words.some((word) => word.includes('asciidoctor-bibtex'))
  return namesUs && existsSync(program) ? realpathSync(program) : undefined
}

/**
 * The `asciidoctor` command, if the file that requires us belongs to it. The `-r` of version 4 only loads a module and
 * calls nothing in it, so that command comes with the `registry` to which we have to add ourselves.
 */
export function commandAt(loader = programNamingUs()): { registry?: object } | undefined {
  const { name, type } = (loader && packageAround(loader)) || {}
  if (!loader || (name !== 'asciidoctor' && name !== '@asciidoctor/cli')) return undefined
  const callsRegister = name === '@asciidoctor/cli' && type !== 'module'
  return callsRegister ? {} : { registry: registryOfCommand(loader) }
}
