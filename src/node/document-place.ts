import { basename, dirname, extname } from 'node:path'

/** The attributes that make Asciidoctor load a text as if it were the file at `path`. */
export function placeAttributes(path: string | undefined): Record<string, string> {
  return path ? { docfile: path, docdir: dirname(path), docname: basename(path, extname(path)) } : {}
}
