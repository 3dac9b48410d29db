import { shortNamesOf, sortingOf } from '../../library/controls'
import { type CslName, creatorsOf, type Entry, familyName } from '../../model/entry'
import { withoutMarkup } from '../../model/field-markup'
import { OTHERS } from '../../model/markers'

const firstLetters = (text: string): string => [...text.replace(/[^\p{L}\p{N}]/gu, '')].slice(0, 3).join('')

function initials(name: CslName): string {
  const words = withoutMarkup(familyName(name)).split(/[\s-]+/)
  // To BibTeX, a name in braces is one word.
  return (name.literal ? words.slice(0, 1) : words).map((word) => /[\p{L}\p{N}]/u.exec(word)?.[0] ?? '').join('')
}

const keyOrOrganisation = (entry: Entry): string | undefined =>
  entry.text('key') || entry.text('organization')?.replace(/^The /, '')

/** What BibTeX's styles sort a work by if it has no authors or editors. */
export function standInName(entry: Entry): string {
  return keyOrOrganisation(entry) || sortingOf(entry)?.title || entry.text('title') || entry.key
}

function stem(entry: Entry): string {
  const names = shortNamesOf(entry) ?? creatorsOf(entry.csl)
  const [only] = names
  if (!only) return firstLetters(keyOrOrganisation(entry) || entry.key)
  if (names.length === 1)
    return initials(only).length > 1 ? initials(only) : firstLetters(withoutMarkup(familyName(only)))
  const shown = names.length > 4 ? [...names.slice(0, 3), { literal: OTHERS }] : names
  return shown.map((name) => (name.literal === OTHERS ? '<sup>+</sup>' : initials(name))).join('')
}

/** The label that BibTeX's alpha style gives a work, before any a or b: Ash01, FAC20. */
export function alphaLabel(entry: Entry): string {
  const year = entry.csl.issued?.['date-parts']?.findLast(([part]) => part)?.[0]
  return stem(entry) + (year === undefined ? '' : String(year).slice(-2))
}
