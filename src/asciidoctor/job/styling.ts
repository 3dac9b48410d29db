import type { StyleFiles } from '../../core/csl/styles/style-folder'
import { findStyleChoice } from '../../core/csl/styles/style-source'
import { inDocument, type Named } from '../../core/model/files'
import { type Problem, warning } from '../../core/model/problem'
import { hyphenated, rowOf, type SettingName, type SettingValues } from '../../core/model/setting-table'
import { type Styling, stylingWith } from '../../core/model/styling'
import type { Place } from '../host'
import type { Page } from '../read/page'
import { drawsOnAll, type FoundList } from '../read/scan'
import { type NamedValues, readValues } from '../read/setting-values'
import type { Settings } from '../read/settings'

/** The settings that `bibliography::file[style,locale]` can give. */
type MacroSetting = 'style' | 'locale'

interface MacroChoice {
  named?: Named
  list?: FoundList
}

/** Kept because each list of a page needs them, and a page may have hundreds. */
const macroChoices = new WeakMap<Page, Record<MacroSetting, MacroChoice>>()

/** The first value that a list macro of the page gives. Lists of cited works come before those of a whole library. */
function fromMacro(page: Page, wanted: MacroSetting): MacroChoice {
  const find = (name: MacroSetting): MacroChoice => {
    const lists = [...page.scan.lists.filter((list) => !drawsOnAll(list)), ...page.scan.lists]
    const list = lists.find((one) => one.positional[name] ?? (drawsOnAll(one) ? undefined : one.options[name]))
    return { named: inDocument(list?.positional[name] ?? list?.options[name]), list }
  }
  const choices = macroChoices.get(page) ?? { style: find('style'), locale: find('locale') }
  macroChoices.set(page, choices)
  return choices[wanted]
}

function choose(page: Page, name: MacroSetting, list?: FoundList): Named | undefined {
  const { attribute, fallback } = page.settings
  // A list of a whole library follows a `bibtex-style` that is set again above it.
  const setAgain = name === 'style' && list && drawsOnAll(list) && list.style !== attribute.style?.value
  const own = inDocument(list?.options[name] ?? (setAgain ? list.style : undefined))
  return own ?? attribute[name] ?? inDocument(list?.positional[name]) ?? fromMacro(page, name).named ?? fallback[name]
}

/** The page's values, with those that the list's options change. */
function valuesFor(page: Page, list: FoundList): Settings {
  const options: Partial<Record<string, string>> = list.options
  const textOf = (name: SettingName): string | undefined => rowOf(name).ofList && options[hyphenated(name)]
  const reject = (message: string): void => page.report(warning('bad-option', message), page.placeOf(list))
  return { ...page.settings, ...readValues({ textOf, spell: hyphenated, reject }, page.settings) }
}

/** Reads the files that the settings name. Documents and the command share it. */
export function findStyling(
  { style, locale, stylesDir }: NamedValues,
  values: SettingValues & { lang?: string },
  files: StyleFiles,
  report: (problem: Problem, setting: SettingName) => void,
): Styling {
  const found = findStyleChoice({ style, locale: locale?.value, lang: values.lang, stylesDir }, files)
  for (const problem of found.folderProblems) report(problem, 'stylesDir')
  for (const problem of found.problems) report(problem, 'style')
  return stylingWith(found.choice, values)
}

/** The style, locale and other choices in force for a list, or for the whole page. */
export function stylingOf(page: Page, list?: FoundList): Styling {
  const { settings } = page
  const [style, locale] = [choose(page, 'style', list), choose(page, 'locale', list)]
  const named = { ...settings.fallback, ...settings.attribute, style, locale }
  const values = list ? valuesFor(page, list) : settings
  return findStyling(named, values, page.context.files, (problem, name) =>
    page.report(problem, name === 'style' ? placeOfChoice(page, name, list) : page.placeOfSetting(name)),
  )
}

/** Where the style or locale of a list, or of the whole page, was chosen. */
export function placeOfChoice(page: Page, name: MacroSetting, list?: FoundList): Place | undefined {
  if (list?.options[name] || (list?.positional[name] && !page.settings.attribute[name])) return page.placeOf(list)
  const other = page.settings.attribute[name] ? undefined : fromMacro(page, name).list
  return other ? page.placeOf(other) : page.placeOfSetting(name)
}
