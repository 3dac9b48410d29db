import type { Named } from '../../core/model/files'
import type { Options } from '../../core/model/options'
import { type Problem, warning } from '../../core/model/problem'
import type { LatexFormat } from '../../core/output/latex-commands'
import { BORROWED_ATTRIBUTES, UNREAD_ATTRIBUTES } from '../../core/syntax/other-gem'
import { nearest, nearestOrAll } from '../../core/text/nearest'
import { attributeFromCaller, attributeOf, type Place } from '../host'
import { fillAttributes, unescaped } from './filled-text'
import type { Scan } from './scan'
import { attributeName, descriptionOf, SETTING_NAMES, SETTINGS, type SettingName } from './setting-table'

export type { SettingName }

/** Every setting, by its name among the options, with its default. */
export const DEFAULTS = Object.fromEntries(SETTING_NAMES.map((name) => [name, descriptionOf(name).default])) as {
  [Name in SettingName]: (typeof SETTINGS)[Name] extends { default: infer Value } ? Value : undefined
}

export interface Settings {
  /** From attributes. They win over a list macro's values, which win over `fallback`. */
  attribute: Partial<Record<'file' | 'style' | 'stylesDir' | 'locale', Named>>
  fallback: Partial<Record<'file' | 'style' | 'stylesDir' | 'locale', Named>>
  library?: string
  lang?: string
  order?: 'appearance' | 'alphabetical'
  citationTemplate?: string
  titles?: 'sentence' | 'as-typed'
  shorthands: boolean
  notesAfterPunctuation: boolean
  latex?: LatexFormat
  throw: boolean
  idPrefix: string
  links: boolean
  tooltips: boolean
  backlinks: boolean
  stylesheet: boolean
  spacing: 'theme' | 'style'
  cache: boolean
  editor: string
  today: string
}

const ATTRIBUTES = SETTING_NAMES.map(attributeName)

const withoutPrefix = (attribute: string): string => attribute.slice('bibtex-'.length)

export function placeOfSetting({ lines }: Scan, name: SettingName): Place | undefined {
  const borrowed: Partial<Record<SettingName, string>> = BORROWED_ATTRIBUTES
  return placeOfAttribute(lines, attributeName(name)) ?? placeOfAttribute(lines, borrowed[name])
}

const placeOfAttribute = (lines: Scan['lines'], name?: string): Place | undefined =>
  lines.settings.findLast((line) => line.name === name)?.place

/** `false` where the document unsets the attribute. */
function attributeValue({ document, lines, bodySettings }: Scan, name: string): string | false | undefined {
  const header = (other: string): string | undefined => attributeOf(document, other)
  const value = bodySettings.has(name) ? bodySettings.get(name) : header(name)
  if (value !== undefined) return unescaped(value).trim()
  const line = lines.settings.findLast((setting) => setting.name === name)
  if (line?.isTrailing && line.value !== undefined && !document.isAttributeLocked(name))
    return fillAttributes(line.value, header).trim()
  return line && line.value === undefined ? false : undefined
}

/** A value as a document's attribute gave it, and whether the calling program set that attribute. */
function named(document: Scan['document'], attribute: string, value: string): Named {
  const fromCaller = attributeFromCaller(document, attribute)
  return { value, byCaller: typeof fromCaller === 'string' && unescaped(fromCaller).trim() === value }
}

/** The attribute of the gem asciidoctor-bibliography for a setting that no list macro gives either. */
function borrowedSetting(scan: Scan, name: keyof typeof BORROWED_ATTRIBUTES): Named | undefined {
  const value = attributeValue(scan, BORROWED_ATTRIBUTES[name])
  if (!value || scan.lists.some(({ positional }) => positional[name])) return undefined
  const setting = named(scan.document, BORROWED_ATTRIBUTES[name], value)
  // That gem separates files by spaces.
  return name === 'file' ? { ...setting, value: value.split(/[\s,]+/).join(',') } : setting
}

export function readSettings(
  scan: Scan,
  options: Options,
  report: (problem: Problem, place?: Place) => void,
): Settings {
  const { document } = scan
  const given = (name: SettingName): string | false | undefined => attributeValue(scan, attributeName(name))
  const text = (name: SettingName): string | undefined => given(name) || options[name]?.toString() || undefined
  const reject = (name: SettingName, value: string, hint: string): undefined => {
    report(
      warning('bad-value', `unknown value "${value}" for ${attributeName(name)}${hint}`),
      placeOfSetting(scan, name),
    )
  }

  function choice<Value extends string>(name: SettingName, allowed: readonly Value[]): Value | undefined {
    const value = text(name)
    if (value === undefined) return undefined
    return allowed.find((known) => known === value.toLowerCase()) ?? reject(name, value, nearestOrAll(value, allowed))
  }

  function flag(name: SettingName): boolean {
    const unsetByCaller = (): false | undefined =>
      attributeFromCaller(document, attributeName(name)) === false ? false : undefined
    const value = String(given(name) ?? unsetByCaller() ?? options[name] ?? DEFAULTS[name])
    if (/^(|true|yes|on|1)$/i.test(value)) return true
    if (/^(false|no|off|0)$/i.test(value)) return false
    return reject(name, value, '; use true or false') ?? DEFAULTS[name] === true
  }

  function citationTemplate(): string | undefined {
    const value = text('citationTemplate')
    if (value === undefined || value === 'style' || value.includes('$id')) return value
    return reject('citationTemplate', value, '; use a text with $id in it, such as [$id], or style')
  }

  const attribute: Settings['attribute'] = {}
  const fallback: Settings['fallback'] = {}
  for (const name of ['file', 'style', 'stylesDir', 'locale'] as const) {
    const value = given(name)
    if (value) attribute[name] = named(document, attributeName(name), value)
    if (options[name]?.length) fallback[name] = { value: options[name].toString(), byCaller: true }
    else if (!value && name !== 'stylesDir') attribute[name] = borrowedSetting(scan, name)
  }
  for (const [name, problem] of UNREAD_ATTRIBUTES)
    if (attributeValue(scan, name)) report(problem, placeOfAttribute(scan.lines, name))
  for (const { name, place } of scan.lines.settings) {
    const meant =
      ATTRIBUTES.includes(name) || !name.startsWith('bibtex-')
        ? undefined
        : nearest(withoutPrefix(name), ATTRIBUTES.map(withoutPrefix))
    if (meant)
      report(warning('unknown-attribute', `unknown attribute "${name}"; did you mean "bibtex-${meant}"?`), place)
  }
  const format = choice('format', SETTINGS.format.values)
  return {
    attribute,
    fallback,
    library: options.library,
    lang: attributeValue(scan, 'lang') || undefined,
    order: choice('order', SETTINGS.order.values),
    citationTemplate: citationTemplate(),
    titles: choice('titles', SETTINGS.titles.values),
    shorthands: flag('shorthands'),
    latex: format === 'biblatex' ? format : format === 'bibtex' || format === 'latex' ? 'bibtex' : undefined,
    notesAfterPunctuation: flag('notesAfterPunctuation'),
    throw: flag('throw'),
    idPrefix: text('idPrefix') ?? DEFAULTS.idPrefix,
    links: flag('links'),
    tooltips: flag('tooltips'),
    backlinks: flag('backlinks'),
    stylesheet: flag('stylesheet'),
    spacing: choice('spacing', SETTINGS.spacing.values) ?? DEFAULTS.spacing,
    cache: flag('cache'),
    editor: text('editor') ?? DEFAULTS.editor,
    today: attributeOf(document, 'localdate') ?? '',
  }
}
