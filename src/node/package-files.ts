import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { MUST_STAY_EXTERNAL } from './must-stay-external'

let root: string | undefined

/** A file that ships with the package, by its path from the package's root. */
export function packageFile(path: string): string {
  // Users run this module from a bundle in dist/, and the tests from src/node/.
  root ??= ['..', '../..']
    .map((up) => join(__dirname, up))
    .find((folder) => existsSync(join(folder, 'styles/asciidoctor-bibtex.css')))
  if (root === undefined) throw new Error(MUST_STAY_EXTERNAL)
  return join(root, path)
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version
}
