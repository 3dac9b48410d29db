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

/** Puts a semicolon between works where `comma` matches all that stands there. */
export function withSemicolons(rich: Rich, comma: RegExp): Rich {
  const isWork = (node?: RichNode): boolean => node !== undefined && contains([node], 'work')
  return rich.map((node, index) => {
    if (typeof node === 'string')
      return comma.test(node) && isWork(rich[index - 1]) && isWork(rich[index + 1]) ? '; ' : node
    return node.kind === 'work' ? node : { ...node, children: withSemicolons(node.children, comma) }
  })
}

const holdsWords = (node: RichNode): boolean => contains([node], 'words')

/** The text before the first of the author's words in it. */
function lengthBeforeWords(rich: Rich): number {
  const index = rich.findIndex(holdsWords)
  const node = rich[index]
  if (typeof node !== 'object') return plainText(rich).length
  return plainText(rich.slice(0, index)).length + (node.kind === 'words' ? 0 : lengthBeforeWords(node.children))
}

function wordsAround(work: Work): Rich {
  const [first] = work.children
  const lead = first !== undefined && holdsWords(first) && lengthBeforeWords([first]) === 0 ? firstWords([first]) : ''
  const text = plainText(work.children)
  const [before, rest] = splitAt(work.children, lead && text[lead.length] === ' ' ? lead.length + 1 : lead.length)
  const own = plainText(rest).slice(0, lengthBeforeWords(rest))
  const [children, after] = splitAt(rest, rest.some(holdsWords) ? own.replace(/[,;:]?\s*$/, '').length : own.length)
  return [...before, ...(children.length ? [{ ...work, children }] : []), ...after]
}

function firstWords(rich: Rich): string {
  const node = rich.find(holdsWords)
  if (typeof node !== 'object') return ''
  return node.kind === 'words' ? plainText(node.children) : firstWords(node.children)
}

/** citeproc could not see that the author's words end with a full stop of their own. */
function withoutSecondStop(rich: Rich): Rich {
  return rich.map((node, index) => {
    const before = rich[index - 1]
    const isEnded = typeof before === 'object' && before.kind === 'words' && /[.!?][*_`"']*$/.test(plainText([before]))
    return isEnded && typeof node === 'string' ? node.replace(/^\./, '') : node
  })
}

/** Takes the author's words out of each work, whose link is not to cover them. */
export function withWordsOutside(printed: Rich): Rich {
  return withoutSecondStop(mapWorks(printed, wordsAround))
}

/** Adds to the first or last part of a citation, be that a work or the author's words about it. */
function besideEdge(rich: Rich, edge: 'first' | 'last', addition: Rich): Rich {
  const isPart = (node: RichNode): boolean => contains([node], 'work') || holdsWords(node)
  const index = edge === 'first' ? rich.findIndex(isPart) : rich.findLastIndex(isPart)
  const node = rich[index]
  if (typeof node !== 'object') return edge === 'first' ? [...addition, ...rich] : [...rich, ...addition]
  if (node.kind === 'work' || node.kind === 'words')
    return rich.toSpliced(edge === 'first' ? index : index + 1, 0, ...addition)
  return rich.with(index, { ...node, children: besideEdge(node.children, edge, addition) })
}

export const beforeFirstWork = (rich: Rich, addition: Rich): Rich => besideEdge(rich, 'first', addition)
export const afterLastWork = (rich: Rich, addition: Rich): Rich => besideEdge(rich, 'last', addition)
