/** Formatted text with no markup in it: what render/ makes and output/ writes. */
export type Rich = RichNode[]

export type RichNode = string | Formatted | Link | PrintedCite | Part | Pretext | Words | Language

type Node = Exclude<RichNode, string>

export type Formatting =
  | 'emphasis'
  | 'strong'
  | 'superscript'
  | 'subscript'
  | 'smallcaps'
  | 'underline'
  | 'code'
  /** The author that a publication list is about. */
  | 'highlight'
  /** A part of an entry on a line of its own. */
  | 'line'
  /** The links after an entry, with their brackets. */
  | 'links'

export interface Formatted {
  kind: Formatting
  children: Rich
}

/** A link out of the document. Whoever makes one has checked that its address is safe to follow. */
export interface Link {
  kind: 'link'
  address: string
  children: Rich
}

/** Text in another language or direction than the text around it. */
export interface Language {
  kind: 'language'
  /** As in BCP 47. */
  tag?: string
  /** With this, it must not affect the order in which its neighbours are shown. */
  direction?: 'ltr' | 'rtl'
  children: Rich
}

/** One work's share of a citation. It is empty for a work in the middle of a range such as 1–3. */
export interface PrintedCite {
  kind: 'cite'
  /** An index into the render call's `entries`. Until then, the work's index in its set. */
  entry: number
  /** It prints a number or label, which only a list can explain. */
  needsList?: boolean
  children: Rich
}

/** Text that says what it was printed from. Parts stay inside the render call; see parts.ts. */
export interface Part {
  kind: 'part'
  /**
   * `names` is a whole list of names, or what the style prints for lack of one, and `name` one person or organisation.
   * `year` is the year of a date, whose other pieces are a `variable` like all other data. A `label` is the "p." of pages.
   * A `field` was printed by its name in the library, not by the style.
   */
  role: 'names' | 'name' | 'year' | 'variable' | 'label' | 'term' | 'field'
  /** The CSL variable or term, or the field. */
  source: string
  children: Rich
}

/** Where the words before a macro's bracket go. They are the author's own markup, so the host fills them in. */
export interface Pretext {
  kind: 'pretext'
  children: Rich
}

/** AsciiDoc that the author put before or after one work, such as a remark. Its one child is that source. */
export interface Words {
  kind: 'words'
  children: Rich
}

export function plainText(rich: Rich): string {
  let text = ''
  for (const node of rich) text += typeof node === 'string' ? node : plainText(node.children)
  return text
}

/** Whether there is a letter or digit in it. The second pattern takes milliseconds to compile, and is seldom reached. */
export function hasWords(rich: Rich): boolean {
  const text = plainText(rich)
  return /[a-z\d]/i.test(text) || /[\p{L}\p{N}]/u.test(text)
}

export function contains(rich: Rich, kind: Node['kind']): boolean {
  return rich.some((node) => typeof node !== 'string' && (node.kind === kind || contains(node.children, kind)))
}

export function joined(parts: readonly Rich[], separator: string): Rich {
  return parts.flatMap((part, index) => (index ? [separator, ...part] : part))
}

/** Replaces each outermost node of one kind. */
export function mapNodes<Kind extends Node['kind']>(
  rich: Rich,
  kind: Kind,
  replace: (node: Node & { kind: Kind }) => Rich,
): Rich {
  const result: Rich = []
  for (const node of rich) {
    if (typeof node === 'string') result.push(node)
    else if (node.kind === kind) result.push(...replace(node as Node & { kind: Kind }))
    else result.push({ ...node, children: mapNodes(node.children, kind, replace) })
  }
  return result
}

/** Puts its children in the place of each node of certain kinds. */
export function unwrapped(rich: Rich, isUnwrapped: (kind: string) => boolean): Rich {
  const result: Rich = []
  for (const node of rich) {
    if (typeof node === 'string') append(result, node)
    else if (isUnwrapped(node.kind)) for (const inner of unwrapped(node.children, isUnwrapped)) append(result, inner)
    else result.push({ ...node, children: unwrapped(node.children, isUnwrapped) })
  }
  return result
}

/** Adds a node to the end, keeping neighbouring strings as one. */
export function append(rich: Rich, node: RichNode): void {
  const last = rich.at(-1)
  if (typeof node === 'string' && typeof last === 'string') rich[rich.length - 1] = last + node
  else if (node !== '') rich.push(node)
}

/** The text before and after a character offset, each with its formatting. */
export function splitAt(rich: Rich, offset: number): [Rich, Rich] {
  const before: Rich = []
  const after: Rich = []
  let left = offset
  for (const node of rich) {
    const length = left > 0 ? plainText([node]).length : 0
    if (left <= 0) after.push(node)
    else if (length <= left) before.push(node)
    else if (typeof node === 'string') {
      before.push(node.slice(0, left))
      after.push(node.slice(left))
    } else {
      const [head, tail] = splitAt(node.children, left)
      before.push({ ...node, children: head })
      after.push({ ...node, children: tail })
    }
    left -= length
  }
  return [before, after]
}

export const sliced = (rich: Rich, start: number, end: number): Rich => splitAt(splitAt(rich, end)[0], start)[1]

export function trimmed(rich: Rich): Rich {
  const text = plainText(rich)
  const start = text.length - text.trimStart().length
  const end = text.trimEnd().length
  return start === 0 && end === text.length ? rich : sliced(rich, start, end)
}
