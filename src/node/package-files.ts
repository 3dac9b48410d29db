import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'

/** A file that ships with the package, by its path from the package's root. */
export function packageFile(path: string): string {
  // The tests run this module from src/node/, and users from a bundle in dist/.
  return join(__dirname, basename(__dirname) === 'node' ? '../..' : '..', path)
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version
}
