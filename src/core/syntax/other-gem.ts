// What we say about the parts of the Ruby gem asciidoctor-bibliography that we do not read.
import { type Problem, warning } from '../model/problem'

/** A document gets each of these warnings once. */
export const OTHER_GEM = 'other-gem'

const unread = (what: string, instead: string): Problem =>
  warning(OTHER_GEM, `${what} of asciidoctor-bibliography is not supported; ${instead}`)

export const NAMED_LISTS = unread(
  'the name of a list, as in cite:name[a]+name[b] and bibliography::name[],',
  'write cite:[a]+[b], and divide the works with bibliography::[keyword=name] or bibliography::[scope=chapter]',
)

export const TEXT_ATTRIBUTE = unread(
  'the attribute text=',
  'write prefix="…" and suffix="…" around the citation, or nocite:[key] and <<key,your text>> in its place',
)

/** That gem lets a star follow some names, as natbib does. */
export const STARRED_NAME = String.raw`cite(?:p|t|alp|alt|author)\*`

export const starredMacro = (name: string): Problem =>
  unread(`the macro ${name}*:`, `write ${name}:, where the style decides how many authors are named`)

const INSTEAD_OF_ATTRIBUTE: Record<string, string> = {
  'bibliography-hyperlinks': 'write :bibtex-links: true or false',
  'bibliography-order': 'write :bibtex-order: alphabetical or appearance',
  'bibliography-sort': 'write bibliography::[sort=…], or :bibtex-order: appearance',
  'bibliography-tex-style': 'set :bibtex-style:, which citet, citep and their kin follow too',
  'bibliography-prepend-empty': 'remove it, as Asciidoctor never reads our output as markup',
  'bibliography-passthrough': 'remove it, as Asciidoctor never reads our output as markup',
}

export const UNREAD_ATTRIBUTES: ReadonlyMap<string, Problem> = new Map(
  Object.entries(INSTEAD_OF_ATTRIBUTE).map(([name, instead]) => [name, unread(`the attribute ${name}`, instead)]),
)

/** The attributes of that gem that count where our settings are unset. */
export const BORROWED_ATTRIBUTES = {
  file: 'bibliography-database',
  style: 'bibliography-style',
  locale: 'bibliography-locale',
} as const
