// A library's entries as completion shows and finds them.
import { type Entry, familyName, type Library } from '../../core/model/entry'
import { withoutMarkup } from '../../core/model/field-markup'
import { oncePer } from '../../core/model/memo'
import { type Searchable, SearchIndex } from './search'

/** Entries that only lend their fields to others. */
const NOT_CITABLE = new Set(['xdata'])

/** Reading names takes long, so the search uses the field's text, and only the entries on show have theirs read. */
function searchable(entry: Entry): Searchable {
  const people = entry.text('author') ?? entry.text('editor') ?? entry.text('organization') ?? ''
  const titles = ['title', 'subtitle', 'shorthand'].map((field) => entry.text(field) ?? '')
  return { name: entry.key, main: `${people} ${entry.text('year') ?? ''}`, other: titles.join(' ') }
}

export const workIndex = oncePer((library: Library) => {
  const citable = library.all().filter(({ type }) => !NOT_CITABLE.has(type))
  return new SearchIndex(citable.map(searchable))
})

/** Such as `Ash and Birch 2001: Tide Tables`. */
export function summaryOf(entry: Entry): string {
  const names = (entry.csl.author ?? entry.csl.editor ?? []).map((name) => withoutMarkup(familyName(name)))
  const people = names.length > 2 ? `${names[0]} et al.` : names.join(' and ')
  const who = [people, entry.text('year')].filter(Boolean).join(' ')
  return [who, entry.text('title')].filter(Boolean).join(': ')
}
