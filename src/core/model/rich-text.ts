/** Formatted text with no markup in it: what render/ makes and output/ writes. */
export type Rich = RichNode[]

export type RichNode = string | Formatted | Link | Work | Pretext | Words | Language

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

/** The part of a citation that one work printed. */
export interface Work {
  kind: 'work'
  /** An index into the render call's `entries`. */
  entry: number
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

export function contains(rich: Rich, kind: Exclude<RichNode, string>['kind']): boolean {
  return rich.some((node) => typeof node !== 'string' && (node.kind === kind || contains(node.children, kind)))
}

export function joined(parts: readonly Rich[], separator: string): Rich {
  return parts.flatMap((part, index) => (index ? [separator, ...part] : part))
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

export function trimmed(rich: Rich): Rich {
  const text = plainText(rich)
  const start = text.length - text.trimStart().length
  const end = text.trimEnd().length
  if (start === 0 && end === text.length) return rich
  return splitAt(splitAt(rich, end)[0], start)[1]
}
