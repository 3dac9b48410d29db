// The fields by which a library steers how its entries are sorted, cited and listed (biblatex's manual, 2.2 and 3.1.3).
import type { CslName, Entry, Sorting } from '../model/entry'
import { namesIn } from './csl/roles'
import { userCommandsOf } from './entry'
import { texToMarkup } from './tex/convert'
import { expandUserCommands } from './tex/user-commands'

/** BibTeX prints nothing for these commands, and sorts by their argument. */
const NOOPSORT = /\\(?:noopsort|noop|SortNoop|sortnoop)\b ?/g
/** The values of `pagination` that are also locators of CSL. Any other counts pages. */
const COUNTED = /^(?:column|line|verse|section|paragraph|chapter|figure|folio|note|part|volume)$/

function revealed(tex: string | undefined): string | undefined {
  const shown = tex?.replace(NOOPSORT, '')
  return shown === tex ? undefined : shown
}

function namesOf(entry: Entry, tex: string | undefined): CslName[] | undefined {
  const names = tex ? namesIn(expandUserCommands(tex, userCommandsOf(entry)), entry.fields.get('options')) : []
  return names.length ? names : undefined
}

export function sortingOf(entry: Entry): Sorting | undefined {
  const { fields } = entry
  const title = fields.get('sorttitle') || revealed(fields.get('title'))
  const sorting = {
    presort: entry.text('presort'),
    key: entry.text('sortkey'),
    names: namesOf(entry, fields.get('sortname') || revealed(fields.get('author') || fields.get('editor'))),
    title: title && texToMarkup(expandUserCommands(title, userCommandsOf(entry))),
  }
  return Object.values(sorting).some(Boolean) ? sorting : undefined
}

/** The names that citations print in place of those that head the entry. */
export function shortNamesOf(entry: Entry): CslName[] | undefined {
  const { fields, csl } = entry
  return namesOf(entry, fields.get('shortauthor') || (csl.author ? undefined : fields.get('shorteditor')))
}

export function skipsList({ type, fields }: Entry): boolean {
  // It only lends fields to other entries.
  if (type === 'xdata') return true
  const options = fields.get('options')?.split(',') ?? []
  const last = options.findLast((option) => /^ ?(?:skipbib|dataonly)\b/i.test(option))
  return last !== undefined && !/false/i.test(last)
}

/** What a locator without a label counts, as a term of CSL. With `none`, it has no label. */
export function paginationOf(entry: Entry): string {
  const counted = entry.text('pagination')?.toLowerCase() ?? ''
  return counted === 'none' || COUNTED.test(counted) ? counted : 'page'
}
