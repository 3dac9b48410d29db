// Works out from a style's tree, without citeproc, which of its elements print something for a work.
import { type CslNode, child, elements, macrosOf } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'

interface Outcome {
  /** A group or a macro's call is among them only if it has a prefix to print. */
  printed: CslNode[]
  /** A variable was called for, whether or not the work has it. */
  callsVariable: boolean
  /** A variable or a whole group was printed, which keeps the group around it. */
  isFilled: boolean
}

/** APA lists no personal communication by design. A style that never mentions a type may have overlooked it. */
export type Omission = 'by design' | 'overlooked'

const SELDOM_LISTED =
  /^(?:bill|classic|hearing|interview|legal_case|legislation|personal_communication|regulation|treaty)$/

const words = (list: string | undefined): string[] => list?.trim().split(/\s+/) ?? []

/** The variables that an element prints. A label only tells of one. */
export const variablesOf = ({ name, attrs }: CslNode): string[] => (name === 'label' ? [] : words(attrs.variable))

export const isNumeric = (value: unknown): boolean =>
  typeof value === 'string' && /^\d+[a-z]*(?:\s*[-–,&]|$)/i.test(value)

/** As in a list, or in a first citation with no locator. */
function holds({ name, attrs }: CslNode, item: CslItem): boolean {
  const tests = [
    ...(attrs.type ? [words(attrs.type).includes(item.type)] : []),
    ...words(attrs.variable).map((variable) => Boolean(item[variable])),
    ...words(attrs['is-numeric']).map((variable) => isNumeric(item[variable])),
    ...words(attrs['is-uncertain-date']).map((variable) => Boolean((item[variable] as CslItem['issued'])?.circa)),
    ...words(attrs.position).map((position) => position === 'first'),
    ...words(attrs.locator ?? attrs.disambiguate).map(() => false),
  ]
  if (name === 'else') return true
  if (attrs.match === 'none') return !tests.includes(true)
  return attrs.match === 'any' ? tests.includes(true) : !tests.includes(false)
}

const branchOf = (choose: CslNode, item: CslItem): CslNode | undefined =>
  elements(choose).find((branch) => holds(branch, item))

/** All that a style's conditions can tell of a work. */
function kindOf(item: CslItem): string {
  let kind = item.type
  for (const variable in item) {
    const value = item[variable]
    if (value) kind += ` ${variable}${isNumeric(value) ? '#' : (value as CslItem['issued'])?.circa ? '~' : ''}`
  }
  return kind
}

export class Layouts {
  /** Where a work is described in full: in the list, and in a note style's first note. */
  readonly full: CslNode[]
  readonly citation: CslNode
  private readonly macros: ReadonlyMap<string, CslNode>
  private readonly known = new Map<CslNode, Map<string, readonly CslNode[]>>()

  constructor(style: CslNode) {
    const list = child(child(style, 'bibliography'), 'layout')
    this.citation = child(child(style, 'citation'), 'layout') as CslNode
    this.full = !list ? [this.citation] : style.attrs.class === 'note' ? [list, this.citation] : [list]
    this.macros = macrosOf(style)
  }

  /** For the work's entry in a list. */
  printedInEntry(item: CslItem): readonly CslNode[] {
    return this.printedIn(this.full[0] as CslNode, item)
  }

  /** In order, and found once for each kind of work. */
  printedIn(layout: CslNode, item: CslItem): readonly CslNode[] {
    const byKind = this.known.get(layout) ?? new Map<string, readonly CslNode[]>()
    const kind = kindOf(item)
    const printed = byKind.get(kind) ?? this.runAll(elements(layout), item).printed
    this.known.set(layout, byKind.set(kind, printed))
    return printed
  }

  /** Why such a work has no entry, if so. Without a citation either, it keeps an entry to explain the stand-in. */
  omission(item: CslItem): Omission | undefined {
    let isNamed = SELDOM_LISTED.test(item.type)
    const leadsToOutput = (node: CslNode): boolean => {
      if (node.name === 'choose') {
        isNamed ||= elements(node).some(({ attrs }) => words(attrs.type).includes(item.type))
        return elements(branchOf(node, item)).some(leadsToOutput)
      }
      const holder = node.name === 'group' ? node : this.macros.get(node.attrs.macro ?? '')
      return !holder || elements(holder).some(leadsToOutput)
    }
    if (elements(this.full[0]).some(leadsToOutput)) return undefined
    const omission = isNamed ? 'by design' : 'overlooked'
    return elements(this.citation).some(leadsToOutput) ? omission : undefined
  }

  private runAll(nodes: readonly CslNode[], item: CslItem): Outcome {
    const outcomes = nodes.map((node) => this.runOne(node, item))
    return {
      printed: outcomes.flatMap(({ printed }) => printed),
      callsVariable: outcomes.some(({ callsVariable }) => callsVariable),
      isFilled: outcomes.some(({ isFilled }) => isFilled),
    }
  }

  private runOne(node: CslNode, item: CslItem): Outcome {
    if (node.name === 'choose') return this.runAll(elements(branchOf(node, item)), item)
    if (node.name === 'group' || node.attrs.macro) {
      const inner = this.runAll(elements(this.macros.get(node.attrs.macro ?? '') ?? node), item)
      // A group is dropped, with its terms, when all the variables that it calls are empty.
      const isDropped = !inner.printed.length || (inner.callsVariable && !inner.isFilled)
      const printed = isDropped ? [] : node.attrs.prefix ? [node, ...inner.printed] : inner.printed
      return { printed, callsVariable: inner.callsVariable, isFilled: printed.length > 0 }
    }
    const callsVariable = variablesOf(node).length > 0
    const needed = words(node.attrs.variable)
    if (!needed.length || needed.some((variable) => item[variable]))
      return { printed: [node], callsVariable, isFilled: callsVariable }
    const substitutes = elements(child(node, 'substitute')).map((choice) => this.runOne(choice, item))
    const printed = substitutes.find((outcome) => outcome.printed.length)?.printed ?? []
    return { printed, callsVariable, isFilled: printed.length > 0 }
  }
}
