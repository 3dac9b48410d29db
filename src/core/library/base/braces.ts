const SPACE = 0x20
const BACKSLASH = 0x5c
const OPEN = 0x7b
const CLOSE = 0x7d

/** The characters that lose their meaning after a backslash in TeX. */
export const TEX_ESCAPES = '\\{}'

/** A place in BibTeX or TeX that knows how deep in braces it is. It only ever moves forward. */
export class BraceCursor {
  depth = 0
  deepest = 0

  /** A character of `escapes` is passed over when it follows a backslash. */
  constructor(
    private readonly text: string,
    public at: number,
    private readonly escapes = '',
  ) {}

  /** Moves to the first of the punctuation marks `signs` outside all braces and returns it, or else moves to `limit`. */
  seek(signs: string, limit = this.text.length): string | undefined {
    const { text, escapes } = this
    let { at, depth } = this
    for (; at < limit; at++) {
      const code = text.charCodeAt(at)
      // Most of a file is blanks and small letters.
      if (code <= SPACE || (code > BACKSLASH && code < OPEN)) continue
      if (depth === 0 && signs.includes(text.charAt(at))) break
      if (code === OPEN) this.deepest = Math.max(this.deepest, ++depth)
      else if (code === CLOSE && depth > 0) depth--
      else if (code === BACKSLASH && escapes && escapes.includes(text.charAt(at + 1))) at++
    }
    this.at = at
    this.depth = depth
    return at < limit ? text.charAt(at) : undefined
  }
}

/** The index of the brace that closes the TeX group opened at `start`, or the end of the text. */
export function groupEnd(tex: string, start: number): number {
  const cursor = new BraceCursor(tex, start + 1, TEX_ESCAPES)
  return cursor.seek('}') ? cursor.at : tex.length
}

/** Splits TeX where a global pattern matches outside braces. The parts are trimmed, and empty ones dropped. */
export function splitOutsideBraces(tex: string, separator: RegExp): string[] {
  const cursor = new BraceCursor(tex, 0, TEX_ESCAPES)
  const parts: string[] = []
  let start = 0
  separator.lastIndex = 0
  for (let found = separator.exec(tex); found; found = separator.exec(tex)) {
    cursor.seek('', found.index)
    // A pattern matches commands too, so that the space of `\ss ` or the comma of `\,` separates nothing.
    if (cursor.depth > 0 || found[0].startsWith('\\')) continue
    parts.push(tex.slice(start, found.index).trim())
    start = separator.lastIndex
  }
  parts.push(tex.slice(start).trim())
  return parts.filter(Boolean)
}
