// What an entry prints of other entries: biblatex's `related` (its manual, 3.5 and 4.5.1) and the members of a `@set`.
import { readField } from '../../csl/engine/read-output'
import { familyOf } from '../../csl/fitting/families'
import { Fitter } from '../../csl/fitting/fit'
import { variablesOf } from '../../csl/fitting/printed-nodes'
import { withRoleLabels } from '../../csl/fitting/roles'
import { languageOf } from '../../csl/styles/locale'
import type { Style } from '../../csl/styles/style'
import { own } from '../../library/base/tables'
import { type CslItem, creatorsOf, creatorsVariable, type Entry } from '../../model/entry'
import { NO_DECOR, wrap } from '../../model/field-markup'
import { gapsIn, partOf, withGaps, withoutParts } from '../../model/parts'
import type { Rich } from '../../model/rich-text'
import { isPartOfAnother } from './fields'
import { asSourceOf } from './source-note'

/** CSL's locales have no terms for these. Other languages get the English. */
const LANGUAGES = ['en', 'de', 'fr']
/** By `relatedtype`. Any other, such as `multivolume`, has no words of its own. */
const WORDS: Readonly<Record<string, string[]>> = {
  bytranslator: ['Translated as', 'Übersetzt als', 'Traduit sous le titre'],
  commenton: ['Comment on', 'Kommentar zu', 'Commentaire de'],
  origpubas: ['Originally published as', 'Zuerst erschienen als', 'Paru d’abord sous le titre'],
  origpubin: ['Originally published as', 'Zuerst erschienen als', 'Paru d’abord sous le titre'],
  reprintas: ['Reprinted as', 'Nachgedruckt als', 'Réimprimé sous le titre'],
  reprintfrom: ['Reprinted from', 'Nachdruck aus', 'Réimpression tirée de'],
  reprintof: ['Reprint of', 'Nachdruck von', 'Réimpression de'],
  reviewof: ['Review of', 'Rezension von', 'Compte rendu de'],
  translationas: ['Translated as', 'Übersetzt als', 'Traduit sous le titre'],
  translationof: ['Translation of', 'Übersetzung von', 'Traduction de'],
}

const relationOf = (entry: Entry): string => entry.text('relatedtype')?.toLowerCase() ?? ''

/** As markup. A `relatedstring` may be a key too. */
function wordsFor(entry: Entry, style: Style): string {
  const typed = entry.markup('relatedstring')
  const words = own(WORDS, typed ?? relationOf(entry))
  const inLanguage = words?.[LANGUAGES.indexOf(languageOf(style.locale))] ?? words?.[0]
  return inLanguage ?? typed?.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase()) ?? ''
}

/** The variables with which the style itself names what a review or comment is about, if it can. */
export function asReview(entry: Entry, style: Style, itemOf: (other: Entry) => CslItem): Partial<CslItem> | undefined {
  const [other, second] = entry.related
  const isReview = relationOf(entry) === 'reviewof'
  if (!other?.csl.title || second || !(isReview || relationOf(entry) === 'commenton')) return undefined
  const item = itemOf(other)
  const creators = isReview ? creatorsOf(item) : []
  const role = creatorsVariable(item)
  const roles = role === 'author' ? (other.rolesOfAuthors ?? []) : creators.map(() => [role])
  const label = { form: 'short', prefix: ', ', ...(familyOf(style.name).hasSourceNotes && { 'text-case': 'title' }) }
  const hasOwnWords = !isReview || entry.fields.has('relatedstring')
  const variables = {
    'reviewed-title': isPartOfAnother(item) ? wrap(NO_DECOR, `“${item.title}”`) : item.title,
    ...(creators.length && { 'reviewed-author': withRoleLabels(creators, roles, () => label) }),
    ...(hasOwnWords && { genre: wordsFor(entry, style) }),
  }
  const printed = Fitter.of(style)
    .layouts.printedInEntry({ ...entry.csl, ...variables })
    .flatMap(variablesOf)
  const at = printed.indexOf('reviewed-title')
  // Some styles, such as APA, take the genre for the words that lead up to the title.
  return at >= 0 && (!hasOwnWords || (!entry.csl.genre && printed[at - 1] === 'genre')) ? variables : undefined
}

const withEnd = (text: Rich, end: string): Rich =>
  withGaps(text, ({ text: gap, after }) => (after ? gap : gap.replace(/\.?$/, end)))

/** Entries in a row, as biblatex parts them. */
const inRow = (entries: readonly Rich[]): Rich[] =>
  entries.map((text, at) => (at < entries.length - 1 ? [...withEnd(text, ';'), ' '] : text))

/** A set's own text is that of its first member. */
export function withMembers(text: Rich, { members }: Entry, print: (other: Entry) => Rich): Rich {
  if (members.length < 2) return text
  const [first = [], ...others] = inRow([text, ...members.slice(1).map(print)])
  return [...first, ...partOf('entryset', withoutParts(others.flat()))]
}

export function withRelated(text: Rich, entry: Entry, style: Style, print: (other: Entry) => Rich): Rich {
  if (!entry.related.length) return text
  const words = readField(wordsFor(entry, style))
  const { hasSourceNotes } = familyOf(style.name)
  const texts = entry.related.map((other) => {
    const printed = print(other)
    const isEnglish = languageOf(style.locale) === 'en'
    return (hasSourceNotes && isEnglish && words.length > 0 && asSourceOf(entry, other, printed)) || printed
  })
  const related = [...words, ...(words.length ? [' '] : []), ...inRow(texts).flat()]
  // Many styles put no stop after an address.
  const last = gapsIn(text).at(-1)
  const inParentheses = hasSourceNotes || (!last?.text && /^(?:URL|DOI)$/.test(last?.before?.source ?? ''))
  const part = partOf('related', withoutParts(inParentheses ? withEnd(related, '') : related))
  return inParentheses ? [...text, ' (', ...part, ')'] : [...text, ' ', ...part]
}
