import { memo } from '../../model/memo'
import { countBefore } from '../../model/span'
import { BraceCursor } from '../base/braces'
import { clean } from '../base/source-text'

/** An `@type{...}` of a BibTeX file. It reaches to the next one, so it includes the free text that follows it. */
export interface Block {
  type: string
  start: number
  /** Just after the opening brace or parenthesis. */
  body: number
  end: number
}

const HEADER = /@[ \t]*([A-Za-z][\w:-]{0,60})\s{0,80}[{(]/y
const UNOPENED = /^[ \t]{0,80}@[A-Za-z]{2,30}[ \t[]{0,80}([^\s,{}()]{0,200}),\s{0,80}[\w-]{1,60}\s{0,80}=/gm
const KEY_OR_DEFINITION = /\s{0,80}[^\s,{}=]{1,200}\s{0,80}[,=]/y

/** Follows one block to its closing delimiter, and then the comments after it. It only ever moves forward. */
class BlockCursor {
  isOpen: boolean
  inComment = false
  private quoted = false
  private readonly braces: BraceCursor

  /** Without an `opener`, it starts between blocks. */
  constructor(
    private readonly text: string,
    start: number,
    private readonly opener?: string,
  ) {
    this.isOpen = opener !== undefined
    this.braces = new BraceCursor(text, start)
  }

  /** Moves just past the block's closing delimiter and returns that place, or else moves to `limit`. */
  seekClose(limit: number): number | undefined {
    while (this.isOpen) {
      const sign = this.braces.seek(this.opener === '(' ? '}")' : '}', limit)
      if (!sign) return undefined
      this.braces.at++
      if (sign === '"') this.quoted = !this.quoted
      else this.isOpen = sign === ')' && this.quoted
    }
    return this.braces.at
  }

  moveTo(end: number): void {
    const from = this.seekClose(end)
    if (from === undefined) return
    const between = this.text.slice(from, end)
    const lineStart = between.lastIndexOf('\n') + 1
    this.inComment = between.includes('%', lineStart) || (this.inComment && lineStart === 0)
    this.braces.at = end
  }

  wouldCloseBefore(limit: number): boolean {
    const ahead = new BlockCursor(this.text, this.braces.at, this.opener)
    ahead.braces.depth = this.braces.depth
    return ahead.seekClose(limit) !== undefined
  }
}

/** Where a block's closing delimiter ends, if it has one. */
export function closeOf(text: string, block: Pick<Block, 'body' | 'end'>): number | undefined {
  return new BlockCursor(text, block.body, text[block.body - 1]).seekClose(block.end)
}

/** Finds the blocks in one pass. Braces are counted only where a header does not plainly follow a finished entry. */
export function findBlocks(text: string): Block[] {
  const blocks: Block[] = []
  let from = 0
  let previous: Block | undefined
  let cursor: BlockCursor | undefined
  let commentsClose = true

  for (let header = nextHeader(text, from); header; header = nextHeader(text, from)) {
    const start = header.index
    const body = start + header[0].length
    from = body
    if (!followsFinishedEntry(text, start)) {
      cursor ??= previous ? new BlockCursor(text, previous.body, text[previous.body - 1]) : new BlockCursor(text, 0)
      cursor.moveTo(start)
      if (cursor.inComment) continue
      if (cursor.isOpen && !looksLikeEntry(text, start, body)) continue
      if (cursor.isOpen && cursor.wouldCloseBefore(nextHeader(text, body)?.index ?? text.length)) continue
    }
    if (previous) previous.end = start
    previous = { type: (header[1] as string).toLowerCase(), start, body, end: text.length }
    cursor = undefined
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

/** The entries that start as `@book key,`, outside every block. */
export function findUnopened(text: string, blocks: readonly Block[]): { key: string; start: number }[] {
  const closes = new Map<Block, number>()
  return [...text.matchAll(UNOPENED)].flatMap(({ 1: key = '', index: start }) => {
    const block = blocks[countBefore(blocks, start) - 1]
    const isInside = block && start < memo(closes, block, () => closeOf(text, block) ?? block.start)
    return isInside ? [] : { key: clean(key), start }
  })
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
