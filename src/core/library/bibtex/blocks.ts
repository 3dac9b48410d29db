/** An `@type{...}` of a BibTeX file. It reaches to the next one, so it includes the free text that follows it. */
export interface Block {
  type: string
  start: number
  /** Just after the opening brace or parenthesis. */
  body: number
  end: number
}

const HEADER = /@[ \t]*([A-Za-z][\w:-]{0,60})\s{0,80}[{(]/y
const KEY_OR_DEFINITION = /\s{0,80}[^\s,{}=]{1,200}\s{0,80}[,=]/y

/** Follows the nesting of one block and the comments after it. It only ever moves forward. */
class Nesting {
  depth: number
  inComment = false
  private quoted = false

  constructor(
    private readonly text: string,
    public at: number,
    private readonly opener?: string,
  ) {
    this.depth = opener ? 1 : 0
  }

  /** Moves to `end`, or only to the end of the block. */
  advance(end: number, stopWhenClosed = false): this {
    for (; this.at < end && !(stopWhenClosed && this.depth === 0); this.at++) {
      const character = this.text[this.at]
      if (this.depth === 0) {
        if (character === '%') this.inComment = true
        else if (character === '\n') this.inComment = false
      } else if (character === '{') this.depth++
      else if (character === '}') this.depth--
      else if (this.depth === 1 && character === '"') this.quoted = !this.quoted
      else if (this.depth === 1 && character === ')' && this.opener === '(' && !this.quoted) this.depth--
    }
    return this
  }

  closesBefore(end: number): boolean {
    const ahead = new Nesting(this.text, this.at, this.opener)
    ahead.depth = this.depth
    return ahead.advance(end, true).depth === 0
  }
}

/** Where a block's closing delimiter ends, if it has one. */
export function closeOf(text: string, block: Pick<Block, 'body' | 'end'>): number | undefined {
  const nesting = new Nesting(text, block.body, text[block.body - 1]).advance(block.end, true)
  return nesting.depth === 0 ? nesting.at : undefined
}

/** Finds the blocks in one pass. Braces are counted only where a header does not plainly follow a finished entry. */
export function findBlocks(text: string): Block[] {
  const blocks: Block[] = []
  let from = 0
  let previous: Block | undefined
  let nesting: Nesting | undefined
  let commentsClose = true

  for (let header = nextHeader(text, from); header; header = nextHeader(text, from)) {
    const start = header.index
    const body = start + header[0].length
    from = body
    if (!followsFinishedEntry(text, start)) {
      nesting ??= previous ? new Nesting(text, previous.body, text[previous.body - 1]) : new Nesting(text, 0)
      nesting.advance(start)
      if (nesting.inComment) continue
      if (nesting.depth > 0 && !looksLikeEntry(text, start, body)) continue
      if (nesting.depth > 0 && nesting.closesBefore(nextHeader(text, body)?.index ?? text.length)) continue
    }
    if (previous) previous.end = start
    previous = { type: (header[1] as string).toLowerCase(), start, body, end: text.length }
    nesting = undefined
    blocks.push(previous)
    if (previous.type === 'comment' && commentsClose) {
      const close = closeOf(text, previous)
      // Searching to the end of the file more than once would take quadratic time.
      if (close === undefined) commentsClose = false
      else from = close
    }
  }
  return blocks
}

function nextHeader(text: string, from: number): RegExpExecArray | undefined {
  for (let at = text.indexOf('@', from); at >= 0; at = text.indexOf('@', at + 1)) {
    HEADER.lastIndex = at
    const header = HEADER.exec(text)
    if (header) return header
  }
  return undefined
}

function followsFinishedEntry(text: string, start: number): boolean {
  let at = start - 1
  while (text.charCodeAt(at) === 10) at--
  return at < start - 1 && text[at] === '}'
}

function looksLikeEntry(text: string, start: number, body: number): boolean {
  let at = start - 1
  while (text[at] === ' ' || text[at] === '\t') at--
  if (text[at] === '\n') return true
  KEY_OR_DEFINITION.lastIndex = body
  return text[at] !== '%' && KEY_OR_DEFINITION.test(text)
}
