import { LIST_OPTIONS, type ListOptions } from '../model/list'
import { type Problem, warning } from '../model/problem'
import { nearestOrAll } from '../text/nearest'

export const LIST_OPTION_VALUES: Partial<Record<keyof ListOptions, string[]>> = {
  select: ['cited', 'all', 'rest', 'uncited'],
  scope: ['document', 'part', 'chapter', 'section', 'page', 'component', 'site'],
  numbering: ['ascending', 'descending'],
  labels: ['true', 'false'],
}

/** What is wrong with the value of an option, if that can be told without a library. */
export function faultInValue(option: keyof ListOptions, value: string): string | undefined {
  const allowed = LIST_OPTION_VALUES[option]
  if (allowed && !allowed.includes(value.toLowerCase()))
    return `unknown value "${value}" for ${option}${nearestOrAll(value, allowed)}`
  if (option === 'start' && !/^0*[1-9]\d{0,8}$/.test(value))
    return `start: "${value}" is not a whole number from 1 to 999999999`
  if (option !== 'label-prefix') return undefined
  if (/\d$/.test(value)) return `label-prefix: "${value}" would run into the number; write "${value}." or "${value}-"`
  if (/[,;]/.test(value)) return `label-prefix: "${value}" would read as two labels in a citation`
  return undefined
}

export interface ListMacro {
  /** The file, style and locale in the gem's `bibliography::file[style,locale]`. Attributes win over them. */
  positional: Pick<ListOptions, 'file' | 'style' | 'locale'>
  options: ListOptions
  problems: Problem[]
}

const ATTRIBUTE = /\s*(?:([\w-]+)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"\s*|'((?:\\.|[^'\\])*)'\s*|([^,]*))(?:,|$)/gy

export function parseListMacro(target: string, attributes: string): ListMacro {
  const macro: ListMacro = { positional: target ? { file: target } : {}, options: {}, problems: [] }
  const complain = (code: string, message: string): number => macro.problems.push(warning(code, message))
  let position = 0
  let previous: string | undefined
  for (const [, name, double, single, bare] of attributes.matchAll(ATTRIBUTE)) {
    const value = (double ?? single)?.replace(/\\(["'])/g, '$1') ?? bare?.trim() ?? ''
    const option = LIST_OPTIONS.find((known) => known === name?.toLowerCase())
    const allowed = option && LIST_OPTION_VALUES[option]
    const fault = option && (value || allowed) && faultInValue(option, value)
    if (name === undefined) {
      const positional = previous ? undefined : (['style', 'locale'] as const)[position++]
      if (value && positional) macro.positional[positional] = value
      else if (value) {
        const hint = previous ? `; a value with commas needs quotes, as in ${previous}="a,b"` : ''
        complain('bad-option', `"${value}" in bibliography::[] belongs to no option${hint}`)
      }
    } else if (!option) {
      complain('unknown-option', `unknown option "${name}" in bibliography::[]${nearestOrAll(name, LIST_OPTIONS)}`)
    } else if (fault) {
      complain('bad-option', fault)
    } else if (value) macro.options[option] = allowed ? value.toLowerCase() : value
    previous = name ?? previous
  }
  return macro
}
