import type { Named } from '../../core/model/files'
import type { Options } from '../../core/model/options'
import { type Problem, warning } from '../../core/model/problem'
import {
  attributeName,
  hyphenated,
  NAMING_SETTINGS,
  type NamingSetting,
  rowOf,
  SETTING_NAMES,
  type SettingName,
  type SettingValues,
} from '../../core/model/setting-table'
import type { LatexFormat } from '../../core/output/latex-commands'
import { BORROWED_ATTRIBUTES, UNREAD_ATTRIBUTES } from '../../core/syntax/other-gem'
import { nearest } from '../../core/text/nearest'
import { attributeFromCaller, attributeOf, type Place } from '../host'
import { fillAttributes, unescaped } from './filled-text'
import type { Scan } from './scan'
import { type NamedValues, readValues } from './setting-values'

export interface Settings extends SettingValues {
  /** What the document's attributes name. It wins over the values in `bibliography::file[style,locale]`. */
  attribute: NamedValues
  /** What the program's options name. It counts where the document names nothing. */
  fallback: NamedValues
  library?: string
  lang?: string
  /** The commands that `format` asks for, if any. */
  latex?: LatexFormat
  today: string
}

type Texts = Partial<Record<SettingName, string>>
type Report = (problem: Problem, place?: Place) => void

const BORROWED: Texts = BORROWED_ATTRIBUTES
const LATEX_FORMATS = { asciidoc: undefined, bibtex: 'bibtex', latex: 'bibtex', biblatex: 'biblatex' } as const
const SHORT_NAMES: string[] = SETTING_NAMES.map(hyphenated)

export function placeOfSetting({ lines }: Scan, name: SettingName): Place | undefined {
  return placeOfAttribute(lines, attributeName(name)) ?? placeOfAttribute(lines, BORROWED[name])
}

const placeOfAttribute = (lines: Scan['lines'], name?: string): Place | undefined =>
  lines.settings.findLast((line) => line.name === name)?.place

/** `false` where the document unsets the attribute. */
function attributeValue({ document, lines, bodySettings }: Scan, name: string): string | false | undefined {
  const header = (other: string): string | undefined => attributeOf(document, other)
  const value = bodySettings.has(name) ? bodySettings.get(name) : header(name)
  if (value !== undefined) return unescaped(value).trim()
  const line = lines.settings.findLast((setting) => setting.name === name)
  // Asciidoctor drops an attribute that is set after the last block.
  if (line?.isTrailing && line.value !== undefined && !document.isAttributeLocked(name))
    return fillAttributes(line.value, header).trim()
  return line && line.value === undefined ? false : undefined
}

/** A value as a document's attribute gave it, and whether the calling program set that attribute. */
function named(document: Scan['document'], attribute: string, value: string): Named {
  const fromCaller = attributeFromCaller(document, attribute)
  return { value, byCaller: typeof fromCaller === 'string' && unescaped(fromCaller).trim() === value }
}

/** What the attribute of the gem asciidoctor-bibliography names, unless a list macro names that too. */
function borrowedSetting(scan: Scan, name: NamingSetting): Named | undefined {
  const attribute = BORROWED[name]
  const value = attribute && attributeValue(scan, attribute)
  if (!value || scan.lists.some(({ positional }: { positional: Texts }) => positional[name])) return undefined
  const setting = named(scan.document, attribute, value)
  // That gem separates files by spaces.
  return name === 'file' ? { ...setting, value: value.split(/[\s,]+/).join(',') } : setting
}

function readNamed(scan: Scan, options: Options): Pick<Settings, 'attribute' | 'fallback'> {
  const attribute: NamedValues = {}
  const fallback: NamedValues = {}
  for (const name of NAMING_SETTINGS) {
    const value = attributeValue(scan, attributeName(name))
    if (options[name]?.length) fallback[name] = { value: options[name].toString(), byCaller: true }
    if (value) attribute[name] = named(scan.document, attributeName(name), value)
    else if (!fallback[name]) attribute[name] = borrowedSetting(scan, name)
  }
  return { attribute, fallback }
}

/** An empty attribute turns a switch on, and an unset one turns it off. Other settings then take the option's value. */
function textOf(scan: Scan, options: Options, name: SettingName): string | undefined {
  const value = attributeValue(scan, attributeName(name))
  if (typeof rowOf(name).default !== 'boolean') return value || options[name]?.toString() || undefined
  const isUnsetByCaller = attributeFromCaller(scan.document, attributeName(name)) === false
  return (value ?? (isUnsetByCaller ? false : options[name]))?.toString()
}

function warnOfUnreadAttributes(scan: Scan, report: Report): void {
  for (const [name, problem] of UNREAD_ATTRIBUTES)
    if (attributeValue(scan, name)) report(problem, placeOfAttribute(scan.lines, name))
  for (const { name, place } of scan.lines.settings) {
    const typed = /^bibtex-(.*)/.exec(name)?.[1]
    const meant = typed && !SHORT_NAMES.includes(typed) && nearest(typed, SHORT_NAMES)
    if (meant)
      report(warning('unknown-attribute', `unknown attribute "${name}"; did you mean "bibtex-${meant}"?`), place)
  }
}

export function readSettings(scan: Scan, options: Options, report: Report): Settings {
  warnOfUnreadAttributes(scan, report)
  const values = readValues({
    textOf: (name) => textOf(scan, options, name),
    spell: attributeName,
    reject: (message, name) => report(warning('bad-value', message), placeOfSetting(scan, name)),
  })
  return {
    ...values,
    ...readNamed(scan, options),
    library: options.library,
    lang: attributeValue(scan, 'lang') || undefined,
    latex: LATEX_FORMATS[values.format],
    today: attributeOf(scan.document, 'localdate') ?? '',
  }
}
