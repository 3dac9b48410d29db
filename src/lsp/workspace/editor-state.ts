// What the editor has told the server, and what kind of file a path is.
import { basename } from 'node:path'
import type { UserSettings } from './user-settings'

/** It is plain data, so that the checking thread can have a copy. */
export interface EditorState {
  folders: string[]
  settings: UserSettings
  /** By path. */
  open: Map<string, { text: string; languageId: string }>
  /** Grows whenever files may have been made or deleted. */
  listingVersion: number
}

/** In the order in which they are read. */
export const CONFIG_FILES = ['.asciidoctorconfig', '.asciidoctorconfig.adoc']

export const isConfigFile = (path: string): boolean => CONFIG_FILES.includes(basename(path))

/** JSON, YAML and XML count as libraries only where a document names them. */
export const isLibraryFile = (path: string): boolean => /\.(?:bib|bibtex|biblatex|ris)$/i.test(path)

export const hasAsciiDocName = (path: string): boolean => /\.(?:adoc|asciidoc|asc|ad)$/i.test(path)

export function isAsciiDoc(path: string, { open }: EditorState): boolean {
  return !isConfigFile(path) && (hasAsciiDocName(path) || /^asciidoc(?:tor)?$/.test(open.get(path)?.languageId ?? ''))
}
