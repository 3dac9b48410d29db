import { readFileSync } from 'node:fs'
import { packageFile } from './package-files'

export function stylesheet(): string {
  return readFileSync(packageFile('styles/asciidoctor-bibtex.css'), 'utf8')
}
