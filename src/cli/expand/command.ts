import { format, parse } from 'node:path'
import type { HostObject, Place } from '../../asciidoctor/host'
import { type Renderer, renderPages } from '../../asciidoctor/publish'
import type { Page } from '../../asciidoctor/read/page'
import { withKeysRedirected } from '../../asciidoctor/write/key-references'
import { openLibrary } from '../../core/library/library'
import type { JobSource } from '../../core/model/job'
import { type Problem, warning } from '../../core/model/problem'
import { isOldListLine, splitOldPretext } from '../../core/syntax/asciidoc-bib'
import { parseItems } from '../../core/syntax/items'
import { mayHoldMacro } from '../../core/syntax/macros'
import { decode } from '../../core/text/decode'
import { cachedRenderer } from '../../node/cache/renderer'
import { type Call, type Command, UsageError } from '../command'
import {
  ATTRIBUTE_FLAG,
  citableSources,
  givenAttributes,
  loadDocument,
  loadHost,
  scanDocument,
  shownPlace,
} from '../documents'
import { STANDARD_STREAM, type Terminal } from '../terminal'
import { type Candidate, candidateOf, findCandidates, tagged } from './candidates'
import { Editor } from './edits'
import { type MergedLine, merge } from './merge'

async function mergeDocument(source: JobSource, call: Call, terminal: Terminal): Promise<MergedLine[]> {
  const logger = loadHost().MemoryLogger.create()
  const lines = await merge(await loadDocument(decode(source.content), source, call, { parse: false }, logger))
  for (const file of new Set(lines.map(({ place }) => place.file))) terminal.protect(file)
  for (const message of logger.getMessages().filter((one: HostObject) => /WARN|ERROR/.test(one.getSeverity()))) {
    const at = message.getSourceLocation()
    terminal.report(
      warning(
        'asciidoctor',
        message.getText(),
        shownPlace(source, at && { file: at.getFile(), line: at.getLineNumber() }),
      ),
    )
  }
  const texts = lines.map(({ text }) => text)
  const hasList = lines.some(({ text, isVerbatim }) => !isVerbatim && text.startsWith('bibliography::'))
  return lines.map((line, index) =>
    !hasList && !line.isVerbatim && isOldListLine(texts, index) ? { ...line, text: 'bibliography::[]' } : line,
  )
}

/** A renderer that first takes the pretext out of each citation in the old syntax. */
function splittingOldPretexts(page: Page, candidates: readonly Candidate[]): Renderer {
  const own = page.scan.texts.flatMap((text) => text.citations.map(({ macro }) => candidateOf(text, macro, candidates)))
  return (job) => {
    const library = own.some((candidate) => candidate?.isOld) ? openLibrary(citableSources(job)) : undefined
    const isKey = (key: string): boolean => library?.find(key) !== undefined
    const citations = job.citations.map((citation, index) => {
      const candidate = own[index]
      if (!candidate?.isOld) return citation
      const { pretext, body } = splitOldPretext(citation.body, (rest) => isKey(parseItems(rest, isKey)[0]?.key ?? ''))
      candidate.pretext = pretext
      return { ...citation, body, hasPretext: pretext !== '' }
    })
    return cachedRenderer()({ ...job, citations }, false)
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
  const lines = await mergeDocument(source, call, terminal)
  let text = lines.map((line) => line.text).join('\n')

  const candidates = findCandidates(text)
  const log = (problem: Problem, place?: Place): void =>
    terminal.report(
      problem.file ? problem : { ...problem, ...shownPlace(source, lines[(place?.line ?? 0) - 1]?.place) },
    )
  const page = await scanDocument(tagged(text, candidates), source, call, log, terminal)
  if (page) {
    if (call.has('no-links')) page.settings.links = false
    const empty = { citations: [], lists: [], entries: [], problems: [] }
    const outcome = page.hasMacros
      ? renderPages([page], splittingOldPretexts(page, candidates))
      : { rendered: empty, citations: [], lists: [] }
    const editor = new Editor(text, page, outcome)
    editor.addCitations(candidates)
    editor.addLists(lines)
    const ids = editor.links.idsUnlikeKeys(page)
    const verbatim = new Set(lines.filter((line) => line.isVerbatim).map((line) => line.text))
    const redirected = (line: string): string =>
      verbatim.has(line) ? line : withKeysRedirected(line, page.scan.document, ids)
    text = editor.result().split('\n').map(redirected).join('\n')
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
