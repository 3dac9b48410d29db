import type { CiteOptions } from '../../csl/engine/citation-printer'
import { Processor } from '../../csl/engine/processor'
import type { Cite } from '../../csl/engine/types'
import type { CitationRequest, RenderedCitation } from '../../model/citation'
import { FREE_LOCATOR, PLACEHOLDER, seal } from '../../model/markers'
import { hasWords, joined, plainText, type Rich, splitAt, trimmed } from '../../model/rich-text'
import { afterLastWork, beforeFirstWork, mapWorks, worksIn } from '../../model/work-nodes'
import { inTemplate, numberRuns } from '../works/numbered'
import { authorsOf, titleOf } from '../works/parts'
import type { WorkSet } from '../works/work-set'
import type { Resolved } from './keys'
import { type Locator, labelled, parseLocator } from './locators'

export interface CitedWork {
  work: number
  locator?: Locator
}

export interface Citation {
  request: CitationRequest
  /** At least one. */
  works: CitedWork[]
  unknownKeys: string[]
  /** The footnote that it makes or stands in, or 0. */
  note: number
}

const PRETEXT: Rich = [{ kind: 'pretext', children: [] }, ' ']

const workNode = (work: number, children: Rich): Rich => [{ kind: 'work', entry: work, children }]

function toCite(set: WorkSet, { work, locator }: CitedWork): Cite {
  const id = Processor.idOf(work)
  if (!locator) return { id }
  const suffix = `, ${seal(labelled(locator, set.term))}`
  if (!set.printsLocators) return { id, suffix }
  const value = locator.label ? locator.value : FREE_LOCATOR + seal(locator.value)
  return { id, label: locator.label ?? 'page', locator: value, locatorAsSuffix: suffix }
}

/** Adds the works of which the style printed nothing. */
function withSilentWorks(set: WorkSet, works: CitedWork[], printed: Rich): Rich {
  const shown = worksIn(printed)
  const silent = works.filter(({ work }) => !shown.includes(work))
  return silent.length
    ? afterLastWork(
        printed,
        silent.flatMap(({ work }) => ['; ', ...workNode(work, set.fallback(work))]),
      )
    : printed
}

/** A citation as the style prints it, or in a plain form if the style prints nothing of these works. */
function printWhole(set: WorkSet, works: CitedWork[], cites: Cite[], options: CiteOptions): Rich {
  const printed = set.processor.citations.cite(cites, options)
  if (printed.length) return set.collapsesRanges ? printed : withSilentWorks(set, works, printed)
  const { prefix, suffix } = set.processor.citations.affixes
  const plain = (work: number): Rich => (set.style.form === 'number' ? [`${set.numberOf(work)}`] : set.fallback(work))
  return [
    prefix,
    ...joined(
      works.map(({ work }) => workNode(work, plain(work))),
      '; ',
    ),
    suffix,
  ]
}

function withUnknown(text: Rich, keys: readonly string[], separator: string): Rich {
  return keys.length ? afterLastWork(text, [keys.map((key) => separator + key).join('')]) : text
}

function printNumbered(set: WorkSet, { works, unknownKeys }: Citation): Rich {
  const cites = works.map((cited) => toCite(set, cited))
  if (!set.template) return withUnknown(printWhole(set, works, cites, {}), unknownKeys, ', ')
  const numbers = works.map(({ work, locator }) => ({
    work,
    number: set.numberOf(work),
    locator: locator && labelled(locator, set.term),
  }))
  return inTemplate(set.template, withUnknown(numberRuns(numbers), unknownKeys, ', '))
}

/** The names that start a cite, without the brackets that a style may put around them. */
function printAuthor(set: WorkSet, cite: Cite): Rich {
  // After "ibid." there would be no name to print.
  const position = cite.position && Math.min(cite.position, 1)
  const printed = set.processor.citations.cite([{ id: cite.id, position, 'author-only': true }], { positioned: true })
  const names = trimmed(mapWorks(printed, (work) => work.children))
  const text = plainText(names)
  return splitAt(splitAt(names, text.replace(/[\s,:;]+$/, '').length)[0], /^[([]*/.exec(text)?.[0].length ?? 0)[1]
}

interface AuthorGroup {
  author: Rich
  works: CitedWork[]
  cites: Cite[]
}

function groupByAuthor(set: WorkSet, { works, note }: Citation): AuthorGroup[] {
  const cites = works.map((cited) => toCite(set, cited))
  set.processor.citations.assignPositions(cites, note)
  const groups: AuthorGroup[] = []
  works.forEach((cited, index) => {
    const cite = cites[index] as Cite
    const author = printAuthor(set, cite)
    const last = groups.at(-1)
    if (last && author.length && plainText(last.author) === plainText(author)) {
      last.works.push(cited)
      last.cites.push(cite)
    } else groups.push({ author, works: [cited], cites: [cite] })
  })
  return groups
}

const withoutAuthor = (cites: Cite[]): Cite[] => cites.map((cite) => ({ ...cite, 'suppress-author': true }))

/** `Ash (2001); Birch (2002, 7)`. */
function printNarrative(set: WorkSet, citation: Citation): Rich {
  const parts = groupByAuthor(set, citation).map(({ author, works, cites }): Rich => {
    const whole = (): Rich => printWhole(set, works, cites, { positioned: true })
    if (!author.length) return whole()
    const rest = set.processor.citations.cite(withoutAuthor(cites), { positioned: true })
    const names = workNode((works[0] as CitedWork).work, author)
    if (!hasWords(rest)) return names
    // A title that stands in for the author is not suppressed in every style.
    if (plainText(rest).includes(plainText(author))) return [...names, ' (', ...printYears(set, works), ')']
    return /^[([]/.test(plainText(rest)) ? [...author, ' ', ...rest] : [...author, ' (', ...rest, ')']
  })
  return joined([...parts, ...citation.unknownKeys.map((key) => [key])], '; ')
}

function withLocator(set: WorkSet, { work, locator }: CitedWork, text: Rich): Rich {
  return workNode(work, locator ? [...text, `, ${labelled(locator, set.term)}`] : text)
}

function printYears(set: WorkSet, works: CitedWork[]): Rich {
  return joined(
    works.map((cited) => withLocator(set, cited, [set.yearOf(cited.work)])),
    ', ',
  )
}

function printPart(set: WorkSet, { request, works }: Citation): Rich {
  if (request.name === 'citeyear') return printYears(set, works)
  const parts = works.map((cited) => {
    const { csl } = set.entryAt(cited.work)
    const text = request.name === 'citeauthor' ? authorsOf(csl, set.term) : titleOf(csl)
    return withLocator(set, cited, text.length ? text : set.fallback(cited.work))
  })
  return joined(parts, '; ')
}

function printInNoteStyle(set: WorkSet, citation: Citation): RenderedCitation {
  const { request, works, unknownKeys, note } = citation
  const { footnote, hasPretext } = request
  const pretext = hasPretext ? PRETEXT : []
  if (request.name === 'citenp' && note && !footnote) {
    const groups = groupByAuthor(set, citation)
    const names = groups.flatMap(({ author }) => (author.length ? [author] : []))
    // With several authors, the note has to say which work is whose.
    const cites = groups.flatMap((group) => (groups.length === 1 ? withoutAuthor(group.cites) : group.cites))
    const rest = printWhole(set, works, cites, { note, positioned: true, unsorted: true })
    return { text: [...pretext, ...joined(names, '; ')], note: withUnknown(rest, unknownKeys, '; ') }
  }
  const cites = works.map((cited) => toCite(set, cited))
  const midSentence = hasPretext || !note || (footnote && !footnote.startsIt)
  // This prefix prints nothing, but keeps citeproc from capitalising "ibid." as at the start of a note.
  if (midSentence && cites[0]) cites[0].prefix = PLACEHOLDER
  const withoutFullStop = !note || (footnote && !footnote.endsIt)
  const text = [...pretext, ...withUnknown(printWhole(set, works, cites, { note, withoutFullStop }), unknownKeys, '; ')]
  if (footnote) return { text }
  return note ? { text: [], note: text } : { text: ['(', ...text, ')'] }
}

/** Any macro but `bibitem` and `nocite`. The `work` nodes of the result hold indexes into the set. */
export function printCitation(
  set: WorkSet,
  request: CitationRequest,
  { cited, unknownKeys }: Resolved,
  note: number,
): RenderedCitation {
  const works = cited.map(({ entry, locator }) => ({
    work: set.workOf(entry) as number,
    locator: locator === undefined ? undefined : parseLocator(locator, set.style),
  }))
  const citation: Citation = { request, works, unknownKeys, note }
  const pretext = request.hasPretext ? PRETEXT : []
  if (request.name !== 'cite' && request.name !== 'citenp') {
    return { text: [...pretext, ...withUnknown(printPart(set, citation), unknownKeys, '; ')] }
  }
  if (set.style.form === 'note') return printInNoteStyle(set, citation)
  if (set.style.form !== 'author') return { text: [...pretext, ...printNumbered(set, citation)] }
  if (request.name === 'citenp') return { text: [...pretext, ...printNarrative(set, citation)] }
  // Where the style's keys leave a tie, as between 2001a and 2001b, the list's order decides.
  const inOrder = set.sortsCitations ? works.toSorted((a, b) => set.numberOf(a.work) - set.numberOf(b.work)) : works
  const cites = inOrder.map((cited) => toCite(set, cited))
  return { text: beforeFirstWork(withUnknown(printWhole(set, works, cites, {}), unknownKeys, '; '), pretext) }
}
