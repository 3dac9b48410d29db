import { append, type Formatting, type Rich } from './rich-text'

/**
 * `children` in one kind of formatting, but for the nodes that turn it off again. Few output formats can say "not bold",
 * so the formatting ends before such a node and starts again after it.
 */
export function formattedExcept(kind: Formatting, children: Rich, turnsOff: (node: Rich[number]) => boolean): Rich {
  const holdsReset = (node: Rich[number]): boolean =>
    typeof node !== 'string' && (turnsOff(node) || node.children.some(holdsReset))
  const result: Rich = []
  let run: Rich | undefined
  for (const node of children) {
    if (typeof node === 'string' || !holdsReset(node)) {
      if (!run) {
        run = []
        result.push({ kind, children: run })
      }
      append(run, node)
      continue
    }
    run = undefined
    if (turnsOff(node)) for (const part of node.children) append(result, part)
    else result.push({ ...node, children: formattedExcept(kind, node.children, turnsOff) })
  }
  return result
}

/** Italics inside italics are roman. */
export function emphasised(children: Rich): Rich {
  return formattedExcept('emphasis', children, (node) => typeof node !== 'string' && node.kind === 'emphasis')
}
