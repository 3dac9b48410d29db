import { checkLibrary } from '../core/library/check'
import { keyList, openLibrary } from '../core/library/library'
import type { Entry } from '../core/model/entry'
import type { Job, JobSource, Rendered } from '../core/model/job'
import { type Problem, warning } from '../core/model/problem'
import { resolveKeys } from '../core/render/citations/keys'
import { decode } from '../core/text/decode'
import { type Call, type Command, UsageError } from './command'
import { ATTRIBUTE_FLAG, inspectDocument } from './documents'
import { namedLibraries } from './selecting'
import { describe, type Terminal } from './terminal'

function isDocument({ name, content }: JobSource): boolean {
  if (/\.(bib|bibtex|ris|json|ya?ml|xml)$/i.test(name)) return false
  return /\.(adoc|asciidoc|asc|ad)$/i.test(name) || !/^\s*(@\w+\s*[{(]|TY {2}- |\[\s*\{)/m.test(decode(content))
}

/** Of a document's library, everything broken or repeated matters, but missing fields only where they are printed. */
function checkUsedLibrary(outcomes: readonly { job: Job; rendered: Rendered }[], listsUnused: boolean): Problem[] {
  const sources = new Map(outcomes.flatMap(({ job }) => job.sources.map((source) => [source.name, source] as const)))
  const library = openLibrary([...sources.values()])
  const cited = outcomes.flatMap(({ job }) =>
    resolveKeys(
      job.citations,
      () => library,
      () => {},
    ).flatMap((one) => one.cited.map(({ entry }) => entry)),
  )
  const listed = outcomes.flatMap(({ rendered }) => rendered.entries.flatMap(({ key }) => library.find(key) ?? []))
  const used = new Set<Entry>([...cited, ...listed])
  const unused = listsUnused ? library.all().filter((entry) => !used.has(entry)) : []
  const parents = new Set(
    [...used]
      .flatMap(({ fields }) => [...keyList(fields.get('crossref')), ...keyList(fields.get('xdata'))])
      .map((key) => library.find(key)),
  )
  return [
    ...checkLibrary(library).filter(({ code }) => code !== 'missing-field'),
    ...checkLibrary(library, [...used]).filter(({ code }) => code === 'missing-field'),
    ...unused
      .filter((entry) => !parents.has(entry))
      .map(({ key, file, line }) => warning('unused-entry', `"${key}" is never cited`, { file, line })),
  ]
}

async function run(call: Call, terminal: Terminal): Promise<void> {
  const inputs = namedLibraries(call, terminal)
  if (!inputs) throw new UsageError('name a document or a library to check')
  const documents = inputs.filter(isDocument)
  const libraries = inputs.filter((input) => !documents.includes(input))
  if (call.has('unused') && !documents.length) throw new UsageError('--unused needs a document, to tell what is cited')
  const problems: Problem[] = []
  const outcomes = []
  for (const source of documents) {
    outcomes.push(
      await inspectDocument(
        source,
        call,
        terminal,
        (problem) => problems.push(problem),
        libraries.length ? libraries : undefined,
      ),
    )
  }
  const inLibraries = [
    ...checkLibrary(openLibrary(libraries)),
    ...checkUsedLibrary(
      outcomes.flatMap((outcome) => outcome ?? []),
      call.has('unused'),
    ),
  ]
  const all = [...problems.filter(({ code }) => code !== 'conflicting-key'), ...inLibraries].filter(
    ({ severity }) => severity !== 'info',
  )
  const files = [...new Set(all.map(({ file }) => file))]
  all.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0))
  terminal.foundProblems = all.length > 0
  terminal.write(call.get('output'), [...new Set(all.map((problem) => `${describe(problem)}\n`))].join(''))
}

export const check: Command = {
  summary: 'Reports unknown keys, broken and repeated entries and missing fields, as file:line: message.',
  usage: 'check DOCUMENT|LIBRARY... [OPTIONS]',
  flags: { unused: { help: 'also report the entries that no document cites' }, ...ATTRIBUTE_FLAG },
  examples: ['check refs.bib', 'check thesis.adoc --unused'],
  run,
}
