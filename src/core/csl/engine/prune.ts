// Building an engine costs time for every element of a style, and so does every entry. Most branches of a large style
// are about types and variables that none of a document's works has, so they are cut first.

import { type CslNode, child, copyOf, element, elements, macrosOf, reachable } from '../../model/csl-node'
import type { CslItem } from '../../model/entry'

/** Variables that citeproc makes up, or that come with a citation. */
const DERIVED =
  /^(?:citation-|first-|locator|year-suffix$|page-first$|hereinafter$|country$|language-name)|-(?:short|main|sub)$/

/** Merely having one of these anywhere changes how citeproc treats the whole style. */
const SWITCHES = ['year-suffix', 'citation-number', 'citation-label', 'first-reference-note-number']
const SWITCH_ATTRIBUTES = ['disambiguate', 'position', 'et-al-subsequent-min', 'et-al-subsequent-use-first']

const TESTS_PRESENCE = /^(?:variable|is-numeric|is-uncertain-date)$/

type Verdict = boolean | undefined

/** Whether a branch's condition holds for a work; undefined when that depends on more than its type and variables. */
function verdict({ attrs }: CslNode, item: CslItem): Verdict {
  const tests: Verdict[] = []
  for (const [test, list] of Object.entries(attrs)) {
    const values = list.trim().split(/\s+/)
    const isAbsent = (name: string): boolean => item[name] === undefined && !DERIVED.test(name)
    // To citeproc, a list of types is one test that any of them passes, whatever `match` says.
    if (test === 'type') tests.push(values.includes(item.type))
    else if (TESTS_PRESENCE.test(test)) tests.push(...values.map((name) => (isAbsent(name) ? false : undefined)))
    else if (test !== 'match') tests.push(undefined)
  }
  const some = tests.includes(true) ? true : tests.includes(undefined) ? undefined : false
  if (attrs.match === 'any') return some
  if (attrs.match === 'none') return some === undefined ? undefined : !some
  if (attrs.match && attrs.match !== 'all') return undefined
  return tests.includes(false) ? false : tests.includes(undefined) || !tests.length ? undefined : true
}

/** Works of one type that have the same variables reach the same branches. */
export const shapeOf = (item: CslItem): string => `${item.type} ${Object.keys(item).sort()}`

function shapesOf(items: readonly CslItem[]): CslItem[] {
  return [...new Map(items.map((item) => [shapeOf(item), item])).values()]
}

class Pruner {
  /** The works that can reach each element. */
  private readonly reaching = new Map<CslNode, Set<CslItem>>()

  constructor(private readonly macros: ReadonlyMap<string, CslNode>) {}

  visit(node: CslNode, item: CslItem): void {
    const seen = this.reaching.get(node) ?? new Set()
    if (seen.has(item)) return
    this.reaching.set(node, seen.add(item))
    const macro = node.attrs.macro === undefined ? undefined : this.macros.get(node.attrs.macro)
    if (macro) this.visit(macro, item)
    for (const part of node.children) {
      if (typeof part === 'string') continue
      const holds = node.name === 'choose' ? part.name === 'else' || verdict(part, item) : undefined
      if (holds !== false) this.visit(part, item)
      if (holds) break
    }
  }

  isReached(node: CslNode): boolean {
    return this.reaching.has(node)
  }

  copy(node: CslNode): CslNode {
    const kept = node.children.filter((part) => typeof part === 'string' || this.isReached(part))
    const copy = element(
      node.name,
      { ...node.attrs },
      kept.map((part) => (typeof part === 'string' ? part : this.copy(part))),
    )
    if (node.name === 'choose') {
      const [first] = elements(copy)
      if (first?.name === 'else-if') first.name = 'if'
      else if (first?.name !== 'if') copy.children.unshift(element('if', { type: 'none' }))
    }
    // citeproc sorts differently by a macro with a date in it, even in a branch that is never taken.
    if (node.name === 'macro' && reachable(node, new Map()).some(({ name }) => name === 'date')) {
      copy.attrs['macro-has-date'] = 'true'
    }
    return copy
  }
}

function switchesOf(style: CslNode): string {
  const macros = macrosOf(style)
  const areas = ['citation', 'bibliography'].map((area) => reachable(child(style, area), macros))
  const uses = (nodes: CslNode[], variable: string): boolean => nodes.some(({ attrs }) => attrs.variable === variable)
  const has = (nodes: CslNode[], attribute: string): boolean => nodes.some(({ attrs }) => attribute in attrs)
  return areas
    .map((nodes) => [SWITCHES.map((name) => uses(nodes, name)), SWITCH_ATTRIBUTES.map((name) => has(nodes, name))])
    .join()
}

/** A copy of `style` that prints the same for these works, or without any named, for all. */
export function prune(style: CslNode, items?: readonly CslItem[]): CslNode {
  const macros = macrosOf(style)
  // CSL-M nests conditions in elements of their own, which `verdict` does not read.
  if (!items?.length || style.attrs.version?.includes('m')) return copyOf(style)
  const pruner = new Pruner(macros)
  const roots = elements(style).filter(({ name }) => name !== 'macro')
  for (const item of shapesOf(items)) for (const root of roots) pruner.visit(root, item)
  const pruned = pruner.copy(style)
  return switchesOf(pruned) === switchesOf(style) ? pruned : copyOf(style)
}
