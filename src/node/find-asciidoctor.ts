// Asciidoctor.js is the user's choice and no dependency of ours, so it has to be looked for.
import { existsSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, join } from 'node:path'

const CORE = '@asciidoctor/core'

/**
 * The chains of dependencies that lead to the core. A global install, pnpm and Yarn PnP show a package only to the
 * package that depends on it.
 */
const CHAINS = [
  ['asciidoctor', CORE],
  [CORE],
  ['@antora/site-generator', '@antora/asciidoctor-loader', CORE],
  ['antora', '@antora/site-generator', '@antora/asciidoctor-loader', CORE],
]

function follow(chain: readonly string[], from: string): string | undefined {
  try {
    return chain.reduce((file, name) => createRequire(file).resolve(name), from)
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return undefined
    throw cause
  }
}

function commandsOnPath(): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean)
  return folders
    .map((folder) => join(folder, 'asciidoctor'))
    .filter(existsSync)
    .map((command) => realpathSync(command))
}

function findFrom(files: readonly string[], mayRun: (path: string) => boolean): string | undefined {
  for (const file of files) {
    for (const chain of CHAINS) {
      const path = follow(chain, file)
      if (path && mayRun(path)) return path
    }
  }
  return undefined
}

/**
 * The module `@asciidoctor/core`: that of one of `folders`, else the one beside us, else that of the command.
 * A copy whose path `mayRun` refuses is passed over.
 */
export function requireAsciidoctor(
  folders: readonly string[],
  mayRun: (path: string) => boolean = () => true,
): unknown {
  const own = [...folders.map((folder) => join(folder, 'package.json')), __filename]
  const path = findFrom(own, mayRun) ?? findFrom(commandsOnPath(), mayRun)
  return path === undefined ? undefined : createRequire(path)(path)
}
