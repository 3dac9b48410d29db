import type { Catalogue } from './environment'
import type { Problem } from './problem'
import {
  type NamingSetting,
  rowOf,
  SETTING_NAMES,
  SETTINGS,
  type SettingsWith,
  type SettingValues,
} from './setting-table'

export const DEFAULT_STYLE: string = SETTINGS.style.default

/** A bundled style by its name, or a style of the user's with its text in `xml`. */
export interface StyleSource {
  name: string
  xml?: string
  /** The file that holds `xml`, where `name` is not its path. */
  file?: string
  /** The text of a dependent style's parent, where the user has that too. */
  parentXml?: string
  /** Where `name` is a bundled journal's style and `xml` the user's copy of its parent: the journal's locale. */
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

type StylingSetting = Exclude<SettingsWith<{ shapes: 'styling' }>, NamingSetting>
type DefaultWord<Row> = Row extends { default: infer Word extends string } ? Word : never
type StylingValues = { [Name in StylingSetting]?: Exclude<SettingValues[Name], DefaultWord<(typeof SETTINGS)[Name]>> }

/** All the settings that decide how citations and entries read. One that has its default is left out. */
export interface Styling extends StyleChoice, StylingValues {
  abbreviations?: AbbreviationsSource[]
}

export interface AbbreviationsSource {
  name: string
  text: string
}

/** The settings that change only how entries read, and so may differ between lists that share their numbers. */
export type Adjustments = Partial<Pick<SettingValues, 'maxNames' | 'omit' | 'append'>>

const STYLING_SETTINGS = SETTING_NAMES.filter(
  (name) => rowOf(name).shapes === 'styling' && !rowOf(name).names,
) as StylingSetting[]

export function stylingWith(choice: StyleChoice, values: SettingValues): Styling {
  const changed = STYLING_SETTINGS.filter((name) => values[name] !== rowOf(name).default)
  return { ...choice, ...Object.fromEntries(changed.map((name) => [name, values[name]])) }
}

/** What a folder holds. */
export interface Listing {
  /** The names of the files and folders directly inside. */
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
