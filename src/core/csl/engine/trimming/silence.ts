// A silent part of a style prints nothing, yet decides whether the group around it prints its terms. A missing variable
// suppresses them, and in citeproc an empty group after it lifts that again. These are the smallest parts that do so.
import { type CslNode, element, elements } from '../../../model/csl-node'

export const missingVariable = (): CslNode => element('text', { variable: 'missing' })
/** A branch that is never taken, for a layout, group or macro, which citeproc does not allow to be empty. */
export const nothing = (): CslNode => element('choose', {}, [element('if', { type: 'none' })])
const emptyGroup = (): CslNode => element('group', {}, [nothing()])

const isMissingVariable = (node: CslNode): boolean => node.attrs.variable === 'missing'
const isNothing = (node: CslNode): boolean => node.name === 'choose' && elements(node)[0]?.attrs.type === 'none'
const isEmptyGroup = (node: CslNode): boolean => node.name === 'group' && elements(node).every(isNothing)
export const isSilent = (node: CslNode | undefined): boolean =>
  node !== undefined && (isMissingVariable(node) || isEmptyGroup(node))
const isTerm = ({ name, attrs }: CslNode): boolean =>
  name === 'label' || (name === 'text' && attrs.macro === undefined && attrs.variable === undefined)

/** What a group may print directly, in any branch. */
export function ownParts(group: CslNode): CslNode[] {
  return elements(group).flatMap((part) => (part.name === 'choose' ? elements(part).flatMap(ownParts) : [part]))
}

export const hasOwnTerm = (group: CslNode): boolean => ownParts(group).some(isTerm)

/** What can stand for a group or macro with these parts, if it is sure to print nothing. */
export function silentForm(parts: readonly CslNode[]): CslNode | undefined {
  if (!parts.every((part) => isSilent(part) || isTerm(part))) return undefined
  const last = parts.findLast(isSilent)
  if (last && isMissingVariable(last)) return missingVariable()
  return parts.some(isTerm) ? undefined : emptyGroup()
}

/** Of silent parts in a row, only the last counts. */
export function withoutOverriddenSilence(parts: readonly CslNode[]): CslNode[] {
  return parts.filter((part, index) => !isSilent(part) || !isSilent(parts[index + 1]))
}
