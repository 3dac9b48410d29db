import { extname } from 'node:path'
import { type ExportFormat, exportLibrary } from '../core/library/export'
import { openLibrary } from '../core/library/library'
import type { Entry } from '../core/model/entry'
import type { JobSource } from '../core/model/job'
import { resolveKeys } from '../core/render/citations/keys'
import type { Call, Command } from './command'
import { ATTRIBUTE_FLAG, citableSources, inspectDocument } from './documents'
import { FILTER_FLAGS, namedLibraries, readLibraries, readSelection } from './selecting'
import type { Terminal } from './terminal'

const EXPORT_FORMATS: ExportFormat[] = ['bibtex', 'csl-json', 'json', 'yaml', 'xml']
const BY_EXTENSION: Record<string, ExportFormat> = { '.json': 'json', '.yaml': 'yaml', '.yml': 'yaml', '.xml': 'xml' }

async function run(call: Call, terminal: Terminal): Promise<void> {
  const output = call.get('output')
  const to = call.choice('to', EXPORT_FORMATS) ?? BY_EXTENSION[extname(output ?? '')] ?? 'bibtex'
  const { options, selection } = readSelection(call, terminal)
  let sources: JobSource[] | undefined = call.has('cited-in')
    ? namedLibraries(call, terminal)
    : readLibraries(call, terminal)
  const documents = []
  for (const path of call.all('cited-in')) {
    documents.push(
      await inspectDocument(terminal.readOne(path), call, terminal, (problem) => terminal.report(problem), sources),
    )
  }
  const jobs = documents.flatMap((outcome) => outcome?.job ?? [])
  sources ??= [...new Map(jobs.flatMap(citableSources).map((source) => [source.name, source])).values()]
  const library = openLibrary(sources)
  const resolved = jobs.flatMap((job) =>
    resolveKeys(
      job.citations,
      () => library,
      () => {},
    ),
  )
  const cited = new Set(resolved.flatMap((citation) => citation.cited.map(({ entry }) => entry)))
  const isWhole = !documents.length && !Object.keys(options).length
  const chosen = (entry: Entry): boolean => (!documents.length || cited.has(entry)) && selection.matches(entry)
  const entries = isWhole
    ? undefined
    : selection.arrange(library.all().filter(chosen)).flatMap((group) => group.entries)
  const lost = isWhole ? library.keys.flatMap((key) => library.whyLost(key) ?? []) : []
  for (const problem of [...library.problems, ...lost]) terminal.report(problem)
  terminal.write(output, exportLibrary(sources, library, entries, to))
}

export const exportCommand: Command = {
  summary: 'Writes a library, or a part of it, in another format. The library defaults to $BIB.',
  usage: 'export [LIBRARY...] [OPTIONS]',
  flags: {
    to: { value: 'FORMAT', help: `${EXPORT_FORMATS.join(', ')}; by default what -o ends in, or bibtex` },
    'cited-in': { value: 'DOCUMENT', help: 'only what it cites; its own library is used if no other is named' },
    ...FILTER_FLAGS,
    ...ATTRIBUTE_FLAG,
  },
  examples: [
    'export refs.bib --to csl-json -o refs.json',
    'export refs.bib --cited-in paper.adoc -o paper.bib',
    'export refs.bib --year 2020.. --to yaml',
  ],
  run,
}
