// One row for each setting. Its attribute, option, playbook key, flag and completion all follow from that row.
import type { Options } from './options'

/** The options that a document can set as attributes. */
export type SettingName = Exclude<keyof Options, 'library' | 'locales'>

export interface Setting<Value = unknown> {
  /** One line, for the editor and the command's help. */
  help: string
  /** Gives nothing for a text that is no value of this setting. */
  parse(text: string): Value | undefined
  default?: Value
  /** What the editor offers, and what the message about a bad value suggests. */
  values?: readonly string[]
  /** What that message suggests instead, after "use". */
  expects?: string
  /**
   * `styling` goes into `Styling`, and so to the render call and the cache's key. Pages of a site that have no list
   * share their numbers only if they agree in `library` and `styling`. Without this, each page keeps its own value.
   */
  shapes?: 'library' | 'styling'
  /** The value is a name to look up, and is read as a `Named`: it matters who gave it. */
  names?: 'file' | 'folder' | 'locale'
  /** Gives the command `list` a flag: `true` for a switch, or else what the help calls its value. */
  flag?: true | string
  /** It is also an option of `bibliography::[]`, for that list alone. Unless it `names` something, see `Adjustments`. */
  ofList?: true
}

const TEXT = { parse: (text: string): string => text }

const SWITCH = {
  parse: (text: string) =>
    /^(|true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined,
  values: ['true', 'false'],
  expects: 'true or false',
}

const oneOf = <const Value extends string>(...values: Value[]) => ({
  parse: (text: string) => values.find((value) => value === text.toLowerCase()),
  values,
})

const FIELDS = {
  parse(text: string): string[] | undefined {
    const fields = text.toLowerCase().match(/[^\s,;]+/g) ?? []
    return fields.every((field) => /^[^.]+(?:\.[^.]+)?$/.test(field))
      ? fields.filter((field) => field !== 'none')
      : undefined
  },
  expects: 'fields such as doi, article.url',
  shapes: 'styling',
  flag: 'FIELDS',
  ofList: true,
} as const

export const SETTINGS = {
  file: {
    ...TEXT,
    help: 'Paths or globs of libraries, separated by commas',
    shapes: 'library',
    names: 'file',
    ofList: true,
  },
  style: {
    ...TEXT,
    help: "A style's name, or the path of a .csl file",
    default: 'ieee',
    shapes: 'styling',
    names: 'file',
    flag: 'STYLE',
    ofList: true,
  },
  stylesDir: {
    ...TEXT,
    help: 'A folder of styles and locales that win over the bundled ones',
    shapes: 'styling',
    names: 'folder',
    flag: 'FOLDER',
  },
  locale: {
    ...TEXT,
    help: 'A CSL locale, such as de or pt-BR',
    shapes: 'styling',
    names: 'locale',
    flag: 'TAG',
    ofList: true,
  },
  titles: {
    ...oneOf('sentence', 'as-typed'),
    help: 'sentence turns English titles into sentence case',
    default: 'as-typed',
    shapes: 'styling',
    flag: 'CASE',
  },
  shorthands: {
    ...SWITCH,
    help: 'An entry is cited and labelled by its shorthand',
    default: false,
    shapes: 'styling',
    flag: true,
  },
  maxNames: {
    help: 'How many names an entry prints before "et al.", or all',
    parse: (text: string) => (/^0*[1-9]\d{0,8}$/.test(text) ? Number(text) : oneOf('all', 'style').parse(text)),
    values: ['all', 'style'],
    expects: 'a number from 1, all or style',
    default: 'style',
    shapes: 'styling',
    flag: 'N',
    ofList: true,
  },
  omit: { ...FIELDS, help: 'Fields not to print, such as doi,article.url' },
  append: { ...FIELDS, help: 'Fields to print after an entry, where the style did not' },
  abbreviations: {
    ...TEXT,
    help: "Files with journals' short names, in JabRef's CSV or pandoc's JSON",
    shapes: 'styling',
    names: 'file',
    flag: 'FILE',
  },
  order: { ...oneOf('appearance', 'alphabetical'), help: "The order of a numeric style's list", shapes: 'styling' },
  citationTemplate: {
    help: "What wraps a numeric citation, such as [$id]; style is the style's own form",
    parse: (text: string) => (text === 'style' || text.includes('$id') ? text : undefined),
    expects: 'a text with $id in it, such as [$id], or style',
    shapes: 'styling',
  },
  notesAfterPunctuation: {
    ...SWITCH,
    help: "A note's mark or a raised number moves behind a following full stop or comma",
    default: false,
  },
  notesRestart: {
    ...oneOf('never', 'chapter'),
    help: 'chapter has a note style give each work in full again in each chapter',
    default: 'never',
  },
  format: {
    ...oneOf('asciidoc', 'bibtex', 'latex', 'biblatex'),
    help: 'bibtex, latex or biblatex turn the macros into LaTeX commands',
    default: 'asciidoc',
  },
  throw: { ...SWITCH, help: 'An unknown key, or a library that cannot be read, fails the conversion', default: false },
  idPrefix: { ...TEXT, help: "Goes before a key to make its entry's id", default: '' },
  links: { ...SWITCH, help: 'Citations link to their entries', default: true },
  tooltips: { ...SWITCH, help: 'Hovering over a citation shows its entry', default: true },
  previews: { ...SWITCH, help: 'A script shows the entry or note beside a citation', default: false },
  backlinks: { ...SWITCH, help: 'Entries link to the places that cite them', default: false },
  linkTitles: {
    ...SWITCH,
    help: 'A title links to the DOI or URL that the style does not print',
    default: false,
    shapes: 'styling',
    flag: true,
  },
  metadata: { ...SWITCH, help: "Lists in HTML hold COinS, for Zotero's connector", default: false, shapes: 'styling' },
  stylesheet: { ...SWITCH, help: 'Pages with citations get the stylesheet', default: true },
  spacing: {
    ...oneOf('theme', 'style'),
    help: 'style gives a list in HTML the line and entry spacing of its style',
    default: 'theme',
  },
  cache: { ...SWITCH, help: 'Results are kept for the next conversion', default: true },
  editor: {
    ...TEXT,
    help: "The address of a list's edit links, with $file and $line",
    default: 'vscode://file$file:$line',
    flag: 'ADDRESS',
  },
} as const satisfies { [Name in SettingName]: Setting<NonNullable<Options[Name]>> }

type Rows = typeof SETTINGS

/** The settings whose rows have these members. */
export type SettingsWith<Members> = { [Name in SettingName]: Rows[Name] extends Members ? Name : never }[SettingName]

export type NamingSetting = SettingsWith<{ names: string }>

/** What the other settings are once they are read. One that has a default always has a value. */
export type SettingValues = {
  -readonly [Name in Exclude<SettingName, NamingSetting>]:
    | NonNullable<ReturnType<Rows[Name]['parse']>>
    | (Rows[Name] extends { default: unknown } ? never : undefined)
}

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[]

export const rowOf = (name: SettingName): Setting => SETTINGS[name]

export const NAMING_SETTINGS = SETTING_NAMES.filter((name) => rowOf(name).names) as NamingSetting[]

type Hyphenated<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Hyphenated<Rest>}`
  : ''

/** `id-prefix` for `idPrefix`, as a flag or the option of a list is spelt. */
export const hyphenated = <Name extends SettingName>(name: Name): Hyphenated<Name> =>
  name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`) as Hyphenated<Name>

export const attributeName = (name: SettingName): string => `bibtex-${hyphenated(name)}`

export const LIST_SETTINGS = SETTING_NAMES.filter((name) => rowOf(name).ofList) as SettingsWith<{ ofList: true }>[]
