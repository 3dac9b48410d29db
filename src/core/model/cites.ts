// Edits to a printed citation, made by its cites and their parts.
import type { RenderedCitation } from './citation'
import { gapsIn, outerGapsOf, partsIn, spliced } from './parts'
import { contains, mapNodes, type PrintedCite, plainText, type Rich, type RichNode, sliced, splitAt } from './rich-text'

export const citeOf = (work: number, children: Rich): Rich => [{ kind: 'cite', entry: work, children }]

export function citesIn(rich: Rich): PrintedCite[] {
  return rich.flatMap((node) => (typeof node === 'string' ? [] : node.kind === 'cite' ? node : citesIn(node.children)))
}

/** Leaves a cite only the text between two offsets. The rest stands beside it, where its link does not reach. */
function narrowed(cite: PrintedCite, start: number, end: number): Rich {
  const [head, after] = splitAt(cite.children, end)
  const [before, children] = splitAt(head, start)
  return [...before, { ...cite, children }, ...after]
}

/** A note describes a work at length. Only its first part, which is the names, the title or "ibid.", stays the link. */
export function narrowedToLead(cite: PrintedCite): Rich {
  const lead = partsIn(cite.children).find(({ role, start, end }) => role !== 'words' && end > start)
  return lead ? narrowed(cite, lead.start, lead.end) : [cite]
}

/** citeproc gives the brackets around a whole citation to its first and last cite. This takes them out again. */
export function withAffixesOutside(printed: Rich, { prefix, suffix }: { prefix: string; suffix: string }): Rich {
  const cites = citesIn(printed)
  return mapNodes(printed, 'cite', (cite) => {
    const [before, after] = outerGapsOf(cite.children)
    const opens = cite === cites[0] && before.startsWith(prefix)
    const closes = cite === cites.at(-1) && after.endsWith(suffix)
    return narrowed(cite, opens ? prefix.length : 0, plainText(cite.children).length - (closes ? suffix.length : 0))
  })
}

/** Takes the author's words out of each cite, with the marks that join them to it. */
export function withWordsOutside(printed: Rich): Rich {
  return mapNodes(printed, 'cite', (cite) => {
    const gaps = gapsIn(cite.children)
    const opening = gaps[0]?.after?.role === 'words' ? gaps[1] : undefined
    const closing = gaps.slice(opening ? 1 : 0).find(({ after }) => after?.role === 'words')
    const start = opening ? opening.start + Number(opening.text.startsWith(' ')) : 0
    const end = closing
      ? closing.start + closing.text.replace(/[,;:]?\s*$/, '').length
      : plainText(cite.children).length
    return narrowed(cite, start, Math.max(start, end))
  })
}

/** Puts a semicolon between cites where `comma` matches all that stands there. */
export function withSemicolons(printed: Rich, comma: RegExp): Rich {
  const isCite = (node?: RichNode): boolean => node !== undefined && contains([node], 'cite')
  return printed.flatMap((node, at): Rich => {
    if (typeof node === 'object' && node.kind === 'cite') return [node]
    if (typeof node === 'object' && isCite(node)) return [{ ...node, children: withSemicolons(node.children, comma) }]
    const text = plainText([node])
    const separates = comma.test(text) && isCite(printed[at - 1]) && isCite(printed[at + 1])
    return separates ? spliced([node], { start: 0, end: text.length }, ['; ']) : [node]
  })
}

/** Adds to the start or end of a citation, inside its brackets. */
function besideEdge(rich: Rich, edge: 'first' | 'last', addition: Rich): Rich {
  const isContent = (node: RichNode): boolean => contains([node], 'cite') || contains([node], 'words')
  const index = edge === 'first' ? rich.findIndex(isContent) : rich.findLastIndex(isContent)
  const node = rich[index]
  if (typeof node !== 'object') return edge === 'first' ? [...addition, ...rich] : [...rich, ...addition]
  if (node.kind === 'cite' || node.kind === 'words')
    return rich.toSpliced(edge === 'first' ? index : index + 1, 0, ...addition)
  return rich.with(index, { ...node, children: besideEdge(node.children, edge, addition) })
}

export const beforeFirstCite = (rich: Rich, addition: Rich): Rich => besideEdge(rich, 'first', addition)
export const afterLastCite = (rich: Rich, addition: Rich): Rich => besideEdge(rich, 'last', addition)

export const opensBracket = (printed: Rich): boolean => /^[([（［]/.test(outerGapsOf(printed)[0])
export const isBracketed = (printed: Rich): boolean =>
  opensBracket(printed) && /[)\]）］]$/.test(outerGapsOf(printed)[1])

/** For where nothing can be raised, so that "Area 5" with the number 2 does not read "Area 52". */
export function raisedAsBracketed({ text, raisedAt = text.length }: RenderedCitation): Rich {
  const bracketed = (number: Rich): Rich => (isBracketed(number) ? number : ['[', ...number, ']'])
  const apart = (before: Rich, number: Rich): Rich => [
    ...(before.length && !/\s$/.test(plainText(before)) ? [' '] : []),
    ...bracketed(number),
  ]
  const [lead, last] = [text.slice(0, raisedAt), text.slice(raisedAt)]
  const inLead = lead.flatMap((node, at) =>
    typeof node === 'object' && node.kind === 'superscript' && contains([node], 'cite')
      ? apart(lead.slice(0, at), [node])
      : node,
  )
  return last.length ? [...inLead, ...apart(lead, last)] : inLead
}

export function withoutBrackets(printed: Rich): Rich {
  return isBracketed(printed) ? sliced(printed, 1, plainText(printed).length - 1) : printed
}
