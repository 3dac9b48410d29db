// The services that the core is given, since it reads no files itself. Node.js and the browser each supply their own.
import type { CslNode } from './csl-node'

export interface CatalogueStyle {
  name: string
  /** The style's title, or for another name, the style that it stands for. */
  description: string
}

export interface FoundStyle {
  name: string
  tree: CslNode
  /** The default locale of a dependent style, which overrides that of its parent. */
  locale?: string
}

/** The styles and locales that need no file of the user's. Each call gives a new tree, which the caller may change. */
export interface Catalogue {
  /** A style by any of its names. */
  findStyle(name: string): FoundStyle | undefined
  allStyles(): CatalogueStyle[]
  findLocale(tag: string): CslNode | undefined
  localeTags(): string[]
  /** What to do about a style that is not here, where the command cannot help. */
  styleAdvice?: string
}

/** Addresses of the author's own files, for a list's `path` and `edit` links. */
export interface LocalLinks {
  /** The folder that `typed` names, relative to the library. */
  folder(typed: string, libraryPath: string): string
  /** The path as it stands in a `file:` address. */
  urlPath(path: string): string
}

export interface Environment {
  catalogue: Catalogue
  localLinks?: LocalLinks
}
