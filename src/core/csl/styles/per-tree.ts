import type { CslNode } from '../../model/csl-node'

/** Makes `find` run once for each tree, since a job may have hundreds of lists in one style. */
export function oncePerTree<Result>(find: (tree: CslNode) => Result): (tree: CslNode) => Result {
  const known = new WeakMap<CslNode, Result>()
  return (tree) => {
    if (!known.has(tree)) known.set(tree, find(tree))
    return known.get(tree) as Result
  }
}
