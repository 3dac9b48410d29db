import { join } from 'node:path'
import { openLibrary } from '../core/library/library'
import type { Entry } from '../core/model/entry'
import { type ListOptions, NUMBERING_OPTIONS, numberingOf, type RenderedEntry } from '../core/model/list'
import { LIST_FORMATS, type ListFormatName, writeListDocument } from '../core/output/list-document'
import { faultInValue } from '../core/syntax/list-options'
import type { Call, Command } from './command'
import { formatNamedBy, formatOfOutput } from './output-format'
import { type ListJob, renderCall } from './rendering'
import { FILTER_FLAGS, readLibraries, readSelection } from './selecting'
import { readSettingFlags, settingFlags } from './setting-flags'
import { STANDARD_STREAM, type Terminal } from './terminal'
import { UsageError } from './usage-error'

const FORMATS = Object.keys(LIST_FORMATS) as ListFormatName[]

function reversed(sort: string): string {
  const keys = sort.split(',').map((key) => key.trim())
  return keys.map((key) => (key.startsWith('-') ? key.slice(1) : `-${key.replace(/^\+/, '')}`)).join(',')
}

function readNumbering(call: Call): ListOptions {
  const options: ListOptions = {}
  for (const name of NUMBERING_OPTIONS) {
    const value = call.get(name)
    const fault = value !== undefined && faultInValue(name, value)
    if (fault) throw new UsageError(fault)
    options[name] = name === 'numbering' ? value?.toLowerCase() : value || undefined
  }
  return options
}

function run(call: Call, terminal: Terminal): void {
  const output = call.get('output')
  const splits = call.has('split')
  // With --split, the output is a folder, whose name may be anything.
  const isFolderName = splits && !FORMATS.some((name) => name === formatNamedBy(output))
  const to = call.choice('to', FORMATS) ?? formatOfOutput(isFolderName ? undefined : output, FORMATS) ?? 'text'
  if (splits && (call.has('group') || output === STANDARD_STREAM))
    throw new UsageError('--split writes a file for each type, so it takes neither --group nor -o -')
  const { options, definitions, definitionsSource } = readSelection(call, terminal)
  const numbering = readNumbering(call)
  const dropsLabels = to === 'latex' && !numberingOf(numbering)
  const sort = options.sort ?? '-date'
  Object.assign(options, numbering, {
    select: 'all',
    sort: call.has('reverse') ? reversed(sort) : sort,
    group: splits ? 'type' : options.group,
    labels: call.choice('labels', ['true', 'false']) ?? (dropsLabels ? 'false' : undefined),
    highlight: call.has('highlight') ? call.all('highlight').join(';') : undefined,
    template: call.get('template'),
    links: call.get('links'),
    details: call.get('details'),
  })
  const { styling, editor } = readSettingFlags(call, terminal)
  const sources = readLibraries(call, terminal)
  const library = openLibrary(sources)
  const job: ListJob = {
    sources,
    styling,
    list: { options, definitions: definitionsSource },
    editor,
    caseSensitive: call.has('case-sensitive'),
  }
  const { lists, entries } = renderCall(job, terminal, [{ sources, library }])
  const groups = (lists[0]?.groups ?? []).map((group) => ({
    ...group,
    entries: group.entries.map((entry) => entries[entry] as RenderedEntry),
  }))
  const latex = { list: call.get('list-options'), item: call.get('item-options') }
  if (!splits) {
    terminal.write(output, writeListDocument(groups, to, latex))
    return
  }
  // Two types may get the same file name, also on a disk that ignores letter case. They then share the file.
  const files = new Map<string, { name: string; entries: RenderedEntry[] }>()
  for (const { entries: members } of groups.filter((group) => group.entries.length)) {
    const entry = library.find(members[0]?.key ?? '') as Entry
    const type = (definitions?.typeOf(entry) ?? entry.type).replace(/[^\p{L}\p{N}_-]/gu, '_')
    const name = join(output ?? '.', `${type}.${LIST_FORMATS[to].extension}`)
    const earlier = files.get(name.toLowerCase())
    files.set(name.toLowerCase(), { name: earlier?.name ?? name, entries: [...(earlier?.entries ?? []), ...members] })
  }
  terminal.writeFiles(new Map([...files.values()].map((file) => [file.name, writeListDocument([file], to, latex)])))
}

export const list: Command = {
  summary: 'Prints a publication list, newest first. The library defaults to $BIB, then to standard input.',
  usage: 'list [LIBRARY...] [OPTIONS]',
  flags: {
    to: { value: 'FORMAT', help: `${FORMATS.join(', ')}; by default what -o ends in, or text` },
    ...FILTER_FLAGS,
    reverse: { help: 'oldest first, or the reverse of --sort' },
    group: { value: 'FIELD', help: 'put under headings by year, type, keyword or a field' },
    split: { help: 'write one file for each type, into the folder that -o names' },
    highlight: { value: 'NAME', help: 'make this author bold, or underlined in LaTeX' },
    ...settingFlags(),
    labels: { value: 'BOOLEAN', help: 'false drops the numbers; true keeps them in LaTeX too' },
    numbering: { value: 'WAY', help: 'descending counts down to 1' },
    start: { value: 'N', help: 'the number of the first entry' },
    'label-prefix': { value: 'TEXT', help: 'goes before each number, as the J of [J1]' },
    template: { value: 'TEXT', help: 'such as "<year>: _<title>_", or a set in the definitions' },
    links: { value: 'FIELDS', help: 'add links, such as "Full text=pdf,doi,arxiv,path,edit"' },
    details: { value: 'FIELDS', help: 'put these under each entry, such as abstract,bibtex' },
    'list-options': { value: 'TEXT', help: 'LaTeX: goes in brackets after \\begin{itemize}' },
    'item-options': { value: 'TEXT', help: 'LaTeX: goes in brackets after each \\item' },
  },
  examples: [
    'list refs.bib --author Dane --highlight Dane --to latex -o publications.tex',
    'list refs.bib --style apa --group year --to markdown',
    'list --where "deadline>=today" --sort deadline --template "<deadline> <title>"',
  ],
  run,
}
