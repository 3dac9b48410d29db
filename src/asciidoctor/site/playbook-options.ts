import type { Options } from '../../core/model/options'
import { nearestOrAll } from '../../core/text/nearest'
import { DEFAULTS } from '../read/settings'

/** The keys of the playbook's entry for this extension. Antora has made camel case of those with an underscore. */
export function readOptions(entry: Record<string, unknown>, warn: (message: string) => void): Options {
  const options: Record<string, unknown> = {}
  const known = Object.keys(DEFAULTS)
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
