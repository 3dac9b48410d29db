import { type ExportFormat, exportLibrary } from '../core/library/export'
import { libraryOf } from '../core/library/open-libraries'
import { referredBy } from '../core/library/references'
import type { Entry } from '../core/model/entry'
import type { Call, Command } from './command'
import { ATTRIBUTE_FLAG, citableSources, Documents } from './documents'
import { formatOfOutput } from './output-format'
import { FILTER_FLAGS, namedLibraries, readLibraries, readSelection } from './selecting'
import type { Terminal } from './terminal'

const EXPORT_FORMATS: ExportFormat[] = ['bibtex', 'csl-json', 'json', 'yaml', 'xml']

async function run(call: Call, terminal: Terminal): Promise<void> {
  const output = call.get('output')
  const to = call.choice('to', EXPORT_FORMATS) ?? formatOfOutput(output, EXPORT_FORMATS) ?? 'bibtex'
  const { options, selection } = readSelection(call, terminal)
  const named = call.has('cited-in') ? namedLibraries(call, terminal) : readLibraries(call, terminal)
  const documents = new Documents(call, terminal, named)
  const renders = []
  for (const path of call.all('cited-in')) {
    const outcome = await documents.render(terminal.readOne(path), (problem) => terminal.report(problem))
    if (outcome) renders.push(outcome)
  }
  const sources = named ?? [...new Set(renders.flatMap(({ job }) => citableSources(job)))]
  const library = libraryOf(sources, documents.opened)
  const cited = new Set(renders.flatMap(({ rendered }) => rendered.citedKeys).map((key) => library.find(key)))
  const isWhole = !call.has('cited-in') && !Object.keys(options).length
  const chosen = (entry: Entry): boolean => (!call.has('cited-in') || cited.has(entry)) && selection.matches(entry)
  const selected = isWhole ? [] : selection.arrange(library.all().filter(chosen)).flatMap((group) => group.entries)
  // A document needs these to print the same. Its entries already hold what they have from their parents.
  const printedWith = call.has('cited-in') ? referredBy(selected, library, ['related', 'entryset']) : []
  const entries = isWhole ? undefined : [...new Set([...selected, ...printedWith])]
  // Unreadable entries are reported, since the filters might have taken them. Cited ones already were, as unknown keys.
  const lost = call.has('cited-in') ? [] : library.unreadable()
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
