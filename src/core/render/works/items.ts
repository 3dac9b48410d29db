// From a library's entries to the CSL items of one style, with the user's choices applied.
import { withSorting } from '../../csl/engine/sorted-as'
import { familyOf } from '../../csl/fitting/families'
import type { WorkToFit } from '../../csl/fitting/fit'
import { isEnglish } from '../../csl/fitting/languages'
import { withShortNames } from '../../csl/fitting/short-names'
import { sortedBy, withShorthand } from '../../csl/fitting/shorthands'
import { textIn } from '../../csl/fitting/work-fitting'
import { languageOf } from '../../csl/styles/locale'
import type { Style } from '../../csl/styles/style'
import { shortNamesOf, sortingOf } from '../../library/controls'
import { articleNumberOf } from '../../library/csl/numbers'
import { joined } from '../../library/csl/titles'
import { sentenceCase } from '../../library/sentence-case'
import { type CslItem, creatorsOf, type Entry, type Particulars } from '../../model/entry'
import type { Styling } from '../../model/styling'
import { alphaLabel, standInName } from './alpha-label'
import { asReview } from './related'

/** Few styles print these, so an entry converts them only when they are asked for by name. */
const LONG_FIELDS = ['abstract', 'annote', 'keyword']
const TITLES = ['title', 'title-short', 'shortTitle', 'original-title', 'reviewed-title', 'volume-title', 'part-title']
/** Their titles are proper names. */
const KEEPS_CAPITALS = /^(?:bill|hearing|legal_case|legislation|periodical|regulation|treaty)$/

/** Whether `bibtex-titles` asks for this work's title in sentence case. */
export function wantsSentenceCase(entry: Entry, style: Style, { titles }: Styling): boolean {
  if (titles !== 'sentence') return false
  const { csl, type } = entry
  const isPeriodical = type === 'periodical' && !csl['container-title']
  const isNamed = KEEPS_CAPITALS.test(csl.type) || isPeriodical || /^(?:mv)?proceedings$/.test(type)
  const isBook =
    csl.type === 'book' ||
    /^(?:manual|standard)$/.test(type) ||
    (type === 'inbook' && entry.particulars?.hasTitleOfBook)
  const keepsCapitals = isNamed || (isBook && familyOf(style.name).capitalisesBooks)
  return !keepsCapitals && isEnglish(csl, languageOf(style.locale))
}

function inSentenceCase(item: CslItem, style: Style): CslItem {
  // The book that holds a chapter is a work too. Journals, conferences and web sites have names.
  const isInBook = /^(?:chapter|entry)/.test(item.type) && !familyOf(style.name).capitalisesBooks
  const variables = isInBook ? [...TITLES, 'container-title'] : TITLES
  const titles = variables.flatMap((name) => (typeof item[name] === 'string' ? [[name, sentenceCase(item[name])]] : []))
  return { ...item, ...Object.fromEntries(titles) }
}

const titled = (entry: Entry, item: CslItem, style: Style, styling: Styling): CslItem =>
  wantsSentenceCase(entry, style, styling) ? inSentenceCase(item, style) : item

/** As markup. CSL data has `citation-label` for it, and so has BibTeX's `label`, which is only a part of a label. */
export function shorthandOf(entry: Entry, style: Style, { shorthands }: Styling): string | undefined {
  // Label styles use a shorthand anyway.
  if (!shorthands || style.facts.form === 'label') return undefined
  return entry.markup('shorthand') ?? (entry.fields.has('label') ? undefined : (entry.csl['citation-label'] as string))
}

/** Someone may have edited the title in an export of ours, and not the fields that travel with it. */
function particularsFor({ particulars, csl }: Entry): Particulars | undefined {
  if (!particulars?.titleAndAddon || joined(particulars.titleAndAddon, '. ') === csl.title) return particulars
  return { ...particulars, titleAndAddon: undefined }
}

export function workToFit(entry: Entry, style: Style, styling: Styling): WorkToFit {
  const { isClassic, citation, bibliography } = style.facts
  const prints = (variable: string): boolean =>
    citation.prints.includes(variable) || bibliography.prints.includes(variable)
  const labelOf = style.facts.form === 'label' ? alphaLabel : standInName
  let item: CslItem = { ...(isClassic && { 'citation-label': labelOf(entry) }), ...entry.csl }
  for (const variable of LONG_FIELDS.filter(prints)) if (entry.csl[variable]) item[variable] = entry.csl[variable]
  item = titled(entry, item, style, styling)
  const particulars = particularsFor(entry)
  if (particulars?.titleAndAddon && wantsSentenceCase(entry, style, styling)) {
    // Each is in Title Case or not by itself.
    const [title, addon] = particulars.titleAndAddon
    particulars.titleAndAddon = [sentenceCase(title), sentenceCase(addon)]
    item.title = joined(particulars.titleAndAddon, '. ')
  }
  const shorthand = shorthandOf(entry, style, styling)
  // A work that is cited by a number or a shorthand needs no author, and has its organisation after the title.
  const citesByName = !shorthand && (style.facts.form === 'author' || style.facts.form === 'note')
  const organization = citesByName && creatorsOf(item).length === 0 && particulars?.organization
  if (organization) item.author = [{ literal: organization }]
  Object.assign(
    item,
    asReview(entry, style, (other) => titled(other, other.csl, style, styling)),
  )
  const shortNames = shortNamesOf(entry)
  if (shortNames) item = withShortNames(item, shortNames, style)
  const sorting = sortingOf(entry)
  // citeproc sorts labels by one that it makes of the names.
  const byLabel = style.facts.form === 'label' && shortNames && { names: shortNames }
  if (sorting || byLabel) item = withSorting(item, { ...sorting, ...byLabel }, style.facts)
  if (shorthand) item = withShorthand(item, shorthand)
  const ownLabel = style.facts.form === 'label' && textIn(item, 'citation-label')
  if (ownLabel) item = sortedBy(item, ownLabel)
  // In CSL data, only a journal's article has its number in `number`.
  const articleNumber =
    (item.type === 'article-journal' && textIn(item, 'number')) ||
    articleNumberOf(item, (name) => entry.fields.get(name))
  const isPostedPage = item.type === 'webpage' && entry.fields.has('eprint')
  const roles = entry.isCslData ? undefined : { ofAuthors: entry.rolesOfAuthors }
  return {
    item,
    particulars,
    isByOrganization: Boolean(organization),
    roles,
    articleNumber,
    isPostedPage,
    takenFromNotes: entry.takenFromNotes,
  }
}
