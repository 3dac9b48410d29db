// Works out from a style's tree, without citeproc, which of its elements print something for a work.
import { type CslNode, child, elements, macrosOf } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'
import { memo, oncePer } from '../../model/memo'
import { firstCiteShapeOf, holds, inFirstCite, words } from '../evaluation/conditions'
import { Walker } from '../evaluation/walker'

interface Outcome {
  /** The elements that print. A group or a macro's call is among them only if it has a prefix of its own. */
  printed: CslNode[]
  /** A variable was called for, whether or not the work has it. */
  callsVariable: boolean
  /** A variable or a whole group was printed, which keeps the group around it. */
  isFilled: boolean
}

/** A style may leave a personal communication out by design. One that never mentions a type may have overlooked it. */
export type Omission = 'by design' | 'overlooked'

/** Types that many styles cite and do not list, without naming them. */
const SELDOM_LISTED =
  /^(?:bill|classic|hearing|interview|legal_case|legislation|personal_communication|regulation|treaty)$/

/** The variables that an element prints. A label names a variable too, but prints a term, such as "pp.". */
export const variablesOf = ({ name, attrs }: CslNode): string[] => (name === 'label' ? [] : words(attrs.variable))

/** These print what their parts print. */
const isWrapper = ({ name }: CslNode): boolean => /^(?:layout|macro|choose|if|else-if|else)$/.test(name)
const isGroup = ({ name, attrs }: CslNode): boolean => name === 'group' || attrs.macro !== undefined
const isOutput = (node: CslNode): boolean => !isWrapper(node) && !isGroup(node)

function outcomeOf(node: CslNode, item: CslItem, walker: Walker): Outcome {
  if (isOutput(node)) {
    const callsVariable = variablesOf(node).length > 0
    const needed = words(node.attrs.variable)
    if (!needed.length || needed.some((variable) => item[variable]))
      return { printed: [node], callsVariable, isFilled: callsVariable }
    const substitutes = elements(child(node, 'substitute')).map((choice) => outcomeOf(choice, item, walker).printed)
    const printed = substitutes.find((nodes) => nodes.length) ?? []
    return { printed, callsVariable, isFilled: printed.length > 0 }
  }
  const parts = walker.stepsFrom(node).map((part) => outcomeOf(part, item, walker))
  const printed = parts.flatMap((part) => part.printed)
  const callsVariable = parts.some((part) => part.callsVariable)
  const isFilled = parts.some((part) => part.isFilled)
  if (isWrapper(node)) return { printed, callsVariable, isFilled }
  // A group is dropped, with its terms, when all the variables that it calls are empty.
  if (!printed.length || (callsVariable && !isFilled)) return { printed: [], callsVariable, isFilled: false }
  return { printed: node.attrs.prefix ? [node, ...printed] : printed, callsVariable, isFilled: true }
}

export class Layouts {
  /** Where a work is described in full: in the list, and in a note style's first note. */
  readonly full: CslNode[]
  readonly citation: CslNode
  private readonly macros: ReadonlyMap<string, CslNode>
  private readonly omissions = new Map<string, Omission | undefined>()
  private readonly byShape = oncePer((_layout: CslNode) => new Map<string, readonly CslNode[]>())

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

  /** In the order of printing. */
  printedIn(layout: CslNode, item: CslItem): readonly CslNode[] {
    return memo(
      this.byShape(layout),
      firstCiteShapeOf(item),
      () => outcomeOf(layout, item, this.walkerFor(item)).printed,
    )
  }

  /** Why the style has no entry for a work, if so. One that it cannot cite either is not omitted: both get stand-ins. */
  omission(item: CslItem): Omission | undefined {
    return memo(this.omissions, firstCiteShapeOf(item), () => this.findOmission(item))
  }

  private findOmission(item: CslItem): Omission | undefined {
    const reachedIn = (layout: CslNode): CslNode[] => [...this.walkerFor(item).reach(layout, isOutput)]
    const inList = reachedIn(this.full[0] as CslNode)
    if (inList.some(isOutput) || !reachedIn(this.citation).some(isOutput)) return undefined
    const isNamed = inList.flatMap(elements).some(({ attrs }) => words(attrs.type).includes(item.type))
    return isNamed || SELDOM_LISTED.test(item.type) ? 'by design' : 'overlooked'
  }

  private walkerFor(item: CslItem): Walker {
    // A condition that we cannot read counts as met, so that just one branch is taken.
    return new Walker(this.macros, { holds: (branch) => holds(branch, item, inFirstCite) ?? true })
  }
}
