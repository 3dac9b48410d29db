import type { Alias, Document, Node } from 'yaml'

const yaml = (): typeof import('yaml') => require('yaml')
const startOf = (node: Node): number => node.range?.[0] ?? 0

/** The yaml package searches the whole document for each item's aliases, which takes minutes in a large library. */
export class Anchors {
  private readonly targets = new Map<Alias, Node>()

  constructor(private readonly document: Document) {
    const latest = new Map<string, Node>()
    yaml().visit(document, {
      Node: (_, node) => {
        if (yaml().isAlias(node)) {
          const target = latest.get(node.source)
          if (target) this.targets.set(node, target)
        } else if (node.anchor) latest.set(node.anchor, node)
      },
    })
  }

  /** A document of only the item and what its aliases refer to. */
  documentFor(item: Node): Document {
    if (this.targets.size === 0) return this.document
    const needed = new Set([item])
    for (const node of needed)
      yaml().visit(node, { Alias: (_, alias) => void needed.add(this.targets.get(alias) ?? item) })
    const inOrder = [...needed].filter((node) => startOf(node) <= startOf(item)).sort((a, b) => startOf(a) - startOf(b))
    return new (yaml().Document)(inOrder, { schema: 'failsafe', merge: true })
  }
}
