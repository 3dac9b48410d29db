import type { Catalogue } from './environment'
import type { Problem } from './problem'

export const DEFAULT_STYLE = 'ieee'

/** A name in the catalogue or, with `xml`, a style of the user's. */
export interface StyleSource {
  name: string
  xml?: string
  /** The file that holds `xml`, where `name` is not its path. */
  file?: string
  /** The text of a dependent style's parent, where the user has that too. */
  parentXml?: string
  /** The default locale of a bundled journal style whose parent is `xml`. */
  locale?: string
}

export interface LocaleSource {
  tag: string
  file: string
  xml: string
}

export interface StyleChoice {
  style: StyleSource
  locale?: string
  /** The document's language, which counts when neither the user nor the style names a locale. */
  lang?: string
  /** Those locales in the user's folder that could be needed. They win over the bundled ones. */
  locales?: LocaleSource[]
}

/** All the settings that decide how citations and entries read. */
export interface Styling extends StyleChoice {
  order?: 'appearance' | 'alphabetical'
  /** Such as `[$id]`, or `style` for the style's own form. */
  template?: string
  /** English titles in Title Case are put in sentence case before the style gets them. */
  titles?: 'sentence'
  /** An entry with a `shorthand` is cited and labelled by it. */
  shorthands?: boolean
}

export interface Listing {
  /** Of the files and folders directly inside. */
  names: string[]
  problems: Problem[]
}

/** What `bibtex-styles-dir` needs of a host's files. A web page has neither member. */
export interface StyleFolderAccess {
  /** A folder that is missing, or that the safe mode forbids, is a problem. */
  listFolder?(folder: { value: string; byCaller: boolean }): Listing
  /** The bundled styles, to look up what a short name such as `chicago` stands for in the folder. */
  readonly catalogue?: Catalogue
}
