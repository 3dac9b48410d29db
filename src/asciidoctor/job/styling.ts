import type { StyleFiles } from '../../core/csl/styles/style-folder'
import { findStyleChoice } from '../../core/csl/styles/style-source'
import { inDocument, type Named, splitPaths } from '../../core/model/files'
import type { JobSource, Subject } from '../../core/model/job'
import { oncePer } from '../../core/model/memo'
import { type Problem, warning } from '../../core/model/problem'
import { hyphenated, rowOf, type SettingName, type SettingValues } from '../../core/model/setting-table'
import { type AbbreviationsSource, type Adjustments, type Styling, stylingWith } from '../../core/model/styling'
import { decode } from '../../core/text/decode'
import type { Place } from '../host'
import type { Page } from '../read/page'
import { drawsOnLibrary, type FoundList } from '../read/scan'
import { type NamedValues, readValues } from '../read/setting-values'

/** The settings that `bibliography::file[style,locale]` can give. */
type MacroSetting = 'style' | 'locale'

interface MacroChoice {
  named?: Named
  list?: FoundList
}

/** The first value that a list macro of the page gives. Lists of cited works come before those of a whole library. */
const fromMacros = oncePer((page: Page): Record<MacroSetting, MacroChoice> => {
  const find = (name: MacroSetting): MacroChoice => {
    const lists = [...page.scan.lists.filter((list) => !drawsOnLibrary(list)), ...page.scan.lists]
    const list = lists.find((one) => one.positional[name] ?? (drawsOnLibrary(one) ? undefined : one.options[name]))
    return { named: inDocument(list?.positional[name] ?? list?.options[name]), list }
  }
  return { style: find('style'), locale: find('locale') }
})

function choose(page: Page, name: MacroSetting, list?: FoundList): Named | undefined {
  const { attribute, fallback } = page.settings
  // A list of a whole library follows a `bibtex-style` that is set again above it.
  const setAgain = name === 'style' && list && drawsOnLibrary(list) && list.style !== attribute.style?.value
  const own = inDocument(list?.options[name] ?? (setAgain ? list.style : undefined))
  return own ?? attribute[name] ?? inDocument(list?.positional[name]) ?? fromMacros(page)[name].named ?? fallback[name]
}

/** The value of a setting for a list or the whole page, as text that can be compared with another's. */
export function valueInForce(page: Page, name: SettingName, list?: FoundList): string {
  const { attribute, fallback, lang, ...plain } = page.settings
  const named: Partial<Record<SettingName, Named>> = { ...fallback, ...attribute }
  const values: Partial<Record<SettingName, unknown>> = { ...plain, locale: lang }
  const chosen = name === 'style' || name === 'locale' ? choose(page, name, list) : named[name]
  return String(chosen?.value ?? values[name] ?? rowOf(name).default)
}

/** What the list's own options set. */
export function adjustmentsOf(page: Page, list: FoundList): Adjustments {
  const options: Partial<Record<string, string>> = list.options
  const textOf = (name: SettingName): string | undefined => rowOf(name).ofList && options[hyphenated(name)]
  const reject = (message: string): void => page.report(warning('bad-option', message), page.placeOf(list))
  return readValues({ textOf, spell: hyphenated, reject }, {} as SettingValues)
}

/** Each list and each page asks for the same few files. */
const decoded = oncePer(({ name, content }: JobSource): AbbreviationsSource => ({ name, text: decode(content) }))

function findAbbreviations(named: Named, files: StyleFiles, report: (problem: Problem) => void): AbbreviationsSource[] {
  const lookups = splitPaths(named.value).map((value) => files.find({ ...named, value }))
  for (const problem of lookups.flatMap(({ problems }) => problems)) report(problem)
  return lookups.flatMap(({ sources }) => sources.map(decoded))
}

/** Reads the files that the settings name. Documents and the command share it. */
export function findStyling(
  { style, locale, stylesDir, abbreviations }: NamedValues,
  values: SettingValues & { lang?: string },
  files: StyleFiles,
  report: (problem: Problem, setting: SettingName) => void,
): Styling {
  const found = findStyleChoice({ style, locale: locale?.value, lang: values.lang, stylesDir }, files)
  for (const problem of found.folderProblems) report(problem, 'stylesDir')
  for (const problem of found.problems) report(problem, 'style')
  const styling = stylingWith(found.choice, values)
  if (abbreviations)
    styling.abbreviations = findAbbreviations(abbreviations, files, (problem) => report(problem, 'abbreviations'))
  return styling
}

/** The style, locale and other choices in force for a list, or for the whole page. */
export function stylingOf(page: Page, list?: FoundList): Styling {
  const { settings } = page
  const [style, locale] = [choose(page, 'style', list), choose(page, 'locale', list)]
  const named = { ...settings.fallback, ...settings.attribute, style, locale }
  return findStyling(named, settings, page.context.files, (problem, name) =>
    page.report(problem, name === 'style' ? placeOfChoice(page, name, list) : page.placeOfSetting(name)),
  )
}

/** Where a setting of a list, or of the whole page, was chosen. */
export function placeOfChoice(page: Page, name: NonNullable<Subject['setting']>, list?: FoundList): Place | undefined {
  if (name === 'omit' || name === 'append') return list?.options[name] ? page.placeOf(list) : page.placeOfSetting(name)
  if (list?.options[name] || (list?.positional[name] && !page.settings.attribute[name])) return page.placeOf(list)
  const other = page.settings.attribute[name] ? undefined : fromMacros(page)[name].list
  return other ? page.placeOf(other) : page.placeOfSetting(name)
}
