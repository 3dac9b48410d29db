#!/usr/bin/env node
import { nearestOrAll } from '../core/text/nearest'
import { packageVersion } from '../node/package-files'
import { add } from './add'
import { check } from './check'
import { type Command, columns, flagsOf, helpFor, parseCall } from './command'
import { expand } from './expand'
import { exportCommand } from './export'
import { list } from './list'
import { lsp } from './lsp'
import { styles } from './styles'
import { asWriteError, Terminal } from './terminal'
import { UsageError } from './usage-error'

const COMMANDS = new Map<string, Command>(
  Object.entries({ list, export: exportCommand, expand, check, styles, add, lsp }),
)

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
  const call = parseCall(args, flagsOf(command))
  return call.has('help') ? terminal.write(undefined, helpFor(command)) : command.run(call, terminal)
}

function fail(cause: Error): void {
  const isWrongCall = cause instanceof UsageError
  // Anything else is a fault of the program, and its stack is what a report of it needs.
  process.stderr.write(`asciidoctor-bibtex: ${isWrongCall ? cause.message : (cause.stack ?? cause)}\n`)
  process.exitCode = isWrongCall ? 2 : 1
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (cause: NodeJS.ErrnoException) => {
  if (cause.code !== 'EPIPE') fail(asWriteError('standard output', cause))
})
// With nowhere to tell of it, the exit status has to do.
process.stderr.on('error', () => {})

const terminal = new Terminal()
run(process.argv.slice(2), terminal).then(() => {
  process.exitCode ??= terminal.foundProblems ? 1 : 0
}, fail)
