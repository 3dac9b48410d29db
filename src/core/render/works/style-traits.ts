import type { Style } from '../../csl/styles/style'
import { type CslNode, child, elements, macrosOf, reachable, textOf } from '../../model/csl-node'

/** Few styles print these, so an entry converts them only when they are asked for by name. */
const LONG_FIELDS = ['abstract', 'annote', 'keyword']

export interface StyleTraits {
  /** One of our four, after BibTeX's. */
  isClassic: boolean
  /** The abstract, annotation or keywords, if it prints them. */
  longFields: string[]
  /** Its list is sorted by something other than the order of citation. */
  sortsByContent: boolean
  printsLocators: boolean
  sortsCitations: boolean
  collapsesRanges: boolean
  /** The attributes of its `<bibliography>`. */
  listOptions: Record<string, string>
  /** What it ends each entry with. */
  entrySuffix: string
}

function findTraits(tree: CslNode): StyleTraits {
  const macros = macrosOf(tree)
  const printedBy = (part: CslNode | undefined): (string | undefined)[] =>
    reachable(part, macros).map(({ name, attrs }) => (name.endsWith('if') ? undefined : attrs.variable))
  const [citation, bibliography] = [child(tree, 'citation'), child(tree, 'bibliography')]
  const [firstKey] = elements(child(bibliography, 'sort'))
  const printed = new Set(printedBy(tree))
  return {
    isClassic: textOf(child(child(tree, 'info'), 'id')).startsWith('asciidoctor-bibtex:'),
    longFields: LONG_FIELDS.filter((variable) => printed.has(variable)),
    sortsByContent: firstKey !== undefined && !printedBy(firstKey).includes('citation-number'),
    printsLocators: printedBy(citation).includes('locator'),
    sortsCitations: child(citation, 'sort') !== undefined,
    collapsesRanges: /^(?:citation-number|year-suffix-ranged)$/.test(citation?.attrs.collapse ?? ''),
    listOptions: bibliography?.attrs ?? { 'hanging-indent': 'true' },
    entrySuffix: child(bibliography ?? citation, 'layout')?.attrs.suffix ?? '',
  }
}

const known = new WeakMap<CslNode, StyleTraits>()

/** Found once for each style, since a job may have hundreds of lists. */
export function traitsOf({ tree }: Style): StyleTraits {
  const traits = known.get(tree) ?? findTraits(tree)
  known.set(tree, traits)
  return traits
}
