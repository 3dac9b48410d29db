import { MAX_VALUE_LENGTH } from '../../model/limits'
import { groupEnd } from '../base/braces'

/** A TeX command that a `@preamble` defines. */
interface UserCommand {
  arity: number
  body: string
}

export type UserCommands = ReadonlyMap<string, UserCommand>

const DEFINITION =
  /\\(?:(?:new|renew|provide)command\*?|DeclareRobustCommand|def) ?\{?\\([A-Za-z]+)\}? ?(?:\[(\d)\]|((?:#\d){0,9})) ?(?=\{)/g
// Preambles define these as fallbacks for LaTeX's sake. We know better what they mean.
const BUILT_IN = new Set(['url', 'href', 'doi', 'noopsort', 'TeX', 'LaTeX', 'BibTeX'])
const MOST_PASSES = 10

/** The simple definitions of a preamble: no optional arguments and no conditions. */
export function readUserCommands(preamble: string): UserCommands {
  const commands = new Map<string, UserCommand>()
  DEFINITION.lastIndex = 0
  for (let found = DEFINITION.exec(preamble); found; found = DEFINITION.exec(preamble)) {
    const [, name = '', count, parameters = ''] = found
    const end = groupEnd(preamble, DEFINITION.lastIndex)
    const body = preamble.slice(DEFINITION.lastIndex + 1, end)
    DEFINITION.lastIndex = end
    if (BUILT_IN.has(name) || /\\(if[a-z]*|setbox|hbox|csname)(?![a-z])/.test(body)) continue
    commands.set(name, { arity: count ? Number(count) : parameters.length / 2, body })
  }
  return commands
}

/**
 * A definition that calls itself, or grows past the limit of a value, is left unexpanded.
 * BibTeX cannot change the case of the words that a command stands for, so in a title they get braces.
 */
export function expandUserCommands(tex: string, commands: UserCommands, field = ''): string {
  if (commands.size === 0 || !tex.includes('\\')) return tex
  let current = tex
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const next = expandOnce(current, commands, field.includes('title'))
    if (next === undefined) break
    if (next === current) return current
    current = next
  }
  return tex
}

function expandOnce(tex: string, commands: UserCommands, isTitle: boolean): string | undefined {
  const calls = /\\(?:([A-Za-z]+) *|.)/g
  let result = ''
  let at = 0
  for (let found = calls.exec(tex); found; found = calls.exec(tex)) {
    const command = commands.get(found[1] ?? '')
    if (!command) continue
    result += tex.slice(at, found.index)
    at = calls.lastIndex
    const values = Array.from({ length: command.arity }, () => {
      const start = at
      const isGroup = tex[start] === '{'
      at = isGroup ? groupEnd(tex, start) + 1 : start + 1
      return isGroup ? tex.slice(start + 1, at - 1) : tex.charAt(start)
    })
    calls.lastIndex = at
    const isName = isTitle && !command.arity && found[0] !== tex && /^\p{Lu}/u.test(command.body)
    for (const part of (isName ? `{${command.body}}` : command.body).split(/(#\d)/)) {
      result += /^#\d$/.test(part) ? (values[Number(part[1]) - 1] ?? '') : part
      if (result.length > MAX_VALUE_LENGTH) return undefined
    }
    if (/\\[A-Za-z]+$/.test(command.body)) result += '{}'
  }
  return result + tex.slice(at)
}

/** A preamble with the definitions that these values need. */
export function usedDefinitions(values: Iterable<string>, commands: UserCommands): string {
  const used = new Map<string, UserCommand>()
  const collect = (tex: string): void => {
    for (const [, name = ''] of tex.matchAll(/\\([A-Za-z]+)/g)) {
      const command = commands.get(name)
      if (command) used.set(name, command)
    }
  }
  if (commands.size > 0) for (const value of values) collect(value)
  for (const { body } of used.values()) collect(body)
  return [...used]
    .map(([name, { arity, body }]) => `\\providecommand{\\${name}}${arity ? `[${arity}]` : ''}{${body}}`)
    .join(' ')
}
