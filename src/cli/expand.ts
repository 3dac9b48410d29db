import { format, parse } from 'node:path'
import { expandPage } from '../asciidoctor/expand/expand-page'
import type { MergedLine } from '../asciidoctor/expand/merge'
import { BACKENDS, type Backend } from '../asciidoctor/expand/merge-document'
import { linksOnPage } from '../asciidoctor/expand/page-rendering'
import { pdfTarget } from '../asciidoctor/expand/pdf-notes'
import { withAttributesSettled } from '../asciidoctor/expand/settle-attributes'
import { TaggedSource, withoutTags } from '../asciidoctor/expand/tagged-source'
import type { HostDocument, Place } from '../asciidoctor/host'
import { Links } from '../asciidoctor/links/links'
import { type Renderer, renderPages } from '../asciidoctor/publish'
import { DOCBOOK, type NoteTarget, targetOfHost } from '../asciidoctor/read/note-targets'
import type { Page } from '../asciidoctor/read/page'
import type { FoundCitation } from '../asciidoctor/read/scan'
import { libraryOf } from '../core/library/open-libraries'
import type { RenderedCitation } from '../core/model/citation'
import type { JobSource, Rendered } from '../core/model/job'
import { type Problem, warning } from '../core/model/problem'
import { plainText } from '../core/model/rich-text'
import { inertId } from '../core/output/asciidoc'
import { isOldListLine, splitOldPretext } from '../core/syntax/asciidoc-bib'
import { parseCites } from '../core/syntax/typed-cites'
import type { Call, Command } from './command'
import { ATTRIBUTE_FLAG, citableSources, Documents, givenAttributes, shownPlace } from './documents'
import { formatOfOutput } from './output-format'
import { STANDARD_STREAM, type Terminal } from './terminal'
import { UsageError } from './usage-error'

const BACKEND_NAMES = Object.keys(BACKENDS) as Backend[]
const NOTHING_RENDERED: Rendered = { citations: [], lists: [], entries: [], citedKeys: [], problems: [] }

/** Turns asciidoc-bib's `[bibliography]` line into `bibliography::[]`, unless the document has that macro. */
function withListMacro(lines: readonly MergedLine[]): string[] {
  const texts = lines.map(({ text }) => text)
  if (lines.some(({ text, isVerbatim }) => !isVerbatim && text.startsWith('bibliography::'))) return texts
  return lines.map(({ text, isVerbatim }, index) =>
    !isVerbatim && isOldListLine(texts, index) ? 'bibliography::[]' : text,
  )
}

/** Renders a page. The pretext of a citation in the old syntax is taken out of its body first. */
function render(
  page: Page,
  source: TaggedSource,
  { renderer, opened }: Documents,
): { rendered: Rendered; pretexts: Map<FoundCitation, string> } {
  const pretexts = new Map<FoundCitation, string>()
  const splitting: Renderer = (job) => {
    const isKey = (key: string): boolean => libraryOf(citableSources(job), opened).find(key) !== undefined
    const citations = job.citations.map((citation, index) => {
      const found = page.scan.citations[index] as FoundCitation
      if (!source.isOld(found.typed)) return citation
      const { pretext, body } = splitOldPretext(citation.body, (rest) => isKey(parseCites(rest, isKey)[0]?.key ?? ''))
      pretexts.set(found, pretext)
      return { ...citation, body, pretext }
    })
    return renderer({ ...job, citations }, false)
  }
  const rendered = page.hasMacros && !page.settings.latex ? renderPages([page], splitting).rendered : NOTHING_RENDERED
  return { rendered, pretexts }
}

function noteTargetFor(document: HostDocument, backend?: Backend): NoteTarget {
  return backend === 'pdf' ? pdfTarget(document) : backend === 'docbook5' ? DOCBOOK : targetOfHost(document)
}

/** Without a backend, the notes are written for HTML. */
function warnIfPdfDiffers(page: Page, forHtml: Rendered, renderAgain: () => Rendered): void {
  page.noteTarget = pdfTarget(page.scan.document)
  const forPdf = renderAgain()
  const read = ({ text, note }: RenderedCitation): string => `${plainText(text)}\n${note && plainText(note)}`
  const differing = page.scan.citations.find(
    (_, at) => read(forHtml.citations[at] as RenderedCitation) !== read(forPdf.citations[at] as RenderedCitation),
  )
  const message = 'this note is written for HTML, and would be lost or wrong in a PDF; choose with -b pdf or -b html5'
  if (differing) page.report(warning('notes-for-html', message), page.placeOf(differing))
}

export async function expandDocument(
  source: JobSource,
  documents: Documents,
  call: Call,
  report: (problem: Problem) => void,
): Promise<string> {
  const given = givenAttributes(call)
  const backend = call.choice('backend', BACKEND_NAMES) ?? BACKEND_NAMES.find((name) => `backend-${name}` in given)
  const { lines, messages } = await documents.merge(source, backend)
  for (const { text, place } of messages) report(warning('asciidoctor', text, shownPlace(source, place)))
  const tagged = new TaggedSource(withListMacro(lines), { readsOldSyntax: true })
  const log = (problem: Problem, place?: Place): void => {
    const where = problem.file ? {} : shownPlace(source, lines[(place?.line ?? 0) - 1]?.place)
    report({ ...problem, ...where, message: withoutTags(problem.message) })
  }
  const page = await documents.scan(tagged.text, source, log)
  let expanded = lines.map(({ text }) => text)
  if (page) {
    if (call.has('no-links')) page.settings.links = false
    if (backend === 'pdf') page.settings.backlinks = false
    page.noteTarget = noteTargetFor(page.scan.document, backend)
    const { rendered, pretexts } = render(page, tagged, documents)
    if (!backend && rendered.hasNoteStyle)
      warnIfPdfDiffers(page, rendered, () => render(page, tagged, documents).rendered)
    // An xml:id cannot hold a colon.
    const simplify = (id: string): string => inertId(backend === 'docbook5' ? id.replaceAll(':', '_') : id)
    const links = linksOnPage(new Links(rendered, () => page, simplify), page)
    expanded = expandPage(tagged, page, { ...rendered, links, pretexts, forPdf: backend && backend === 'pdf' })
  }
  return `${withAttributesSettled(expanded, lines, given).join('\n').trimEnd()}\n`
}

async function run(call: Call, terminal: Terminal): Promise<void> {
  const [operand, ...others] = call.operands
  if (operand === undefined || others.length) throw new UsageError('name one document to expand')
  formatOfOutput(call.get('output'), ['asciidoc'])
  const source = terminal.readOne(operand)
  const text = await expandDocument(source, new Documents(call, terminal), call, (problem) => terminal.report(problem))
  const { dir, name, ext } = parse(operand)
  const beside = source.path ? format({ dir, name: `${name}-ref`, ext }) : STANDARD_STREAM
  terminal.write(call.get('output') ?? beside, text)
}

export const expand: Command = {
  summary: 'Writes DOCUMENT-ref.adoc: plain AsciiDoc, with includes merged, that needs no extension.',
  usage: 'expand DOCUMENT [OPTIONS]',
  flags: {
    ...ATTRIBUTE_FLAG,
    backend: {
      value: 'NAME',
      short: 'b',
      help: `write for one of ${BACKEND_NAMES.join(', ')}, and decide conditionals for it`,
    },
    'no-links': { help: 'do not link citations to their entries' },
  },
  examples: ['expand paper.adoc', 'expand paper.adoc -b pdf -a bibtex-style=apa --no-links -o -'],
  run,
}
