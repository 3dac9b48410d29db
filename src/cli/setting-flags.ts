// The flags that stand for settings.
import { findStyling } from '../asciidoctor/job/styling'
import { type NamedValues, readValues } from '../asciidoctor/read/setting-values'
import { asFatal } from '../core/csl/styles/fallback'
import {
  hyphenated,
  NAMING_SETTINGS,
  rowOf,
  SETTING_NAMES,
  type SettingName,
  type SettingValues,
} from '../core/model/setting-table'
import type { Styling } from '../core/model/styling'
import type { Call, Flag } from './command'
import type { Terminal } from './terminal'
import { UsageError } from './usage-error'

function flagOf(name: SettingName): Flag {
  const { flag, help, default: preset } = rowOf(name)
  const text = help.charAt(0).toLowerCase() + help.slice(1)
  return flag === true ? { help: text } : { value: flag, help: preset ? `${text}; by default ${preset}` : text }
}

/** By default, the flags of all settings that have one. */
export function settingFlags(names = SETTING_NAMES.filter((name) => rowOf(name).flag)): Record<string, Flag> {
  return Object.fromEntries(names.map((name) => [hyphenated(name), flagOf(name)]))
}

function refuse(message: string): never {
  throw new UsageError(message)
}

/** `style` takes the place of the flag of that name. */
export function readSettingFlags(call: Call, terminal: Terminal, style?: string): SettingValues & { styling: Styling } {
  // A command's own flag may have the name of a setting that has none, as `--links` does.
  const textOf = (name: SettingName): string | undefined => (rowOf(name).flag ? call.get(hyphenated(name)) : undefined)
  const named: NamedValues = {}
  for (const name of NAMING_SETTINGS) {
    const value = (name === 'style' ? style : undefined) ?? textOf(name)
    if (value !== undefined) named[name] = { value, byCaller: true }
  }
  const values = readValues({ textOf, spell: (name) => `--${hyphenated(name)}`, reject: refuse })
  return { ...values, styling: findStyling(named, values, terminal, (problem) => refuse(asFatal(problem).message)) }
}
