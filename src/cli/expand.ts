import { format, parse } from 'node:path'
import { expandPage } from '../asciidoctor/expand/expand-page'
import { type MergedLine, merge } from '../asciidoctor/expand/merge'
import { linksOnPage } from '../asciidoctor/expand/page-rendering'
import { TaggedSource } from '../asciidoctor/expand/tagged-source'
import type { Place } from '../asciidoctor/host'
import { loadQuietly } from '../asciidoctor/host/loading'
import { Links } from '../asciidoctor/links/links'
import { type Renderer, renderPages } from '../asciidoctor/publish'
import type { Page } from '../asciidoctor/read/page'
import { libraryOf } from '../core/library/open-libraries'
import type { JobSource, Rendered } from '../core/model/job'
import { type Problem, warning } from '../core/model/problem'
import { inertId } from '../core/output/asciidoc'
import { isOldListLine, splitOldPretext } from '../core/syntax/asciidoc-bib'
import { parseItems } from '../core/syntax/items'
import { mayHoldMacro } from '../core/syntax/macros'
import { decode } from '../core/text/decode'
import type { Call, Command } from './command'
import { ATTRIBUTE_FLAG, citableSources, Documents, givenAttributes, shownPlace } from './documents'
import { STANDARD_STREAM, type Terminal } from './terminal'
import { UsageError } from './usage-error'

const NOTHING_RENDERED: Rendered = { citations: [], lists: [], entries: [], citedKeys: [], problems: [] }

async function mergeDocument(source: JobSource, documents: Documents, terminal: Terminal): Promise<MergedLine[]> {
  const options = { attributes: documents.attributesOf(source), parse: false }
  const { document, messages } = await loadQuietly(documents.host, decode(source.content), options)
  const lines = await merge(document)
  for (const file of new Set(lines.map(({ place }) => place.file))) terminal.protect(file)
  for (const message of messages().filter((one) => /WARN|ERROR/.test(one.getSeverity()))) {
    const at = message.getSourceLocation()
    const place = shownPlace(source, at && { file: at.getFile(), line: at.getLineNumber() })
    terminal.report(warning('asciidoctor', message.getText(), place))
  }
  const texts = lines.map(({ text }) => text)
  const hasList = lines.some(({ text, isVerbatim }) => !isVerbatim && text.startsWith('bibliography::'))
  return lines.map((line, index) =>
    !hasList && !line.isVerbatim && isOldListLine(texts, index) ? { ...line, text: 'bibliography::[]' } : line,
  )
}

/** A renderer that first takes the pretext out of each citation in the old syntax. */
function splittingOldPretexts(page: Page, source: TaggedSource, { renderer, opened }: Documents): Renderer {
  const own = page.scan.texts.flatMap((text) => text.citations.map(({ macro }) => source.candidateOf(text, macro)))
  return (job) => {
    const isKey = (key: string): boolean => libraryOf(citableSources(job), opened).find(key) !== undefined
    const citations = job.citations.map((citation, index) => {
      const candidate = own[index]
      if (!candidate?.isOld) return citation
      const { pretext, body } = splitOldPretext(citation.body, (rest) => isKey(parseItems(rest, isKey)[0]?.key ?? ''))
      candidate.pretext = pretext
      return { ...citation, body, hasPretext: pretext !== '' }
    })
    return renderer({ ...job, citations }, false)
  }
}

/** The attributes of the call go into the output, and the entries that only we needed go out of it. */
function withAttributesSettled(text: string, lines: readonly MergedLine[], call: Call): string {
  const given = Object.entries(givenAttributes(call)).filter(([name]) => !name.startsWith('bibtex-'))
  const overridden = new Set(given.map(([name]) => name.replace(/[!@]/g, '')))
  const isSpent = ({ sets, text: line }: MergedLine): boolean =>
    sets !== undefined &&
    (overridden.has(sets) || ((sets.startsWith('bibtex-') || mayHoldMacro(line)) && !text.includes(`{${sets}}`)))
  const spent = lines.filter(isSpent).map((line) => line.text)
  const kept = text.split('\n').filter((line) => !(line === spent[0] && spent.shift() !== undefined))
  return `${[...given.map(([name, value]) => `:${name}: ${value}`.trimEnd()), ...kept].join('\n').trimEnd()}\n`
}

async function run(call: Call, terminal: Terminal): Promise<void> {
  const [operand, ...others] = call.operands
  if (operand === undefined || others.length) throw new UsageError('name one document to expand')
  const source = terminal.readOne(operand)
  const documents = new Documents(call, terminal)
  const lines = await mergeDocument(source, documents, terminal)
  const tagged = new TaggedSource(
    lines.map((line) => line.text),
    { readsOldSyntax: true },
  )
  const log = (problem: Problem, place?: Place): void =>
    terminal.report(
      problem.file ? problem : { ...problem, ...shownPlace(source, lines[(place?.line ?? 0) - 1]?.place) },
    )
  const page = await documents.scan(tagged.text, source, log)
  let text = tagged.original
  if (page) {
    if (call.has('no-links')) page.settings.links = false
    const rendered = page.hasMacros
      ? renderPages([page], splittingOldPretexts(page, tagged, documents)).rendered
      : NOTHING_RENDERED
    const links = linksOnPage(new Links(rendered, () => page, inertId), page)
    text = expandPage(tagged, page, { ...rendered, links }, lines).join('\n')
  }
  const { dir, name, ext } = parse(operand)
  const beside = source.path ? format({ dir, name: `${name}-ref`, ext }) : STANDARD_STREAM
  terminal.write(call.get('output') ?? beside, withAttributesSettled(text, lines, call))
}

export const expand: Command = {
  summary: 'Writes DOCUMENT-ref.adoc: plain AsciiDoc, with includes merged, that needs no extension.',
  usage: 'expand DOCUMENT [OPTIONS]',
  flags: { ...ATTRIBUTE_FLAG, 'no-links': { help: 'do not link citations to their entries' } },
  examples: ['expand paper.adoc', 'expand paper.adoc -a bibtex-style=apa --no-links -o -'],
  run,
}
