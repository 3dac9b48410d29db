// A work that has a `shortauthor` or `shorteditor` is cited by that, and listed under its full names.
import { type CslNode, child, copyOf, element, macrosOf, reachable } from '../../model/csl-node'
import { type CslItem, type CslName, creatorsOf } from '../../model/entry'
import { words } from '../evaluation/conditions'
import type { Style } from '../styles/style'
import { familyOf } from './families'
import { rewritten, type StyleChange, withAttributes } from './rewrite'

export const SHORT_NAMES = 'short-names'
/** Where the style has the first cite explain the short name. */
const FIRST_NAMES = 'first-names'

export function withShortNames(item: CslItem, names: CslName[], style: Style): CslItem {
  const [[full, second], [short]] = [creatorsOf(item), names]
  const isExplained = familyOf(style.name).explainsShortNames && full?.literal && !second && short
  const first = isExplained && [{ literal: `${full.literal} [${short.literal ?? short.family}]` }]
  return { ...item, [SHORT_NAMES]: names, ...(first && { [FIRST_NAMES]: first }) }
}

const inCitations = (macro: string): string => `${macro} with ${SHORT_NAMES}`

/** Gives the citation its own copies of the macros that it calls, since the list shares them. */
export const citeByShortNames: StyleChange = (original) => {
  const style = copyOf(original)
  const layout = child(child(style, 'citation'), 'layout') as CslNode
  const called = reachable(layout, macrosOf(style)).filter(({ name }) => name === 'macro')
  const shortened = (node: CslNode): CslNode | undefined => {
    if (node.name === 'macro') return withAttributes(node, { name: inCitations(node.attrs.name ?? '') })
    if (node.attrs.macro) return withAttributes(node, { macro: inCitations(node.attrs.macro) })
    if (node.name !== 'names' || !words(node.attrs.variable).includes('author')) return undefined
    // A first note describes the work in full.
    if (style.attrs.class === 'note' && child(node, 'name')?.attrs.form !== 'short') return undefined
    const by = (variable: string): CslNode[] => [copyOf(withAttributes(node, { variable }))]
    return element('choose', {}, [
      element('if', { variable: FIRST_NAMES, position: 'first', match: 'all' }, by(FIRST_NAMES)),
      element('else-if', { variable: SHORT_NAMES }, by(SHORT_NAMES)),
      element('else', {}, [node]),
    ])
  }
  layout.children = rewritten(layout, shortened).children
  style.children.push(...called.map((macro) => rewritten(macro, shortened)))
  return style
}
