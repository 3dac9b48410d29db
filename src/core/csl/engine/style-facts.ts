import { type CslNode, child, elements, macrosOf, reachable } from '../../model/csl-node'
import { loadCiteproc } from './citeproc'
import type { Engine, SortArea, SortDirections } from './types'

export type Area = SortArea | 'citation' | 'bibliography'

/** What we need to know of a style to put its results together. It is kept, so that doing so needs no engine. */
export interface StyleFacts {
  affixes: { prefix: string; suffix: string }
  delimiter: string
  /** Whether works by different authors read in one citation just as each does alone. */
  isAdditive: boolean
  testsPosition: boolean
  nearNoteDistance: number
  /** Whether works that would be cited alike get more names, a letter or other additions. */
  tellsWorksApart: boolean
  /** Whether a person's name depends on who else is cited. */
  tellsPeopleApart: boolean
  /** Whether a citation keeps the works of the same authors together. */
  groupsByAuthors: boolean
  /** Whether a later cite can point back to its first note, which tells it from a work that was first cited elsewhere. */
  pointsToFirstNote: boolean
  sortDirections: Record<SortArea, SortDirections>
  sortLocale: string
  usesNumber: Record<Area, boolean>
  /** Whether the list's numbers fall from the first entry to the last. */
  countsDown: boolean
}

export function readFacts(engine: Engine, style: CslNode): StyleFacts {
  const CSL = loadCiteproc()
  const { opt, citation } = engine
  const macros = macrosOf(style)
  const partOf = (area: string, name: string): CslNode[] =>
    elements(child(style, area)).filter((node) => node.name === name)
  const uses = (variable: string, parts: CslNode[]): boolean =>
    parts.some((part) => reachable(part, macros).some(({ attrs }) => attrs.variable?.split(' ').includes(variable)))
  const isByCite = citation.opt['givenname-disambiguation-rule'] === 'by-cite'
  const { layout_prefix: prefix, layout_suffix: suffix } = citation.opt
  const testsPosition = opt.update_mode === CSL.POSITION
  return {
    affixes: { prefix, suffix },
    delimiter: citation.opt.layout_delimiter,
    isAdditive:
      opt.xclass === 'in-text' &&
      (testsPosition || opt.update_mode === CSL.NONE) &&
      citation.opt['after-collapse-delimiter'] === undefined &&
      !citation.opt.layout_decorations.length &&
      prefix + suffix === '()',
    testsPosition,
    nearNoteDistance: citation.opt['near-note-distance'],
    tellsWorksApart: engine.disambiguate.modes.length > 0,
    tellsPeopleApart: Boolean(opt['disambiguate-add-givenname']) && !isByCite,
    groupsByAuthors: Boolean(opt.grouped_sort) && engine.citation_sort.tokens.length > 0,
    pointsToFirstNote: isByCite && uses('first-reference-note-number', partOf('citation', 'layout')),
    sortDirections: {
      bibliography_sort: engine.bibliography_sort.opt.sort_directions,
      citation_sort: engine.citation_sort.opt.sort_directions,
    },
    sortLocale: opt['default-locale-sort'],
    usesNumber: {
      citation: uses('citation-number', partOf('citation', 'layout')),
      citation_sort: uses('citation-number', partOf('citation', 'sort')),
      bibliography: uses('citation-number', partOf('bibliography', 'layout')),
      bibliography_sort: uses('citation-number', partOf('bibliography', 'sort')),
    },
    countsDown:
      elements(partOf('bibliography', 'sort')[0]).findLast((key) => uses('citation-number', [key]))?.attrs.sort ===
      'descending',
  }
}
