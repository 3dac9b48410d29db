// Turns the text of an attribute, a list's option or a flag into a setting's value.
import type { Named } from '../../core/model/files'
import {
  type NamingSetting,
  rowOf,
  SETTING_NAMES,
  type SettingName,
  type SettingValues,
} from '../../core/model/setting-table'
import { nearestOrAll } from '../../core/text/nearest'

export type NamedValues = Partial<Record<NamingSetting, Named>>

export interface SettingTexts {
  /** Gives nothing where the setting is not given. */
  textOf(name: SettingName): string | undefined
  /** How the user spells the setting in this place. */
  spell(name: SettingName): string
  reject(message: string, name: SettingName): void
}

const WITH_VALUES = SETTING_NAMES.filter((name) => !rowOf(name).names)
const DEFAULTS = Object.fromEntries(WITH_VALUES.map((name) => [name, rowOf(name).default])) as SettingValues

/** A setting that is not given, or is given wrongly, keeps its value in `base`. */
export function readValues({ textOf, spell, reject }: SettingTexts, base = DEFAULTS): SettingValues {
  const values: Record<string, unknown> = { ...base }
  for (const name of WITH_VALUES) {
    const text = textOf(name)
    if (text === undefined) continue
    const { parse, expects, values: allowed = [] } = rowOf(name)
    const value = parse(text)
    if (value !== undefined) values[name] = value
    else
      reject(
        `unknown value "${text}" for ${spell(name)}${expects ? `; use ${expects}` : nearestOrAll(text, allowed)}`,
        name,
      )
  }
  return values as SettingValues
}
