// citeproc makes a piece of output for each group and two for each call of a macro, and then goes over them several
// times. This writes macros out, and drops the groups that hold nothing or just another group.
import { type CslNode, child, element, elements, macrosOf, reachable } from '../../../model/csl-node'
import type { CslItem } from '../../../model/entry'
import { has } from '../../evaluation/conditions'
import { Walker } from '../../evaluation/walker'
import { namesAuthors } from './prune'
import {
  hasOwnTerm,
  isSilent,
  missingVariable,
  nothing,
  ownParts,
  silentForm,
  withoutOverriddenSilence,
} from './silence'

/** With more elements than this, a style takes longer to build written out than it saves in printing. */
const MOST_ELEMENTS = 2500

/** What lies around the element that is being flattened. */
interface Enclosure {
  /** In a cite, even a missing variable counts: for disambiguation, and for the mark between collapsed cites. */
  area: 'cite' | 'entry' | 'key'
  /** Whether a group around it has a term. Silent parts then have to stay, since they decide whether that is printed. */
  silenceCounts: boolean
  namesAuthorsOnce: boolean
}

const isCall = ({ attrs }: CslNode): boolean => attrs.macro !== undefined
const isBareGroup = ({ name, attrs }: CslNode): boolean =>
  name === 'group' && Object.keys(attrs).every((attribute) => attribute === 'delimiter')

/** citeproc spaces a group differently when a number is all that it prints. */
function mayBeNumber(group: CslNode): boolean {
  const isNumber = ({ name, attrs }: CslNode): boolean =>
    /^(text|number)$/.test(name) && attrs.variable !== undefined && !/title|missing|URL|DOI/.test(attrs.variable)
  return ownParts(group).some(isNumber)
}

class Flattener {
  /** The macros that cannot be written out. Each call gets a copy of its own, flattened for that place. */
  readonly keptMacros: CslNode[] = []

  constructor(
    private readonly macros: ReadonlyMap<string, CslNode>,
    private readonly items: readonly CslItem[],
  ) {}

  /** Whether no work has any of the element's variables. */
  private lacksAll({ attrs }: CslNode): boolean {
    const variables = attrs.variable?.split(' ') ?? []
    return variables.length > 0 && variables.every((name) => this.items.every((item) => has(item, name) === false))
  }

  /** A layout or a sort key. */
  root(node: CslNode, area: Enclosure['area']): CslNode {
    const namesAuthorsOnce = new Walker(this.macros).count(node, 'all', namesAuthors) === 1
    const enclosure = { area, silenceCounts: false, namesAuthorsOnce }
    if (node.name === 'key') return isCall(node) ? this.keepCall(node, enclosure) : node
    const parts = this.partsOf(node, enclosure)
    return element(node.name, node.attrs, parts.length ? parts : [nothing()])
  }

  private partsOf(node: CslNode, enclosure: Enclosure): CslNode[] {
    const parts = elements(node).flatMap((part) => this.flat(part, enclosure))
    return enclosure.silenceCounts ? withoutOverriddenSilence(parts) : parts.filter((part) => !isSilent(part))
  }

  private groupedParts(node: CslNode, enclosure: Enclosure): CslNode[] {
    return this.partsOf(node, { ...enclosure, silenceCounts: enclosure.silenceCounts || hasOwnTerm(node) })
  }

  private keepCall(call: CslNode, enclosure: Enclosure): CslNode {
    const macro = this.macros.get(call.attrs.macro as string) as CslNode
    const parts = this.groupedParts(macro, enclosure)
    const name = `${macro.attrs.name} ${this.keptMacros.length}`
    this.keptMacros.push(element('macro', { ...macro.attrs, name }, parts.length ? parts : [nothing()]))
    return element(call.name, { ...call.attrs, macro: name })
  }

  private group(attrs: CslNode['attrs'], body: CslNode, enclosure: Enclosure): CslNode {
    const parts = this.groupedParts(body, enclosure)
    const group = element('group', attrs, parts)
    const [only] = parts
    // How citeproc merges punctuation depends on whether a bare group lies between, but not on how many do.
    if (only && parts.length === 1 && isBareGroup(group) && isBareGroup(only) && !mayBeNumber(only)) return only
    return silentForm(parts) ?? group
  }

  private call(call: CslNode, macro: CslNode, enclosure: Enclosure): CslNode {
    const isBare = Object.keys(call.attrs).length === 1 && !(enclosure.area === 'key' && macro.attrs['macro-has-date'])
    if (!isBare) return this.keepCall(call, enclosure)
    const group = this.group({}, macro, enclosure)
    return mayBeNumber(group) ? element('group', {}, [group]) : group
  }

  /** APA asks for a composer, with the authors as the substitute. If no work has one, this asks for the authors. */
  private names(node: CslNode, enclosure: Enclosure): CslNode {
    if (!this.lacksAll(node)) return node
    const substitute = child(node, 'substitute')
    if (!substitute) return missingVariable()
    const isOnlyAuthors =
      JSON.stringify(substitute.children) === JSON.stringify([element('names', { variable: 'author' })])
    if (!isOnlyAuthors || !enclosure.namesAuthorsOnce) return node
    const parts = elements(node).filter((part) => part !== substitute)
    return element('names', { ...node.attrs, variable: 'author' }, parts)
  }

  private flat(node: CslNode, enclosure: Enclosure): CslNode[] {
    const { name, attrs } = node
    const macro = this.macros.get(attrs.macro as string)
    if (macro) return [this.call(node, macro, enclosure)]
    if (name === 'group') return [this.group(attrs, node, enclosure)]
    if (name === 'choose') {
      const branches = elements(node).map((branch) =>
        element(branch.name, branch.attrs, this.partsOf(branch, enclosure)),
      )
      return branches.some(({ children }) => children.length) ? [element(name, attrs, branches)] : []
    }
    if (enclosure.area === 'cite') return [node]
    if (name === 'names') return [this.names(node, enclosure)]
    // A short form falls back on another variable, and a missing date has a sort key of its own.
    const mayVanish = name === 'date' ? enclosure.area === 'entry' : name !== 'label' && attrs.form !== 'short'
    return [mayVanish && this.lacksAll(node) ? missingVariable() : node]
  }
}

/** `style` must have been pruned for `items`. */
export function flatten(style: CslNode, items: readonly CslItem[]): CslNode {
  const macros = macrosOf(style)
  if (new Walker(macros).count(style, 'all') > MOST_ELEMENTS) return style
  const others = elements(style).filter(({ name }) => name !== 'macro')
  const flattener = new Flattener(macros, items)
  const flatArea = (area: CslNode): CslNode => {
    if (area.name !== 'citation' && area.name !== 'bibliography') return area
    const parts = elements(area).map((part) => {
      if (part.name !== 'sort') return flattener.root(part, area.name === 'citation' ? 'cite' : 'entry')
      const keys = elements(part).map((key) => flattener.root(key, 'key'))
      return element('sort', part.attrs, keys)
    })
    return element(area.name, area.attrs, parts)
  }
  const flat = element('style', style.attrs, [...others.map(flatArea), ...flattener.keptMacros])
  // Substitutes are left as they are, with the macros that they call.
  flat.children.push(...reachable(flat, macros).filter((node) => macros.get(node.attrs.name as string) === node))
  return flat
}
