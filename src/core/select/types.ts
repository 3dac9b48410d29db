import { bibtexConfig } from '../library/base/citation-js'
import { own } from '../library/base/tables'
import { CSL_TYPES } from '../library/csl/variables'
import type { Entry } from '../model/entry'

const SYNONYMS: Readonly<Record<string, string>> = {
  conference: 'inproceedings',
  techreport: 'report',
  electronic: 'online',
  www: 'online',
  webpage: 'online',
  phdthesis: 'thesis',
  mastersthesis: 'thesis',
}
const HEADINGS: Readonly<Record<string, string>> = {
  article: 'Journal articles',
  inproceedings: 'Conference papers',
  proceedings: 'Proceedings',
  book: 'Books',
  mvbook: 'Books',
  collection: 'Edited books',
  mvcollection: 'Edited books',
  inbook: 'Book chapters',
  incollection: 'Book chapters',
  inreference: 'Reference entries',
  thesis: 'Theses',
  online: 'Online resources',
  dataset: 'Data sets',
  software: 'Software',
  unpublished: 'Unpublished works',
  legislation: 'Legislation',
  jurisdiction: 'Court decisions',
  audio: 'Audio',
  music: 'Music',
  misc: 'Other',
}

export function generalType(type: string): string {
  return own(SYNONYMS, type) ?? type
}

export function knownTypes(): string[] {
  return [...Object.keys(bibtexConfig().types.biblatex.source), ...CSL_TYPES]
}

/** A name that both BibTeX and CSL have, such as `article`, has its BibTeX meaning. */
export function hasType(entry: Entry, wanted: string): boolean {
  if (entry.type === wanted) return true
  if (wanted === 'phdthesis' || wanted === 'mastersthesis') {
    return (
      entry.type === 'thesis' &&
      (wanted === 'phdthesis' ? /ph\.? ?d|doctor/i : /^ma(ster|thesis)/i).test(entry.text('type') ?? '')
    )
  }
  if (generalType(entry.type) === generalType(wanted)) return true
  return CSL_TYPES.has(wanted) && !own(bibtexConfig().types.biblatex.source, wanted) && entry.csl.type === wanted
}

export function typeHeading(type: string): string {
  const general = generalType(type)
  const plural = general.endsWith('s') ? general : `${general.replace(/(?<=[^aeiou])y$/, 'ie')}s`
  return own(HEADINGS, general) ?? plural.charAt(0).toUpperCase() + plural.slice(1)
}
