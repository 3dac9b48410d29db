// What an entry says that CSL has no variable for. `csl/fitting/` finds it a place in each style.
import type { CslItem, Particulars } from '../../model/entry'
import { seal } from '../../model/markers'
import { own, type Table, wordSet } from '../base/tables'
import { listToMarkup } from '../tex/lists'
import { type FieldReader, markupIn } from './field-reader'
import { eprintOf } from './finding'
import { isLegal } from './legal'
import { programOf } from './program'
import { titlesOf } from './titles'
import { designationOf, kindOf } from './types'

/** Their `organization` made the work. That of a conference's paper only sponsored it. */
const BY_ORGANIZATION = wordSet(
  'booklet dataset electronic manual misc online patent report software standard techreport www',
)
/** The types that name that body in another field. */
const MAKERS: Table = { patent: 'holder', standard: 'organization institution' }

/** biblatex-apa has an author's handle as an annotation: `author+an:username = {1="@ash"}`. */
const handleIn = (field: FieldReader): string =>
  /^1?=["“”]?(.+?)["“”]?(?:;|$)/.exec(markupIn(field, 'author+an:username'))?.[1] ?? ''

/** The variables that hold words without which the work cannot be found, or that were typed for any style to print. */
function essentialsOf(item: CslItem, field: FieldReader, genreKey: string | undefined): Particulars['essentials'] {
  if (isLegal(item.type)) return ['container-title', 'authority']
  if (item.type === 'thesis' && !field('archive')) return ['archive']
  if (genreKey && genreKey === field('howpublished')) return ['genre']
  // The museum or collection that has it.
  return /^(?:figure|graphic|map)$/.test(item.type) ? ['publisher-place'] : []
}

export function particularsOf(item: CslItem, type: string, field: FieldReader): Particulars {
  const { genreKey } = kindOf(type, field)
  // Every work of a build comes by here, so titles are converted again only if they may have an addon.
  const titles = field('titleaddon') || type === 'periodical' ? titlesOf(type, item.type, field) : undefined
  const body = (own(MAKERS, type) ?? 'organization').split(' ').map(field).find(Boolean)
  const eprint = item.type === 'article' ? eprintOf(field) : undefined
  const isStandard = type === 'standard'
  return {
    genreKey,
    titleAndAddon: titles?.addon ? [titles.own, titles.addon] : undefined,
    nameAddon: markupIn(field, 'nameaddon') || handleIn(field),
    organization: body && BY_ORGANIZATION.has(type) ? listToMarkup('organization', body, programOf(type, field)) : '',
    eprint: eprint?.archive === 'arXiv' ? seal(`arXiv:${eprint.id}`) : undefined,
    isStandard,
    hasTitleOfBook: type === 'inbook' && !item['container-title'] && programOf(type, field) === 'bibtex',
    isKnownByNumber: isStandard || type === 'patent' || item.genre === 'RFC' || Boolean(designationOf(type, field)),
    essentials: essentialsOf(item, field, genreKey),
  }
}
