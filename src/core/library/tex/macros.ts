import { MAX_VALUE_LENGTH } from '../../model/limits'

interface Macro {
  arity: number
  body: string
}

export type Macros = ReadonlyMap<string, Macro>

const DEFINITION =
  /\\(?:(?:new|renew|provide)command\*?|DeclareRobustCommand|def) ?\{?\\([A-Za-z]+)\}? ?(?:\[(\d)\]|((?:#\d){0,9})) ?(?=\{)/g
// Preambles define these as fallbacks for LaTeX's sake. We know better what they mean.
const BUILT_IN = new Set(['url', 'href', 'doi', 'noopsort', 'TeX', 'LaTeX', 'BibTeX'])
const MOST_PASSES = 10

/** The index of the brace that closes the group opened at `start`, or the end of the text. */
export function groupEnd(tex: string, start: number): number {
  let depth = 0
  for (let at = start; at < tex.length; at++) {
    const character = tex[at]
    if (character === '\\') at++
    else if (character === '{') depth++
    else if (character === '}' && --depth === 0) return at
  }
  return tex.length
}

/** The simple definitions of a preamble: no optional arguments and no conditions. */
export function readMacros(preamble: string): Macros {
  const macros = new Map<string, Macro>()
  DEFINITION.lastIndex = 0
  for (let found = DEFINITION.exec(preamble); found; found = DEFINITION.exec(preamble)) {
    const [, name = '', count, parameters = ''] = found
    const end = groupEnd(preamble, DEFINITION.lastIndex)
    const body = preamble.slice(DEFINITION.lastIndex + 1, end)
    DEFINITION.lastIndex = end
    if (BUILT_IN.has(name) || /\\(if[a-z]*|setbox|hbox|csname)(?![a-z])/.test(body)) continue
    macros.set(name, { arity: count ? Number(count) : parameters.length / 2, body })
  }
  return macros
}

/** A definition that calls itself, or grows past the limit of a value, is left unexpanded. */
export function expandMacros(tex: string, macros: Macros): string {
  if (macros.size === 0 || !tex.includes('\\')) return tex
  let current = tex
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const next = expandOnce(current, macros)
    if (next === undefined) break
    if (next === current) return current
    current = next
  }
  return tex
}

function expandOnce(tex: string, macros: Macros): string | undefined {
  const commands = /\\(?:([A-Za-z]+) *|.)/g
  let result = ''
  let at = 0
  for (let found = commands.exec(tex); found; found = commands.exec(tex)) {
    const macro = macros.get(found[1] ?? '')
    if (!macro) continue
    result += tex.slice(at, found.index)
    at = commands.lastIndex
    const values = Array.from({ length: macro.arity }, () => {
      const start = at
      const isGroup = tex[start] === '{'
      at = isGroup ? groupEnd(tex, start) + 1 : start + 1
      return isGroup ? tex.slice(start + 1, at - 1) : tex.charAt(start)
    })
    commands.lastIndex = at
    for (const part of macro.body.split(/(#\d)/)) {
      result += /^#\d$/.test(part) ? (values[Number(part[1]) - 1] ?? '') : part
      if (result.length > MAX_VALUE_LENGTH) return undefined
    }
    if (/\\[A-Za-z]+$/.test(macro.body)) result += '{}'
  }
  return result + tex.slice(at)
}

/** A preamble with the definitions that these values need. */
export function usedDefinitions(values: Iterable<string>, macros: Macros): string {
  const used = new Map<string, Macro>()
  const collect = (tex: string): void => {
    for (const [, name = ''] of tex.matchAll(/\\([A-Za-z]+)/g)) {
      const macro = macros.get(name)
      if (macro) used.set(name, macro)
    }
  }
  if (macros.size > 0) for (const value of values) collect(value)
  for (const { body } of used.values()) collect(body)
  return [...used]
    .map(([name, { arity, body }]) => `\\providecommand{\\${name}}${arity ? `[${arity}]` : ''}{${body}}`)
    .join(' ')
}
