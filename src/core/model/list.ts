import type { LibrarySource } from './entry'
import type { Rich } from './rich-text'
import { hyphenated, LIST_SETTINGS } from './setting-table'
import type { Adjustments, Styling } from './styling'

/** The options that choose entries. */
export const FILTER_OPTIONS = ['author', 'type', 'keyword', 'year', 'where'] as const

/** The options that choose, order and group entries. The macro and the command share them. */
export const SELECTION_OPTIONS = [...FILTER_OPTIONS, 'sort', 'group', 'limit'] as const

/** The options that say how a list is numbered. The macro and the command share them. */
export const NUMBERING_OPTIONS = ['numbering', 'start', 'label-prefix'] as const

export const LIST_OPTIONS = [
  ...SELECTION_OPTIONS,
  ...NUMBERING_OPTIONS,
  'select',
  'scope',
  ...LIST_SETTINGS.map(hyphenated),
  'labels',
  'highlight',
  'template',
  'definitions',
  'links',
  'details',
  'id',
  'role',
  'title',
] as const

export type ListOptions = Partial<Record<(typeof LIST_OPTIONS)[number], string>>

/** Whether a list is filled by citations, and not from the library. */
export const isOfCited = ({ select }: ListOptions): boolean => select !== 'all' && select !== 'uncited'

/** Whether a list is for a part of one document or page. */
export const isForDivision = ({ scope }: ListOptions): boolean =>
  scope === 'part' || scope === 'chapter' || scope === 'section'

export interface ListNumbering {
  prefix?: string
  /** The number of its first entry. */
  start?: number
  descends?: boolean
}

export function numberingOf({ numbering, start, 'label-prefix': prefix }: ListOptions): ListNumbering | undefined {
  if (!numbering && !start && !prefix) return undefined
  return {
    prefix,
    start: start ? Number(start) : undefined,
    descends: numbering ? numbering === 'descending' : undefined,
  }
}

/** `S3` has the prefix S and the value 3. */
export interface WorkNumber {
  prefix: string
  value: number
}

export interface ListRequest {
  /** Names a part of the work, such as a chapter. The list holds the works that are cited in that part. */
  scope: string
  options: ListOptions
  styling: Styling
  /** Those that its own options give. They win over those of `styling`. */
  adjustments?: Adjustments
  /** Indexes into the job's sources, where the list has files of its own. */
  sources?: number[]
  definitions?: LibrarySource
  /** For `select=uncited` in a site, where a page may cite into a list of its own. */
  citedElsewhere?: {
    /** The pages of this job that are in its scope. */
    pages: number[]
    /** What those of other jobs cite. */
    keys: string[]
  }
}

/** A field, or the entry's BibTeX, that `details` puts under an entry. */
export interface Fold {
  field: string
  label: string
  text: Rich
}

export const isSource = ({ field }: Fold): boolean => field === 'bibtex'

export interface RenderedEntry {
  key: string
  /** The index of its list. A cited work that no list holds has none. */
  list?: number
  label?: Rich
  /** In a numeric style, its number or shorthand without the style's brackets. */
  bareLabel?: string
  text: Rich
  folds?: Fold[]
  /** The whole entry, for hovering. Only entries that citations point to have it. */
  tooltip?: string
  /** The text for a preview, where the list has a dash for the names of the entry above. */
  alone?: Rich
  /** With `bibtex-metadata`, for the first entry of each work. */
  coins?: string
  /** The text of an `<<key>>` that points to the entry. */
  reftext: string
}

export interface RenderedList {
  groups: { heading?: string; entries: number[] }[]
  layout: 'labelled' | 'hanging' | 'plain'
  /** In lines, where the style asks for other than 1. */
  lineSpacing?: number
  entrySpacing?: number
}

/** The roles by which our stylesheet gives a list its style's spacing. */
export function spacingRoles({ lineSpacing, entrySpacing }: RenderedList): string[] {
  const role = (name: string, lines: number | undefined): string[] =>
    lines === undefined ? [] : [`bibtex-${name}-spacing-${lines}`]
  return [...role('line', lineSpacing), ...role('entry', entrySpacing)]
}
