import { findStyleChoice } from '../../core/csl/styles/style-source'
import { inDocument, type Named } from '../../core/model/files'
import type { Styling } from '../../core/model/styling'
import type { Place } from '../host'
import type { Page } from '../read/page'
import { drawsOnAll, type FoundList } from '../read/scan'

interface MacroChoice {
  named?: Named
  list?: FoundList
}

/** Each of a page's lists asks, and there may be hundreds. */
const macroChoices = new WeakMap<Page, Record<'style' | 'locale', MacroChoice>>()

/** The value in the first `bibliography::file[style,locale]` that has one. */
function fromMacro(page: Page, wanted: 'style' | 'locale'): MacroChoice {
  const find = (name: 'style' | 'locale'): MacroChoice => {
    const lists = [...page.scan.lists.filter((list) => !drawsOnAll(list)), ...page.scan.lists]
    const list = lists.find((one) => one.positional[name] ?? (drawsOnAll(one) ? undefined : one.options[name]))
    return { named: inDocument(list?.positional[name] ?? list?.options[name]), list }
  }
  const choices = macroChoices.get(page) ?? { style: find('style'), locale: find('locale') }
  macroChoices.set(page, choices)
  return choices[wanted]
}

/** The style, locale and other choices in force for a list, or for the whole page. */
export function stylingOf(page: Page, list?: FoundList): Styling {
  const { attribute, fallback, lang, order, citationTemplate, titles, shorthands } = page.settings
  const choose = (name: 'style' | 'locale'): Named | undefined => {
    const positional = inDocument(list?.positional[name])
    const inForce = name === 'style' && list?.style !== attribute.style?.value ? inDocument(list?.style) : undefined
    const own =
      inDocument(list?.options[name]) ??
      (list && drawsOnAll(list) ? (inForce ?? (attribute[name] ? undefined : positional)) : undefined)
    return own ?? attribute[name] ?? positional ?? fromMacro(page, name).named ?? fallback[name]
  }
  const stylesDir = attribute.stylesDir ?? fallback.stylesDir
  const settings = { style: choose('style'), locale: choose('locale')?.value, lang, stylesDir }
  const { choice, problems, folderProblems } = findStyleChoice(settings, page.context.files)
  for (const problem of folderProblems) page.report(problem, page.placeOfSetting('stylesDir'))
  for (const problem of problems) page.report(problem, placeOfChoice(page, 'style', list))
  return {
    ...choice,
    order,
    template: citationTemplate,
    titles: titles === 'sentence' ? titles : undefined,
    shorthands,
  }
}

/** Where the style or locale of a list, or of the whole page, was chosen. */
export function placeOfChoice(page: Page, name: 'style' | 'locale', list?: FoundList): Place | undefined {
  if (list?.options[name] || (list?.positional[name] && !page.settings.attribute[name])) return page.placeOf(list)
  const other = page.settings.attribute[name] ? undefined : fromMacro(page, name).list
  return other ? page.placeOf(other) : page.placeOfSetting(name)
}
