// A library's entries as completion shows and finds them.
import type { CslName, Entry, Library } from '../../core/model/entry'
import { withoutMarkup } from '../../core/model/field-markup'
import { type Searchable, SearchIndex } from './search'

/** Entries that only lend their fields to others. */
const NOT_CITABLE = new Set(['xdata'])

const indexes = new WeakMap<Library, SearchIndex<Searchable>>()

/** Reading names takes long, so the search uses the field's text, and only the entries on show have theirs read. */
function searchable(entry: Entry): Searchable {
  const people = entry.text('author') ?? entry.text('editor') ?? entry.text('organization') ?? ''
  const titles = ['title', 'subtitle', 'shorthand'].map((field) => entry.text(field) ?? '')
  return { name: entry.key, main: `${people} ${entry.text('year') ?? ''}`, other: titles.join(' ') }
}

export function workIndex(library: Library): SearchIndex<Searchable> {
  const known = indexes.get(library)
  if (known) return known
  const index = new SearchIndex(
    library
      .all()
      .filter(({ type }) => !NOT_CITABLE.has(type))
      .map(searchable),
  )
  indexes.set(library, index)
  return index
}

function familyName(name: CslName): string {
  return withoutMarkup(
    name.literal ?? [name['non-dropping-particle'], name.family ?? name.given].filter(Boolean).join(' '),
  )
}

/** Such as `Ash and Birch 2001: Tide Tables`. */
export function summaryOf(entry: Entry): string {
  const names = (entry.csl.author ?? entry.csl.editor ?? []).map(familyName)
  const people = names.length > 2 ? `${names[0]} et al.` : names.join(' and ')
  const who = [people, entry.text('year')].filter(Boolean).join(' ')
  return [who, entry.text('title')].filter(Boolean).join(': ')
}
