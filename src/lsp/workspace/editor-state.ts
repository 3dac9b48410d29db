// What the editor has told the server, and what kind of file a path is.
import { basename, extname } from 'node:path'
import type { UserSettings } from './user-settings'

/** It is plain data, so that the second thread can have a copy. */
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

const ASCIIDOC_EXTENSIONS = ['adoc', 'asciidoc', 'asc', 'ad']
const LIBRARY_EXTENSIONS = ['bib', 'bibtex', 'biblatex', 'ris', 'nbib']
/** Such a file may be a library, a style or an `antora.yml`, but counts only if something names it. */
const DATA_EXTENSIONS = ['csl', 'json', 'yml', 'yaml', 'xml']
const ALL_EXTENSIONS = [...ASCIIDOC_EXTENSIONS, ...LIBRARY_EXTENSIONS, ...DATA_EXTENSIONS]

/** A glob for the names of libraries, styles and the like. */
export const DATA_FILES = `*.{${[...LIBRARY_EXTENSIONS, ...DATA_EXTENSIONS].join()}}`

/** The files that we ask the editor to watch. */
export const WATCHED_GLOBS = [`**/*.{${ALL_EXTENSIONS.join()}}`, '**/.asciidoctorconfig']

const extensionOf = (path: string): string => extname(path).slice(1)

export const isWatchedName = (path: string): boolean => ALL_EXTENSIONS.includes(extensionOf(path)) || isConfigFile(path)
export const isLibraryFile = (path: string): boolean => LIBRARY_EXTENSIONS.includes(extensionOf(path).toLowerCase())
export const hasAsciiDocName = (path: string): boolean => ASCIIDOC_EXTENSIONS.includes(extensionOf(path).toLowerCase())

export function isAsciiDoc(path: string, { open }: EditorState): boolean {
  return !isConfigFile(path) && (hasAsciiDocName(path) || /^asciidoc(?:tor)?$/.test(open.get(path)?.languageId ?? ''))
}

export const hasDataName = (path: string): boolean => DATA_EXTENSIONS.includes(extensionOf(path).toLowerCase())

/** A quick test that most JSON, YAML and XML files of other kinds fail. */
export const mayHoldEntries = (text: string): boolean =>
  /\b(?:id|key|citekey)["']?\s*[:=]|"itemType"/i.test(text) && /\b(?:title|author)["']?\s*[:>]/.test(text)

/** For an open file. One that is not named as a library is one only if a document reads it. */
export function mayBeLibrary(path: string, { open }: EditorState): boolean {
  return isLibraryFile(path) || (hasDataName(path) && mayHoldEntries(open.get(path)?.text ?? ''))
}
