// What `list` and `export` share: where the library comes from, and the options that select from it.
import { delimiter } from 'node:path'
import { isatty } from 'node:tty'
import { splitPaths } from '../core/model/files'
import type { JobSource } from '../core/model/job'
import { type ListOptions, SELECTION_OPTIONS } from '../core/model/list'
import { type Definitions, readDefinitions } from '../core/select/definitions'
import { compileSelection, type Selection } from '../core/select/selection'
import type { Call, Flag } from './command'
import { describe, STANDARD_STREAM, type Terminal } from './terminal'
import { UsageError } from './usage-error'

export const FILTER_FLAGS: Record<string, Flag> = {
  author: { value: 'NAME', help: 'by this author or editor' },
  type: { value: 'TYPES', help: 'of these types, such as article,inproceedings' },
  keyword: { value: 'WORDS', help: 'with one of these keywords' },
  year: { value: 'YEARS', help: 'from a year or a range, such as 2015..2020' },
  where: { value: 'TESTS', help: 'with fields that pass, such as "note~data set;deadline>=today"' },
  sort: { value: 'FIELDS', help: 'order by these fields; a - before one reverses it' },
  limit: { value: 'N', help: 'at most this many' },
  definitions: { value: 'FILE', help: 'custom types and template sets, in JSON' },
  'case-sensitive': { help: 'match names and values in their letter case' },
  file: { value: 'FILE', help: 'a library, as an operand gives it' },
}

export function today(): string {
  const now = new Date()
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
}

/** From the operands, or else from `$BIB`. */
export function namedLibraries(call: Call, terminal: Terminal): JobSource[] | undefined {
  const named = [...call.operands, ...call.all('file').flatMap(splitPaths)]
  const paths = named.length ? named : (process.env.BIB?.split(delimiter).flatMap(splitPaths) ?? [])
  return paths.length ? [...new Set(paths.flatMap((path) => terminal.read(path)))] : undefined
}

export function readLibraries(call: Call, terminal: Terminal): JobSource[] {
  const sources =
    namedLibraries(call, terminal) ??
    (isatty(0) ? [] : terminal.read(STANDARD_STREAM).filter(({ content }) => content.length))
  if (!sources.length) throw new UsageError('no library: name a file, set BIB to one, or send one to standard input')
  return sources
}

export interface Selecting {
  options: ListOptions
  selection: Selection
  definitions?: Definitions
  definitionsSource?: JobSource
}

export function readSelection(call: Call, terminal: Terminal): Selecting {
  const options: ListOptions = {}
  for (const name of SELECTION_OPTIONS) {
    const separator = name === 'where' || name === 'author' ? ';' : ','
    if (call.has(name))
      options[name] = name === 'limit' || name === 'group' ? call.get(name) : call.all(name).join(separator)
  }
  const path = call.get('definitions')
  const definitionsSource = path === undefined ? undefined : terminal.readOne(path)
  const context = { today: today(), caseSensitive: call.has('case-sensitive') }
  const definitions = definitionsSource && readDefinitions(definitionsSource, context.today)
  const selection = compileSelection(options, { ...context, definitions })
  const [problem] = [...(definitions?.problems ?? []), ...selection.problems]
  if (problem) throw new UsageError(problem.file ? describe(problem) : problem.message)
  return { options, selection, definitions, definitionsSource }
}
