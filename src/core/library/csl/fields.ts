// The fields of biblatex's manual (2.2) that are one variable each in CSL's specification (appendix IV).
import { texToMarkup } from '../tex/convert'
import { listToMarkup, type Program } from '../tex/lists'
import { type FieldReader, keyOrMarkup, markupIn } from './field-reader'

/** What a field holds, in the manual's terms. */
type Datatype = 'literal' | 'title' | 'key' | 'list'

/** The first of a row's fields that an entry has counts. Those after the first are aliases, or other packages' names. */
const FIELDS: readonly [fields: string, variable: string, Datatype][] = [
  ['archive', 'archive', 'literal'],
  ['archivelocation archive_location', 'archive_location', 'literal'],
  ['archiveplace', 'archive-place', 'literal'],
  ['chapter', 'chapter-number', 'literal'],
  ['edition', 'edition', 'key'],
  ['isbn', 'ISBN', 'literal'],
  ['issn', 'ISSN', 'literal'],
  ['ismn isrn', 'number', 'literal'],
  ['library', 'call-number', 'literal'],
  // ACM gives the publisher's `address` beside the conference's `location`.
  ['address location', 'publisher-place', 'list'],
  ['origlocation', 'original-publisher-place', 'list'],
  ['origpublisher', 'original-publisher', 'list'],
  ['origtitle', 'original-title', 'title'],
  ['pagetotal numpages', 'number-of-pages', 'literal'],
  ['part', 'part-number', 'literal'],
  ['pmcid', 'PMCID', 'literal'],
  ['pmid', 'PMID', 'literal'],
  ['publisher', 'publisher', 'list'],
  ['pubstate', 'status', 'key'],
  ['series', 'collection-title', 'key'],
  ['shorthand label', 'citation-label', 'literal'],
  ['shortjournal', 'container-title-short', 'literal'],
  ['shortseries', 'collection-title-short', 'literal'],
  ['shorttitle', 'title-short', 'title'],
  ['venue', 'event-place', 'literal'],
  ['version revision', 'version', 'literal'],
  ['volume', 'volume', 'literal'],
  ['volumes', 'number-of-volumes', 'literal'],
]
const ROWS = FIELDS.map(([names, variable, datatype]) => ({ names: names.split(' '), variable, datatype }))

/** Studios and labels often publish together. */
const RECORDING = /^(?:broadcast|motion_picture|song)$/
const IN_PERIODICAL = /^article-/
const IN_SERIES = /^(?:book|chapter|entry-encyclopedia|paper-conference)$/

/** `number` counts a book in its series, an issue of a periodical or of proceedings, or else the work itself. */
function variableForNumber(cslType: string, field: FieldReader): string {
  if (IN_SERIES.test(cslType) && field('series')) return 'collection-number'
  return IN_PERIODICAL.test(cslType) || cslType === 'paper-conference' ? 'issue' : 'number'
}

export function plainVariables(cslType: string, field: FieldReader, program: Program): Record<string, string> {
  const variables: Record<string, string> = {}
  const set = (variable: string, markup: string): void => {
    if (markup) variables[variable] = markup
  }
  for (const { names, variable, datatype } of ROWS) {
    const name = names.find(field)
    const tex = name && field(name)
    if (!tex) continue
    if (datatype === 'list') set(variable, listToMarkup(name, tex, program, RECORDING.test(cslType)))
    else set(variable, datatype === 'key' ? keyOrMarkup(tex) : texToMarkup(tex, datatype === 'title'))
  }
  if (IN_PERIODICAL.test(cslType)) {
    set('issue', keyOrMarkup(field('issue') ?? ''))
    // A journal's series is "new series" or a number.
    set('collection-title', variables['collection-title']?.replace(/^\d+$/, 'series $&') ?? '')
  }
  set(variableForNumber(cslType, field), markupIn(field, 'number'))
  if (field('address') && !field('venue')) set('event-place', markupIn(field, 'location'))
  const [event, addon] = [markupIn(field, 'eventtitle'), markupIn(field, 'eventtitleaddon')]
  // CSL 1.0.2 renamed this variable.
  for (const variable of ['event-title', 'event']) set(variable, event && addon ? `${event} (${addon})` : event)
  return variables
}
