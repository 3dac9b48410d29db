// Cases, laws and treaties. biblatex names the types and leaves their fields to styles, so these are biblatex-apa's.
import type { CslItem } from '../../model/entry'
import { own, type Table } from '../base/tables'
import { withCapital } from '../tex/bibstrings'
import { type FieldReader, markupIn } from './field-reader'

export const isLegal = (cslType: string): boolean => /^(?:bill|legal_case|legislation|regulation|treaty)$/.test(cslType)

/** Where the text is reported, as "12 F.3d 456". A `location` with a number in it is no town. */
function citationIn(field: FieldReader): string {
  const location = markupIn(field, 'location')
  return (markupIn(field, 'citation') || (/\d/.test(location) ? location : '')).replaceAll(' and ', ', ')
}

/** biblatex-apa may give each citation its own: `citation+an:citeorg = {1="D. Kan.";3="10th Cir."}`. */
function courtIn(field: FieldReader): string {
  const annotated = markupIn(field, 'citation+an:citeorg').split(';')
  const courts = annotated.map((court) => court.replace(/^[\d ]*= ?["“”]?|["“”]$/g, ''))
  return markupIn(field, 'court', 'institution', 'organization') || [...new Set(courts)].join('; ')
}

/** A constitution is cited by its divisions. */
const DIVISIONS = Object.entries({ article: 'art.', amendment: 'amend.', section: '§', part: 'para.' })
const STATES: Table = { us: 'U.S.', unitednations: 'U.N.' }
/** The keys for America's states are their names, run together. */
const TWO_WORDS = /^(?:new|north|rhode|south|west)(?=[a-z])/

function addConstitution(item: CslItem, field: FieldReader): void {
  const source = markupIn(field, 'source')
  item.title ??= [
    own(STATES, source) ?? source.replace(TWO_WORDS, '$& ').split(' ').map(withCapital).join(' '),
    item.genre ?? 'Constitution',
  ]
    .join(' ')
    .trim()
  delete item.genre
  const divisions = DIVISIONS.flatMap(([name, label]) => (field(name) ? `${label} ${markupIn(field, name)}` : []))
  if (divisions.length > 0) item['container-title'] = divisions.join(', ')
}

export function addLegalSource(item: CslItem, type: string, field: FieldReader): void {
  if (typeof item.genre === 'string') item.genre = withCapital(item.genre)
  if (type === 'constitution') addConstitution(item, field)
  const court = item.type === 'legal_case' && courtIn(field)
  if (court) item.authority = court
  const citation = citationIn(field)
  if (!citation || item['container-title']) return
  if (!field('citation') && !field('address')) delete item['publisher-place']
  item['container-title'] = citation
}
