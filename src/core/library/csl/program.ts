import { wordSet } from '../base/tables'
import type { Program } from '../tex/lists'
import type { FieldReader } from './field-reader'

const BIBLATEX_TYPES =
  wordSet(`bookinbook collection inreference mvbook mvcollection mvproceedings mvreference reference
  report suppbook suppcollection thesis`)
/** Not `urldate` or `langid`, which Zotero and its add-ons write for BibTeX too. */
const BIBLATEX_FIELDS = ['date', 'journaltitle', 'maintitle', 'origdate', 'eventdate']

/** Which program an entry was written for. A library may mix both. */
export function programOf(type: string, field: FieldReader): Program {
  // ACM's BibTeX has a conference's `location` beside the publisher's `address`.
  const hasLocation = field('location') && !field('address')
  return BIBLATEX_TYPES.has(type) || hasLocation || BIBLATEX_FIELDS.some(field) ? 'biblatex' : 'bibtex'
}
