import type { CslItem } from '../../model/entry'
import { shieldText } from '../../model/markers'
import { languageTag } from '../base/languages'
import { texToMarkup, texToText } from '../tex/convert'
import { datesOf } from './entry-dates'
import { type FieldReader, markupIn } from './field-reader'
import { plainVariables } from './fields'
import { addWhereToFind } from './finding'
import { addLegalSource, isLegal } from './legal'
import { inertNote } from './notes'
import { addArticleNumber, pagesIn } from './numbers'
import { programOf } from './program'
import { addNames } from './roles'
import type { MayTake } from './taken-from-notes'
import { joined, titlesOf } from './titles'
import { kindOf } from './types'

const ANNOTATIONS = Object.entries({ abstract: ['abstract'], annote: ['annotation', 'annote'], keyword: ['keywords'] })

/** The tables read only the fields, so their order is free. The steps after them fill the gaps that they leave. */
export function cslFromFields(key: string, type: string, field: FieldReader, mayTake: MayTake): CslItem {
  const program = programOf(type, field)
  const kind = kindOf(type, field)
  const titles = titlesOf(type, kind.type, field)
  const language = field('langid') ?? field('hyphenation') ?? field('language')
  const texts = {
    // A supplement may have its genre for a title.
    genre: kind.genre?.toLowerCase() === titles.own.toLowerCase() ? '' : kind.genre,
    medium: kind.medium,
    title: joined([titles.own, titles.addon], '. '),
    'title-short': titles.short || (titles.addon && titles.own),
    'container-title': titles.container,
    page: pagesIn(field),
    language: language && languageTag(texToText(language)),
    note: joined([markupIn(field, 'note'), markupIn(field, 'addendum')], '. '),
  }
  const item: CslItem = {
    id: key,
    type: kind.type,
    'citation-key': shieldText(key),
    ...Object.fromEntries(Object.entries(texts).filter(([, text]) => text)),
    ...plainVariables(kind.type, field, program),
    ...datesOf(field),
  }
  addNames(item, field)
  if (isLegal(item.type)) addLegalSource(item, type, field)
  addArticleNumber(item, field)
  addWhereToFind(item, type, field, program, mayTake)
  if (typeof item.note === 'string') item.note = inertNote(item.note)
  addAnnotations(item, field)
  return item
}

/** Long, and printed by few styles: converted when read by name, and passed over when the item is copied. */
function addAnnotations(item: CslItem, field: FieldReader): void {
  for (const [variable, names] of ANNOTATIONS) {
    const tex = names.map(field).find(Boolean)
    if (tex) Object.defineProperty(item, variable, { get: () => texToMarkup(tex), configurable: true })
  }
}
