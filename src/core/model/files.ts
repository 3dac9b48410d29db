import type { JobSource } from './job'
import { error, type Problem } from './problem'
import type { StyleFolderAccess } from './styling'

/** A value that may name a file. What the calling program names is not bound by the safe mode. */
export interface Named {
  value: string
  byCaller: boolean
}

export interface Lookup {
  sources: JobSource[]
  problems: Problem[]
}

export const failure = (code: string, message: string): Lookup => ({ sources: [], problems: [error(code, message)] })

/** All that the extension may read for one document. The same file gives the same object. */
export interface Files extends StyleFolderAccess {
  /** The files that one path or glob names. Finding none is a problem. */
  find(named: Named): Lookup
  /** The library of a document that names none. */
  findDefault(): Lookup
  /** The library to use without complaint when the named one cannot be found. */
  findSubstitute?(): Lookup | undefined
  /** A file that the host has included, by what its reader calls it. */
  findIncluded?(file: unknown): Lookup
  /** What the host's logger takes as the file of a source. */
  logHandle?(name: string): unknown
}

/** Splits `a.bib, {b,c}.bib` at the commas between paths. */
export function splitPaths(value: string): string[] {
  return (value.match(/(?:\{[^{}]*\}|[^,])+/g) ?? []).map((path) => path.trim()).filter(Boolean)
}

export const isGlob = (path: string): boolean => /[*?[{]/.test(path)

/** What decides which files a document may read, and where they are looked for. */
export interface DocumentLocation {
  /** Asciidoctor's number for it. */
  safeMode: number
  baseDir: string
  file?: string
}

/** A value as a document names it. */
export const inDocument = (value: string | undefined): Named | undefined =>
  value ? { value, byCaller: false } : undefined
