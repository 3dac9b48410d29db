import { oncePerTree } from '../../csl/fitting/per-tree'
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
  /** It ends its entries in a comma or semicolon by design. */
  endsEntriesOpen: boolean
}

/** What an element ends in whenever its last part prints. */
function lastSuffixIn(node: CslNode | undefined, macros: ReadonlyMap<string, CslNode>): string {
  if (!node || node.name === 'choose') return ''
  const holder = macros.get(node.attrs.macro ?? '') ?? (/^(?:layout|group)$/.test(node.name) ? node : undefined)
  return node.attrs.suffix || lastSuffixIn(elements(holder).at(-1), macros)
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
    endsEntriesOpen: /[,;]\s*$/.test(lastSuffixIn(child(bibliography ?? citation, 'layout'), macros)),
  }
}

const traitsIn = oncePerTree(findTraits)

export const traitsOf = ({ tree }: Style): StyleTraits => traitsIn(tree)
