import { readFileSync } from 'node:fs'
import { packageFile } from './package-files'

export function stylesheet(): string {
  return readFileSync(packageFile('styles/asciidoctor-bibtex.css'), 'utf8')
}

/** The script of `bibtex-previews`, built from previews/. */
export function previewScript(): string {
  return readFileSync(packageFile('dist/previews.js'), 'utf8')
}
