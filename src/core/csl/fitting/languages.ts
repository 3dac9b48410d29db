// Where citeproc's treatment of a work's language falls short of the CSL specification.
import type { CslItem, CslName } from '../../model/entry'
import { languageOf } from '../styles/locale'
import { ifVariable, rewritten, type StyleChange, withAttributes } from './rewrite'
import { textIn, type WorkFitting } from './work-fitting'

const NOT_ENGLISH = 'not-english'

/** By the specification, a work that names no language is in that of the locale. */
export function isEnglish(item: CslItem, localeLanguage: string): boolean {
  return languageOf(textIn(item, 'language') ?? localeLanguage) === 'en'
}

/** citeproc spares only some variables English title case, and none sentence case. */
export const spareOtherLanguages: StyleChange = (style) =>
  rewritten(style, (node) => {
    const { variable, macro, 'text-case': textCase } = node.attrs
    if (node.name !== 'text' || !(variable ?? macro) || (textCase !== 'title' && textCase !== 'sentence'))
      return undefined
    const spared = withAttributes(node, { 'text-case': textCase === 'title' ? undefined : 'capitalize-first' })
    return ifVariable(NOT_ENGLISH, [spared], [node])
  })

/** In a work in these languages, citeproc prints "Smith John" unless a name says that it is in another. */
const FAMILY_FIRST = /^(?:ja|zh|hu|vi)/

function keptWestern(name: CslName): CslName {
  const saysItsOrder = (name as { 'static-ordering'?: boolean })['static-ordering']
  return name.family && !saysItsOrder ? ({ ...name, multi: { main: 'en', _key: {} } } as CslName) : name
}

export function fitLanguage({ item, language, changes }: WorkFitting): void {
  if (isEnglish(item, language)) return
  item[NOT_ENGLISH] = 'true'
  changes.add(spareOtherLanguages)
  if (!FAMILY_FIRST.test(textIn(item, 'language') ?? '')) return
  for (const [variable, value] of Object.entries(item))
    if (Array.isArray(value)) item[variable] = value.map(keptWestern)
}
