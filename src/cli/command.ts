import { parseArgs } from 'node:util'
import { didYouMean, nearestOrAll } from '../core/text/nearest'
import type { Terminal } from './terminal'
import { UsageError } from './usage-error'

export interface Flag {
  /** What its value is called in the help. Without one, it is a switch. */
  value?: string
  short?: string
  help: string
}

export class Call {
  constructor(
    readonly operands: string[],
    private readonly values: Map<string, string[]>,
  ) {}

  has(flag: string): boolean {
    return this.values.has(flag)
  }

  get(flag: string): string | undefined {
    return this.all(flag).at(-1)
  }

  all(flag: string): string[] {
    return this.values.get(flag) ?? []
  }

  choice<Value extends string>(flag: string, allowed: readonly Value[]): Value | undefined {
    const value = this.get(flag)
    const found = allowed.find((known) => known === value?.toLowerCase())
    if (value !== undefined && !found)
      throw new UsageError(`unknown value "${value}" for --${flag}${nearestOrAll(value, allowed)}`)
    return found
  }
}

export interface Command {
  summary: string
  usage: string
  flags: Record<string, Flag>
  /** It has no result that `-o` could name a file for, so its help leaves that flag out. */
  lacksOutput?: boolean
  examples: string[]
  run(call: Call, terminal: Terminal): void | Promise<void>
}

export const flagsOf = ({ flags }: Command): Record<string, Flag> => ({
  ...flags,
  output: { value: 'FILE', short: 'o', help: 'write to a file; - is standard output' },
  help: { short: 'h', help: 'show this help' },
})

export function parseCall(args: string[], flags: Record<string, Flag>): Call {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, short }]) => [
      name,
      { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  )
  // Strict parsing would refuse a value with a dash, as in `--sort -date`.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, allowPositionals: true, tokens: true })
  const values = new Map<string, string[]>()
  for (const token of tokens) {
    if (token.kind !== 'option') continue
    const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined
    const known = Object.keys(flags).map((name) => `--${name}`)
    if (!flag) throw new UsageError(`unknown option ${token.rawName}${didYouMean(token.rawName, known)}`)
    const isMissing = token.value === undefined || (!token.inlineValue && known.includes(token.value))
    if (flag.value && isMissing) throw new UsageError(`${token.rawName} needs a value: ${flag.value}`)
    if (!flag.value && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`)
    values.set(token.name, [...(values.get(token.name) ?? []), token.value ?? ''])
  }
  return new Call(positionals, values)
}

export function columns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`)
}

export function helpFor(command: Command): string {
  const { summary, usage, examples, lacksOutput } = command
  const flags = Object.entries(flagsOf(command)).filter(([name]) => name !== 'output' || !lacksOutput)
  const rows = flags.map(
    ([name, { value, short, help }]) =>
      [`${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`, help] as const,
  )
  const sample = examples.map((example) => `  asciidoctor-bibtex ${example}`)
  return [
    `Usage: asciidoctor-bibtex ${usage}`,
    '',
    summary,
    '',
    'Options:',
    ...columns(rows),
    '',
    'Examples:',
    ...sample,
    '',
  ].join('\n')
}
