import type { Options } from '../../core/model/options'
import { SETTING_NAMES } from '../../core/model/setting-table'
import { nearestOrAll } from '../../core/text/nearest'

/** Reads the keys of our entry in the playbook. Antora has already turned `id_prefix` into `idPrefix`. */
export function readOptions(entry: Record<string, unknown>, warn: (message: string) => void): Options {
  const options: Record<string, unknown> = {}
  const known: string[] = SETTING_NAMES
  const inPlaybook = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
  for (const [key, value] of Object.entries(entry)) {
    const name = key.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())
    if (known.includes(name)) options[name] = value ?? undefined
    else
      warn(
        `unknown key "${inPlaybook(key)}" for asciidoctor-bibtex/antora${nearestOrAll(inPlaybook(name), known.map(inPlaybook))}`,
      )
  }
  return options
}
