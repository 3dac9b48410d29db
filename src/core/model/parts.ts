// A printed cite or entry is a row of parts, each of which says what it was printed from. What stands between two parts
// is a gap. It holds only what the style put there, never a user's text, so gaps are the one place where we read
// printed characters.
import { append, type Part, type PrintedCite, plainText, type Rich, unwrapped, type Words } from './rich-text'
import type { Span } from './span'

/** A part, or the author's words beside a work, with its span in the plain text. */
export interface FoundPart extends Span {
  node: Part | Words
  role: Part['role'] | 'words'
  source: string
  cite?: PrintedCite
}

/** The first gap has no part before it, and the last none after it. */
export interface Gap extends Span {
  text: string
  before?: FoundPart
  after?: FoundPart
}

export const partOf = (source: string, children: Rich, role: Part['role'] = 'variable'): Rich =>
  children.length ? [{ kind: 'part', role, source, children }] : []

/** The parts in order. A list of names comes before the parts inside it. */
export function partsIn(rich: Rich): FoundPart[] {
  const found: FoundPart[] = []
  let offset = 0
  const visit = (nodes: Rich, cite?: PrintedCite): void => {
    for (const node of nodes) {
      if (typeof node === 'string') offset += node.length
      else if (node.kind === 'part' || node.kind === 'words') {
        const { role, source } = node.kind === 'part' ? node : { role: node.kind, source: '' }
        const part = { node, role, source, cite, start: offset, end: offset }
        found.push(part)
        visit(node.children, cite)
        part.end = offset
      } else visit(node.children, node.kind === 'cite' ? node : cite)
    }
  }
  visit(rich)
  return found
}

/** The parts that hold no others. */
export const innermostPartsIn = (rich: Rich): FoundPart[] =>
  partsIn(rich).filter(({ end }, at, all) => (all[at + 1]?.start ?? end) >= end)

export function gapsIn(rich: Rich): Gap[] {
  const [text, parts] = [plainText(rich), innermostPartsIn(rich)]
  return [...parts, undefined].map((after, at) => {
    const before = parts[at - 1]
    const [start, end] = [before?.end ?? 0, after?.start ?? text.length]
    return { start, end, text: text.slice(start, end), before, after }
  })
}

/** What stands before the first part and after the last. The label of a list of names counts as inside that list. */
export function outerGapsOf(rich: Rich): [before: string, after: string] {
  const [text, parts] = [plainText(rich), partsIn(rich)]
  return [text.slice(0, parts[0]?.start), text.slice(Math.max(0, ...parts.map(({ end }) => end)))]
}

/** Replaces a span. The new nodes take the formatting of its start, and stand after a part that ends there. */
export function spliced(rich: Rich, { start, end }: Span, replacement: Rich): Rich {
  let offset = 0
  let waiting = replacement
  const insertInto = (nodes: Rich): void => {
    for (const node of waiting) append(nodes, node)
    waiting = []
  }
  const edited = (nodes: Rich, isInPart: boolean): Rich => {
    const result: Rich = []
    for (const node of nodes) {
      const from = offset
      if (typeof node === 'string') {
        offset += node.length
        append(result, node.slice(0, Math.max(start - from, 0)))
        if (from <= start && start < offset) insertInto(result)
        append(result, node.slice(Math.max(end - from, 0)))
      } else if (from > end) result.push(node)
      else {
        const isInnermost = node.kind === 'words' || (node.kind === 'part' && node.role !== 'names')
        const children = edited(node.children, isInPart || isInnermost)
        if (children.length || !node.children.length) result.push({ ...node, children })
      }
      if (offset === start && start === end && !isInPart) insertInto(result)
    }
    return result
  }
  const result = edited(rich, false)
  insertInto(result)
  return result
}

/** Gives each gap the text that `tidy` returns for it. Marks that stay keep their formatting. */
export function withGaps(rich: Rich, tidy: (gap: Gap) => string): Rich {
  return gapsIn(rich).reduceRight((result, gap) => {
    const [old, text] = [gap.text, tidy(gap)]
    if (text === old) return result
    const shorter = Math.min(old.length, text.length)
    let [head, tail] = [0, 0]
    while (head < shorter && old[head] === text[head]) head++
    while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++
    return spliced(result, { start: gap.start + head, end: gap.end - tail }, [text.slice(head, text.length - tail)])
  }, rich)
}

export const withoutParts = (rich: Rich): Rich => unwrapped(rich, (kind) => kind === 'part')

/** Our own term for the words that a style prints for a missing date, with the form in which it prints them. */
export const NO_DATE = { short: 'no date', long: 'no date in full' }

/** The sources that can say when a work came out, or that nobody knows, in order of preference. */
export const OWN_DATES = ['issued', NO_DATE.short, NO_DATE.long, 'status']

export const isLocator = (part?: FoundPart): boolean => part?.role === 'variable' && part.source === 'locator'
export const isLetter = (part?: FoundPart): boolean => part?.source === 'year-suffix'
export const isNumber = (part?: FoundPart): boolean => part?.source === 'citation-number'
/** What stands for a work in a citation, and starts its entry. */
export const isLabel = (part?: FoundPart): boolean =>
  isNumber(part) || part?.source === 'citation-label' || part?.source === 'shorthand'
export const isTitle = (part?: FoundPart): boolean => part?.source === 'title' || part?.source === 'title-short'

/** A year, or the words that stand for one. */
export const isDate = ({ role, source }: FoundPart): boolean =>
  role === 'year' || source === 'status' || source === NO_DATE.short || source === NO_DATE.long
