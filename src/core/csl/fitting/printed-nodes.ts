// Works out from a style's tree, without citeproc, which of its elements print something for a work.
import { type CslNode, child, elements, macrosOf } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'

interface Outcome {
  printed: CslNode[]
  /** The variables that were called for, whether or not the work has them. */
  called: string[]
  /** A variable or a whole group was printed, which keeps the group around it. */
  isFilled: boolean
}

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

export class Layouts {
  /** Where a work is described in full: in the list, and in a note style's first note. */
  readonly full: CslNode[]
  private readonly macros: ReadonlyMap<string, CslNode>

  constructor(style: CslNode) {
    const [list, citation] = ['bibliography', 'citation'].map((area) => child(child(style, area), 'layout'))
    this.full = [list, style.attrs.class === 'note' || !list ? citation : undefined].filter((one) => one !== undefined)
    this.macros = macrosOf(style)
  }

  /** For the work's entry in a list. */
  inEntry(item: CslItem): Outcome {
    return this.run(this.full[0] as CslNode, item)
  }

  run(layout: CslNode, item: CslItem): Outcome {
    return this.runAll(elements(layout), item)
  }

  private runAll(nodes: readonly CslNode[], item: CslItem): Outcome {
    const outcomes = nodes.map((node) => this.runOne(node, item))
    return {
      printed: outcomes.flatMap(({ printed }) => printed),
      called: outcomes.flatMap(({ called }) => called),
      isFilled: outcomes.some(({ isFilled }) => isFilled),
    }
  }

  private runOne(node: CslNode, item: CslItem): Outcome {
    if (node.name === 'choose') return this.runAll(elements(elements(node).find((branch) => holds(branch, item))), item)
    if (node.name === 'group' || node.attrs.macro) {
      const inner = this.runAll(elements(this.macros.get(node.attrs.macro ?? '') ?? node), item)
      // A group is dropped, with its terms, when all the variables that it calls are empty.
      const printed = inner.called.length && !inner.isFilled ? [] : inner.printed
      return { printed, called: inner.called, isFilled: printed.length > 0 }
    }
    const called = variablesOf(node)
    const needed = words(node.attrs.variable)
    if (!needed.length || needed.some((variable) => item[variable]))
      return { printed: [node], called, isFilled: called.length > 0 }
    const substitutes = elements(child(node, 'substitute')).map((choice) => this.runOne(choice, item))
    const printed = substitutes.find((outcome) => outcome.printed.length)?.printed ?? []
    return { printed, called, isFilled: printed.length > 0 }
  }
}
