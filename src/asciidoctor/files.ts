import { error, type Problem } from '../problem'
import type { JobSource } from '../render/job'
import type { HostObject } from './host'
import type { Named } from './settings'

export interface Lookup {
  sources: JobSource[]
  problems: Problem[]
}

export const failure = (code: string, message: string): Lookup => ({ sources: [], problems: [error(code, message)] })

/** All that the extension may read for one document. The same file gives the same object. */
export interface Files {
  /** The files that one path or glob names. Finding none is a problem. */
  find(named: Named): Lookup
  /** The library of a document that names none. */
  findDefault(): Lookup
  /** The library to use without complaint when the named one cannot be found. */
  findSubstitute?(): Lookup | undefined
  /** What the host's logger takes as the file of a source. */
  logHandle?(name: string): HostObject
}

/** Splits `a.bib, {b,c}.bib` at the commas between paths. */
export function splitPaths(value: string): string[] {
  return (value.match(/(?:\{[^{}]*\}|[^,])+/g) ?? []).map((path) => path.trim()).filter(Boolean)
}

export const isGlob = (path: string): boolean => /[*?[{]/.test(path)
