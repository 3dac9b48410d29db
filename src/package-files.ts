import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** A file that ships with the package, by its path from the package's root. */
export function packageFile(path: string): string {
  // This module runs from src/ or, bundled, from dist/: one level down either way.
  return join(dirname(__dirname), path)
}

export function packageVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version
}

export function stylesheet(): string {
  return readFileSync(packageFile('styles/asciidoctor-bibtex.css'), 'utf8')
}
