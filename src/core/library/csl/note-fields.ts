// The free text of a BibTeX entry, `note` and `howpublished`, often holds what CSL has a variable for.
import type { CslItem } from '../../model/entry'
import { replaceLinks, withoutMarkup } from '../../model/field-markup'
import { LINK_START } from '../../model/markers'
import { readDate } from '../base/dates'
import { wordSet } from '../base/tables'
import { texToMarkup } from '../tex/convert'
import { bareDoi } from '../tex/verbatim'
import type { FieldReader } from './field-reader'
import { type Fact, sortNote, splitAccessDate } from './notes'
import type { MayTake } from './taken-from-notes'
import { DATE_VARIABLES } from './variables'

/** Styles would misread these in a journal's article: a `number`, for one, as the article's own. */
const NOT_OF_ARTICLES = wordSet('publisher publisher-place event-place event-title number section genre')
/** Zotero repeats the issue as a number, and the journal as a conference. */
const REPEATS: Readonly<Record<string, string>> = { number: 'issue', 'event-title': 'container-title' }
const LEADS_TO_ADDRESS = /^(\P{L}*(url|link|online|available|retrieved|at|from|on|see)\b){0,5}[^\p{L}\p{N}]*$/iu

/** Moves facts, an access date and a lone address to where styles look for them, and returns what else is said. */
export function takeFromNotes(
  item: CslItem,
  typedHow: string,
  field: FieldReader,
  mayTake: MayTake,
): { note: string; howPublished: string } {
  const { remarks, facts } = sortNote((item.note as string | undefined) ?? '')
  const keptFacts = facts.filter((fact) => !takeFact(item, fact, mayTake)).map(({ asWritten }) => asWritten)
  const address = item.URL ?? loneAddress(typedHow)
  const addressInNote = address ? undefined : loneAddress(remarks)
  if (address ?? addressInNote) item.URL = address ?? addressInNote
  const isOnlyInNote = addressInNote && !(item.DOI && addressInNote.includes(item.DOI))

  const besideUrl = field('url')?.includes(' ') ? splitAccessDate(texToMarkup(field('url') ?? '')).clause : ''
  const dateBesideUrl = takeAccess(item, besideUrl, mayTake)
  const howPublished = takeAccess(item, typedHow, mayTake)
  const otherRemarks = takeAccess(item, remarks, mayTake, !isOnlyInNote || mayTake('URL'))
  return { note: [...keptFacts, otherRemarks, dateBesideUrl].filter(Boolean).join(' '), howPublished }
}

/** A fact leaves the note if it fills a gap or repeats a field. */
function takeFact(item: CslItem, { variable, value }: Fact, mayTake: MayTake): boolean {
  const read = valueOfFact(variable, value)
  if (item.type !== 'article-journal' || !NOT_OF_ARTICLES.has(variable)) item[variable] ??= read
  const holder = [variable, REPEATS[variable]].find((name) => name && isSame(item[name], read))
  return holder !== undefined && mayTake(holder)
}

function valueOfFact(variable: string, markup: string): unknown {
  if (variable === 'DOI') return bareDoi(withoutMarkup(markup))
  return DATE_VARIABLES.has(variable) ? readDate(withoutMarkup(markup)) : markup
}

/** Zotero puts braces around the words of a field, and none around those of a note. */
function isSame(one: unknown, other: unknown): boolean {
  const plain = (value: unknown): string =>
    typeof value === 'string' ? withoutMarkup(value).replaceAll('–', '-').toLowerCase() : JSON.stringify(value)
  return plain(one) === plain(other)
}

/** Returns the text without its access date, and without the entry's address if it says no more than these. */
function takeAccess(item: CslItem, markup: string, mayTake: MayTake, mayTakeAddress = true): string {
  // Styles print an access date only beside an address.
  if (!item.URL) return markup
  const { accessed, clause, rest } = splitAccessDate(markup)
  if (accessed) item.accessed ??= accessed
  const keepsDate = accessed && !mayTake('accessed')
  if (mayTakeAddress && loneAddress(markup) === item.URL) return keepsDate ? clause : ''
  return keepsDate ? markup : rest
}

/** The address in a text that says nothing else, but for when it was accessed. */
function loneAddress(markup: string): string | undefined {
  if (!markup.includes(LINK_START)) return undefined
  const links: string[] = []
  const words = replaceLinks(splitAccessDate(markup).rest, (target, label) => {
    links.push(target)
    return withoutMarkup(label) === target ? '' : label
  })
  return links.length === 1 && LEADS_TO_ADDRESS.test(withoutMarkup(words)) ? links[0] : undefined
}
