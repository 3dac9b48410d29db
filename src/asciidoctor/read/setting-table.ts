import type { Options } from '../../core/model/options'

/** The options that a document can set as attributes. */
export type SettingName = Exclude<keyof Options, 'library' | 'locales'>

export interface SettingDescription {
  /** One line, for an editor to show. */
  help: string
  /** A boolean makes the setting a switch. */
  default?: string | boolean
  /** The values that it takes, if it takes no others. */
  values?: readonly string[]
}

export const SETTINGS = {
  file: { help: 'Paths or globs of libraries, separated by commas' },
  style: { help: "A style's name, or the path of a .csl file" },
  stylesDir: { help: 'A folder of styles and locales that win over the bundled ones' },
  locale: { help: 'A CSL locale, such as de or pt-BR' },
  titles: { help: 'sentence turns English titles into sentence case', values: ['sentence', 'as-typed'] },
  shorthands: { help: 'An entry is cited and labelled by its shorthand', default: false },
  order: { help: "The order of a numeric style's list", values: ['appearance', 'alphabetical'] },
  citationTemplate: { help: "What wraps a numeric citation, such as [$id]; style is the style's own form" },
  notesAfterPunctuation: {
    help: "A note's mark or a raised number moves behind a following full stop or comma",
    default: false,
  },
  format: {
    help: 'bibtex, latex or biblatex turn the macros into LaTeX commands',
    default: 'asciidoc',
    values: ['asciidoc', 'bibtex', 'latex', 'biblatex'],
  },
  throw: { help: 'An unknown key, or a library that cannot be read, fails the conversion', default: false },
  idPrefix: { help: "Goes before a key to make its entry's id", default: '' },
  links: { help: 'Citations link to their entries', default: true },
  tooltips: { help: 'Hovering over a citation shows its entry', default: true },
  backlinks: { help: 'Entries link to the places that cite them', default: false },
  stylesheet: { help: 'Pages with citations get the stylesheet', default: true },
  spacing: {
    help: 'style gives a list in HTML the line and entry spacing of its style',
    default: 'theme',
    values: ['theme', 'style'],
  },
  cache: { help: 'Results are kept for the next conversion', default: true },
  editor: { help: "The address of a list's edit links, with $file and $line", default: 'vscode://file$file:$line' },
} as const satisfies Record<SettingName, SettingDescription>

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[]

export const descriptionOf = (name: SettingName): SettingDescription => SETTINGS[name]

const hyphenated = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
const ATTRIBUTE_NAMES = new Map(SETTING_NAMES.map((name) => [name, `bibtex-${hyphenated(name)}`]))

/** `bibtex-id-prefix` for `idPrefix`. */
export const attributeName = (name: SettingName): string => ATTRIBUTE_NAMES.get(name) as string
