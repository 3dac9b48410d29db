// Edits to a printed citation, made by its `work` nodes and never by searching its text.
import { append, contains, plainText, type Rich, type RichNode, splitAt, type Work } from './rich-text'

/** Joins the pieces that one work printed in a row, such as its year and the a after it. */
function joinPieces(rich: Rich): Rich {
  const result: Rich = []
  for (const node of rich) {
    const last = result.at(-1)
    if (typeof node === 'string') append(result, node)
    else if (node.kind !== 'work') result.push({ ...node, children: joinPieces(node.children) })
    else if (typeof last === 'object' && last.kind === 'work' && last.entry === node.entry) {
      result[result.length - 1] = { ...last, children: [...last.children, ...node.children] }
    } else result.push(node)
  }
  return result
}

export function mapWorks(rich: Rich, replace: (work: Work) => Rich): Rich {
  return rich.flatMap((node): Rich => {
    if (typeof node === 'string') return [node]
    return node.kind === 'work' ? replace(node) : [{ ...node, children: mapWorks(node.children, replace) }]
  })
}

export function worksIn(rich: Rich): number[] {
  return rich.flatMap((node) =>
    typeof node === 'string' ? [] : node.kind === 'work' ? node.entry : worksIn(node.children),
  )
}

/** Changes the first or last work. */
function atEdge(rich: Rich, edge: 'first' | 'last', replace: (work: Work) => Rich): Rich {
  const holdsWork = (node: RichNode): boolean => contains([node], 'work')
  const index = edge === 'first' ? rich.findIndex(holdsWork) : rich.findLastIndex(holdsWork)
  const node = rich[index]
  if (typeof node !== 'object') return rich
  const changed = node.kind === 'work' ? replace(node) : [{ ...node, children: atEdge(node.children, edge, replace) }]
  return rich.toSpliced(index, 1, ...changed)
}

/** citeproc gives the brackets around a whole citation to its first and last work. This takes them out again. */
export function withAffixesOutside(printed: Rich, { prefix, suffix }: { prefix: string; suffix: string }): Rich {
  const opened = atEdge(joinPieces(printed), 'first', (work) => {
    if (!prefix || !plainText(work.children).startsWith(prefix)) return [work]
    const [affix, children] = splitAt(work.children, prefix.length)
    return [...affix, { ...work, children }]
  })
  return atEdge(opened, 'last', (work) => {
    const text = plainText(work.children)
    if (!suffix || !text.endsWith(suffix)) return [work]
    const [children, affix] = splitAt(work.children, text.length - suffix.length)
    return [{ ...work, children }, ...affix]
  })
}

export function beforeFirstWork(rich: Rich, addition: Rich): Rich {
  return atEdge(rich, 'first', (work) => [...addition, work])
}

export function afterLastWork(rich: Rich, addition: Rich): Rich {
  return atEdge(rich, 'last', (work) => [work, ...addition])
}
