import type { RenderedCitation } from '../core/model/citation'
import type { Job, Rendered } from '../core/model/job'
import type { RenderedList } from '../core/model/list'
import { warning } from '../core/model/problem'
import { JobBuilder } from './job/job-builder'
import { placeOfChoice } from './job/styling'
import { Links } from './links/links'
import type { HandWrittenEntry } from './read/hand-written'
import type { Page } from './read/page'
import type { FoundCitation, FoundList } from './read/scan'
import { RequestedFailure } from './requested-failure'
import { redirectKeyReferences, refreshReferringTitles } from './write/key-references'
import { writePreviewTemplates } from './write/previews'
import { rewriteText } from './write/rewrite-text'
import { placeOnSlide } from './write/slides'
import { writeCitations } from './write/write-citations'
import { writeLatex } from './write/write-latex'
import { writeLists } from './write/write-list'

export type Renderer = (job: Job, useCache: boolean) => Rendered

/** A job's result, with the way from its citations and lists back to the pages. */
export interface Outcome {
  job: Job
  rendered: Rendered
  citations: { page: Page; found: FoundCitation }[]
  lists: { page: Page; found: FoundList }[]
}

function reportProblems({ rendered, citations, lists }: Outcome, lead: Page): void {
  const fatal: string[] = []
  for (const { citation, list, setting, key, ...problem } of rendered.problems) {
    const subject = citation === undefined ? (list === undefined ? undefined : lists[list]) : citations[citation]
    const page = subject?.page ?? lead
    const place = setting
      ? placeOfChoice(page, setting, lists[list ?? -1]?.found)
      : subject && page.placeOf(subject.found, key)
    const fails = problem.code === 'unknown-key' && page.settings.throw
    if (fails) fatal.push(`${place?.path ? `${place.path}: line ${place.line}: ` : ''}${problem.message}`)
    page.report(fails ? { ...problem, severity: 'error' } : problem, place)
  }
  const more = fatal.length > 1 ? ` (and ${fatal.length - 1} more)` : ''
  if (fatal.length) throw new RequestedFailure(`bibtex-throw is set: ${fatal[0]}${more}`)
}

/** Warns once for each list with a label that an entry of one of the author's own lists has too. */
function reportRepeatedLabels({ rendered, lists }: Outcome, handWritten: readonly HandWrittenEntry[]): void {
  if (!handWritten.length) return
  const byLabel = new Map<string | undefined, HandWrittenEntry>(handWritten.map((entry) => [entry.label, entry]))
  const numbers = handWritten.flatMap(({ label }) => (/^\d+$/.test(label) ? Number(label) : []))
  const reported = new Set<number>()
  for (const { key, list, bareLabel } of rendered.entries) {
    const same = byLabel.get(bareLabel)
    if (!same || list === undefined || reported.has(list)) continue
    reported.add(list)
    const { page, found } = lists[list] as Outcome['lists'][number]
    const advice = numbers.includes(Number(bareLabel))
      ? `give this list start=${Math.max(...numbers) + 1} or a label-prefix`
      : 'change one of the two'
    const message = `"${key}" has the label ${bareLabel}, and so has the hand-written ${same.anchor}; ${advice}`
    page.report(warning('shared-label', message), page.placeOf(found))
  }
}

/** Renders the citations and lists of pages that belong together, and reports what is wrong with them. */
export function renderPages(
  pages: readonly Page[],
  renderer: Renderer,
  handWrittenElsewhere: readonly HandWrittenEntry[] = [],
): Outcome {
  const lead = pages.find((page) => page.collects) ?? (pages[0] as Page)
  const job = new JobBuilder(pages, lead).build()
  const useCache = pages.every((page) => page.settings.cache)
  const outcome: Outcome = {
    job,
    rendered: renderer(job, useCache),
    citations: pages.flatMap((page) => page.scan.citations.map((found) => ({ page, found }))),
    lists: pages.flatMap((page) => page.scan.lists.map((found) => ({ page, found }))),
  }
  reportProblems(outcome, lead)
  reportRepeatedLabels(outcome, [...pages.flatMap(({ scan }) => scan.handWritten), ...handWrittenElsewhere])
  if (!job.complete && job.citations.length && pages.some((page) => page.settings.throw)) {
    throw new RequestedFailure('bibtex-throw is set, and a library cannot be read')
  }
  return outcome
}

function writePages(pages: readonly Page[], { rendered, citations, lists }: Outcome): void {
  const links = new Links(rendered, (list) => lists[list]?.page as Page)
  const printed = new Map(citations.map(({ found }, index) => [found, rendered.citations[index] as RenderedCitation]))
  const listed = new Map(lists.map(({ found }, index) => [found, rendered.lists[index] as RenderedList]))
  for (const [{ node }, { groups }] of listed)
    placeOnSlide(node, () => groups.flatMap(({ entries }) => entries.map((entry) => links.idOf(entry))))
  const printedAs = (found: FoundCitation): RenderedCitation => printed.get(found) as RenderedCitation
  for (const page of pages) writeCitations(page, printedAs, links)
  for (const page of pages) writeLists(page, (found) => listed.get(found) as RenderedList, rendered.entries, links)
  for (const page of pages) writePreviewTemplates(page, printedAs, rendered.entries, links)
  for (const page of new Set(lists.map((list) => list.page))) {
    const ids = links.idsUnlikeKeys(page)
    refreshReferringTitles(page.scan, new Set([...rendered.entries.map(({ key }) => key), ...ids.values()]))
    if (ids.size) redirectKeyReferences(page.scan.document, ids)
  }
}

/** Whether a page is finished without rendering: it has only escaped macros, or leaves its macros to LaTeX. */
export function finishAlone(page: Page): boolean {
  const { latex } = page.settings
  if (latex) writeLatex(page, latex)
  else if (!page.hasMacros) for (const found of page.scan.texts) rewriteText(found, () => ({ text: '' }))
  return latex !== undefined || !page.hasMacros
}

export function publish(pages: readonly Page[], renderer: Renderer): void {
  writePages(pages, renderPages(pages, renderer))
}
