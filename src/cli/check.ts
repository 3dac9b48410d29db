import { findings } from '../core/check/findings'
import type { Job, JobSource } from '../core/model/job'
import { type Problem, warning } from '../core/model/problem'
import { decode } from '../core/text/decode'
import { nodeEnvironment } from '../node/environment'
import type { Call, Command } from './command'
import { ATTRIBUTE_FLAG, Documents } from './documents'
import { ForeignCitations } from './foreign-citations'
import { formatOfOutput } from './output-format'
import { namedLibraries } from './selecting'
import { describe, type Terminal } from './terminal'
import { UsageError } from './usage-error'

function isDocument({ name, content }: JobSource): boolean {
  if (/\.(bib|bibtex|biblatex|ris|nbib|json|csljson|ya?ml|xml)$/i.test(name)) return false
  return /\.(adoc|asciidoc|asc|ad)$/i.test(name) || !/^\s*(@\w+\s*[{(]|TY {2}- |PMID- |\[\s*\{)/m.test(decode(content))
}

function droppedIn(job: Job, { opened }: Documents): Problem[] {
  const { droppedFields }: typeof import('../core/check/dropped') = require('../core/check/dropped')
  return [...droppedFields(job, nodeEnvironment, opened)].flatMap(([{ key, file, line }, fields]) =>
    fields.length
      ? warning('dropped-field', `entry "${key}" is printed without ${fields.join(', ')}`, { file, line })
      : [],
  )
}

async function run(call: Call, terminal: Terminal): Promise<void> {
  formatOfOutput(call.get('output'), ['text'])
  const inputs = namedLibraries(call, terminal)
  if (!inputs) throw new UsageError('name a document or a library to check')
  const sources = inputs.filter(isDocument)
  const libraries = inputs.filter((input) => !sources.includes(input))
  const listsUnused = call.has('unused')
  if (listsUnused && !sources.length) throw new UsageError('--unused needs a document, to tell what is cited')
  if (call.has('dropped') && !sources.length)
    throw new UsageError('--dropped needs a document, to tell what is printed')
  const documents = new Documents(call, terminal, libraries.length ? libraries : undefined)
  const documentProblems: Problem[] = []
  const renders = []
  for (const source of sources) {
    const foreign = new ForeignCitations(documents, source)
    const outcome = await documents.render(source, (problem) => documentProblems.push(problem), foreign.watch)
    documentProblems.push(...foreign.problems(outcome))
    if (outcome) renders.push(outcome)
    if (outcome && call.has('dropped')) documentProblems.push(...droppedIn(outcome.job, documents))
  }
  const problems = findings({ documentProblems, renders, libraries, opened: documents.opened, listsUnused })
  terminal.foundProblems = problems.length > 0
  terminal.write(call.get('output'), problems.map((problem) => `${describe(problem)}\n`).join(''))
}

export const check: Command = {
  summary: 'Reports unknown keys, broken and repeated entries and missing fields, as file:line: message.',
  usage: 'check DOCUMENT|LIBRARY... [OPTIONS]',
  flags: {
    unused: { help: 'also report the entries that no document cites' },
    dropped: { help: 'also report the fields of printed entries that did not reach the page' },
    ...ATTRIBUTE_FLAG,
  },
  examples: ['check refs.bib', 'check thesis.adoc --unused --dropped'],
  run,
}
