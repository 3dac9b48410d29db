#!/usr/bin/env node
import { nearestOrAll } from '../core/text/nearest'
import { packageVersion } from '../node/package-files'
import { check } from './check'
import { COMMON_FLAGS, type Command, columns, helpFor, parseCall } from './command'
import { expand } from './expand'
import { exportCommand } from './export'
import { list } from './list'
import { styles } from './styles'
import { Terminal } from './terminal'
import { UsageError } from './usage-error'

const COMMANDS = new Map<string, Command>(Object.entries({ list, export: exportCommand, expand, check, styles }))

function overview(): string {
  return [
    'Usage: asciidoctor-bibtex COMMAND [OPTIONS]',
    '',
    'Commands:',
    ...columns([...COMMANDS].map(([name, { summary }]) => [name, summary.replace(/(?<=\.) .*/, '')])),
    '',
    'Options:',
    ...columns([
      ['-h, --help', 'show this help, or after a command, its own'],
      ['-V, --version', 'show the version'],
    ]),
    '',
    'Examples:',
    ...[...COMMANDS.values()].map(({ examples }) => `  asciidoctor-bibtex ${examples[0]}`),
    '',
    'A file named - is standard input or output. The exit status is 0, 1 if problems were found, or 2 for a wrong call.',
    '',
  ].join('\n')
}

async function run([name, ...args]: string[], terminal: Terminal): Promise<void> {
  if (name === undefined) throw new UsageError(`name a command\n\n${overview().trimEnd()}`)
  if (name === '--version' || name === '-V') return terminal.write(undefined, `${packageVersion()}\n`)
  const asksForHelp = name === '--help' || name === '-h' || name === 'help'
  const command = COMMANDS.get(asksForHelp ? (args[0] ?? '') : name)
  if (asksForHelp) return terminal.write(undefined, command ? helpFor(command) : overview())
  if (!command) throw new UsageError(`unknown command "${name}"${nearestOrAll(name, [...COMMANDS.keys()])}`)
  const call = parseCall(args, { ...command.flags, ...COMMON_FLAGS })
  return call.has('help') ? terminal.write(undefined, helpFor(command)) : command.run(call, terminal)
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (cause: NodeJS.ErrnoException) => {
  if (cause.code !== 'EPIPE') throw cause
})

const terminal = new Terminal()
run(process.argv.slice(2), terminal).then(
  () => {
    process.exitCode = terminal.foundProblems ? 1 : 0
  },
  (cause: Error) => {
    process.stderr.write(`asciidoctor-bibtex: ${cause.message}\n`)
    process.exitCode = cause instanceof UsageError ? 2 : 1
  },
)
