// All that we need to know of a style without running it. It is plain data, so it can be cached.
import { LOCATOR_TERMS } from '../../model/citation'
import { type CslNode, child, elements, macrosOf, reachable, textOf } from '../../model/csl-node'
import { oncePer } from '../../model/memo'

export type Area = 'citation' | 'bibliography'

export interface AreaFacts {
  /** The variables that its layout can print. */
  prints: string[]
  /** For each sort key: whether it sorts downward, and whether by the work's number. */
  sortKeys: { descends: boolean; isNumber: boolean }[]
  /** As in `<number form="roman">`. */
  numberForm?: string
}

export interface StyleFacts {
  /** How a citation points to its work. `author` is every other in-text style. */
  form: 'number' | 'label' | 'author' | 'note'
  /** One of our four, after BibTeX's. */
  isClassic: boolean
  citation: AreaFacts
  bibliography: AreaFacts
  /** Around a whole citation, and between its cites. */
  affixes: { prefix: string; suffix: string }
  delimiter: string
  /** Whether works by different authors read in one citation just as each does alone. */
  isAdditive: boolean
  /** The kinds of locator that it has a rule of its own for. */
  testedLocators: string[]
  testsPosition: boolean
  nearNoteDistance: number
  /** It declares that it cites by author and year or by a label, but asks for no a or b to tell two works apart. */
  forgetsLetters: boolean
  /** Whether works that would be cited alike get a letter, more names or other additions. */
  tellsWorksApart: boolean
  /** Whether a person's name depends on who else is cited. */
  tellsPeopleApart: boolean
  /** Whether a citation keeps the works of the same authors together. */
  groupsByAuthors: boolean
  /** Whether a later cite can name the number of its first note, as in "Ash (n 4)". */
  hasPointers: boolean
  /** Whether such a pointer tells a work from a work that was first cited elsewhere. */
  pointsToFirstNote: boolean
  /** The attributes of its `<bibliography>`. */
  listOptions: Record<string, string>
  /** It ends its entries in a comma or semicolon by design. */
  endsEntriesOpen: boolean
}

type Macros = ReadonlyMap<string, CslNode>

const variablesIn = (nodes: readonly CslNode[]): string[] =>
  nodes.flatMap(({ name, attrs }) => (name.endsWith('if') ? [] : (attrs.variable?.split(' ') ?? [])))

/** A style that lists the kinds which a branch is not for has gone through them, and means the branch for the rest. */
function locatorsTestedBy({ attrs }: CslNode): readonly string[] {
  const kinds = attrs.locator?.split(' ') ?? []
  return attrs.match === 'none' && kinds.length > 1 ? LOCATOR_TERMS : kinds
}

function areaFacts(area: CslNode | undefined, macros: Macros): AreaFacts {
  const nodes = reachable(child(area, 'layout'), macros)
  return {
    prints: [...new Set(variablesIn(nodes))],
    sortKeys: elements(child(area, 'sort')).map((key) => ({
      descends: key.attrs.sort === 'descending',
      isNumber: variablesIn(reachable(key, macros)).includes('citation-number'),
    })),
    numberForm: nodes.find(({ attrs }) => attrs.variable === 'citation-number' && attrs.form)?.attrs.form,
  }
}

/** What an element ends in whenever its last part prints. */
function lastSuffixIn(node: CslNode | undefined, macros: Macros): string {
  if (!node || node.name === 'choose') return ''
  const holder = macros.get(node.attrs.macro ?? '') ?? (/^(?:layout|group)$/.test(node.name) ? node : undefined)
  return node.attrs.suffix || lastSuffixIn(elements(holder).at(-1), macros)
}

function formOf(style: CslNode, declared: string | undefined, inCitation: readonly CslNode[]): StyleFacts['form'] {
  if (style.attrs.class === 'note') return 'note'
  if (declared?.startsWith('author') && inCitation.some(({ name }) => name === 'names')) return 'author'
  const variables = variablesIn(inCitation)
  return variables.includes('citation-number') ? 'number' : variables.includes('citation-label') ? 'label' : 'author'
}

export const factsOf = oncePer((style: CslNode): StyleFacts => {
  const macros = macrosOf(style)
  const [info, list] = [child(style, 'info'), child(style, 'bibliography')]
  const area = child(style, 'citation') as CslNode
  const [options, layout] = [area.attrs, child(area, 'layout') as CslNode]
  const { prefix = '', suffix = '', delimiter = '', ...formatting } = layout.attrs
  const citation = areaFacts(area, macros)
  const inCitation = reachable(layout, macros)
  const uses = (attribute: string): boolean => [style, area, ...inCitation].some(({ attrs }) => attribute in attrs)
  const asks = (option: string): boolean => options[`disambiguate-add-${option}`] === 'true'

  const declared = elements(info).find(({ attrs }) => attrs['citation-format'])?.attrs['citation-format']
  const form = formOf(style, declared, inCitation)
  const isByCite = (options['givenname-disambiguation-rule'] ?? 'by-cite') === 'by-cite'
  const testsPosition = ['position', 'et-al-subsequent-min', 'et-al-subsequent-use-first'].some(uses)
  const hasPointers = citation.prints.includes('first-reference-note-number')
  const printsNumber = citation.prints.includes('citation-number')
  const suitsLetters = form === 'author' ? declared === 'author-date' : form === 'label' && declared === 'label'
  const groups =
    (form !== 'note' && 'collapse' in options) || ('cite-group-delimiter' in options && !testsPosition && !printsNumber)
  return {
    form,
    isClassic: textOf(child(info, 'id')).startsWith('asciidoctor-bibtex:'),
    citation,
    bibliography: areaFacts(list, macros),
    affixes: { prefix, suffix },
    delimiter,
    isAdditive:
      form === 'author' &&
      !printsNumber &&
      prefix + suffix === '()' &&
      !Object.keys(formatting).length &&
      !('after-collapse-delimiter' in options),
    testedLocators: [...new Set(inCitation.flatMap(locatorsTestedBy))],
    testsPosition,
    nearNoteDistance: Number.parseInt(options['near-note-distance'] ?? '5', 10),
    forgetsLetters: suitsLetters && !asks('year-suffix'),
    tellsWorksApart: asks('year-suffix') || asks('names') || (asks('givenname') && isByCite) || uses('disambiguate'),
    tellsPeopleApart: asks('givenname') && !isByCite,
    groupsByAuthors: groups && citation.sortKeys.length > 0,
    hasPointers,
    pointsToFirstNote: isByCite && hasPointers,
    listOptions: list?.attrs ?? { 'hanging-indent': 'true' },
    endsEntriesOpen: /[,;]\s*$/.test(lastSuffixIn(child(list ?? area, 'layout'), macros)),
  }
})
