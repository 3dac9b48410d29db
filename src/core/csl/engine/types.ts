// The parts of citeproc-js 2.4.63 that we use. It has no types, and package.json pins its version.
import type { CslItem, CslName } from '../../model/entry'

export interface Cite {
  id: string
  locator?: string
  label?: string
  /** Ours: the suffix to print if the style leaves the locator out. */
  locatorAsSuffix?: string
  prefix?: string
  suffix?: string
  'author-only'?: boolean
  'suppress-author'?: boolean
  position?: number
  'near-note'?: boolean
  'first-reference-note-number'?: number
}

export type SortedCites = [CslItem, Cite][]

export interface Cluster {
  citationID: string
  citationItems: Cite[]
  properties: { noteIndex: number; unsorted?: boolean }
}

/** A piece of output before it becomes a string. Numbers stay pieces until ranges are collapsed. */
export interface Blob {
  decorations: string[][]
}

export interface Registered {
  id: string
  seq: number
  disambig: { year_suffix: string | number | false }
}

export interface Engine {
  /** `names` is ours: the lists of names that the cite being printed could be grouped by. */
  sys: { names?: unknown[]; highlights?: (name: CslName) => boolean; printed?: Map<string | undefined, string> }
  opt: { xclass: string; update_mode: number; lang: string; development_extensions: Record<string, boolean> }
  tmp: {
    last_primary_names_string: unknown
    suppress_decorations: boolean
    sort_key_flag: boolean
    just_looking: boolean
    area: string
    root: string
  }
  citation: {
    opt: {
      layout_prefix: string
      layout_suffix: string
      layout_delimiter: string
      layout_decorations: unknown[]
      'after-collapse-delimiter'?: string
      suppressTrailingPunctuation?: boolean
      'near-note-distance': number
    }
  }
  fun: { decorate: Record<string, unknown>; page_mangler(range: string): string }
  inheritOpt(token: unknown, name: string, ...rest: unknown[]): unknown
  locale: Record<string, { terms: Record<string, Record<string, unknown>> }>
  output: { queue: unknown[]; string(state: Engine, blobs: unknown[], parent?: unknown): string | (string | Blob)[] }
  registry: {
    registry: Record<string, Registered>
    refhash: Record<string, CslItem>
    reflist: Registered[]
    ambigcites: object
    namereg: { namereg: object }
    renumber(): void
    getSortedIds(): readonly string[]
  }
  getTerm(term: string, form?: string, plural?: number): string | undefined
  retrieveItem(id: string): CslItem
  updateItems(ids: readonly string[]): void
  processCitationCluster(cluster: Cluster, before: [], after: [], flag: number): [unknown, [number, string][]]
  process_CitationCluster(sorted: SortedCites, cluster: Cluster): string
}

export interface Citeproc {
  ASSUME_ALL_ITEMS_REGISTERED: number
  NONE: number
  POSITION: number
  LANG_BASES: Record<string, string | undefined>
  Output: { Formats: Record<string, Record<string, unknown>> }
  debug(message: string): void
  getBibliographyEntries(this: Engine): unknown
  // biome-ignore lint/suspicious/noExplicitAny: the untyped rest of the library
  [internal: string]: any
}
