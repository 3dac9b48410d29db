// Finds where a stretch of a text in the tree stands in the tagged source.
import { ATTRIBUTE_REFERENCE, MACRO_START, MACRO_TAG, TAG } from './tagged-source'

export interface Range {
  start: number
  end: number
}

const BRACKETED = String.raw`(?:[^[\]]|\[[^[\]]*\])*\]`
const IS_MACRO_TAG = new RegExp(`^${MACRO_TAG}$`)
const MACRO_HEAD = new RegExp(String.raw`(?<=(${MACRO_START}(?:(?!${MACRO_START})[^[\]])*\[\s*))`, 'y')
const MACRO_TAIL = new RegExp(String.raw`${BRACKETED}(?:\+[\w-]*\[${BRACKETED})*`, 'y')
const REFERENCE = new RegExp(ATTRIBUTE_REFERENCE, 'uy')
/** Between two lines of a text, the source may have comments, indentation and the marks of a Markdown quotation. */
const GAP = String.raw`(?:\s*\n//.*)*\s+(?:> ?)*`

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset
  return pattern.exec(text)
}

/** The macro or reference to which the tag at `at` belongs. */
function extentOf(text: string, tag: string, at: number): Range {
  const isMacro = IS_MACRO_TAG.test(tag)
  const head = isMacro ? (matchAt(MACRO_HEAD, text, at)?.[1] ?? '') : ''
  const tail = matchAt(isMacro ? MACRO_TAIL : REFERENCE, text, at + tag.length)?.[0] ?? ''
  return { start: at - head.length, end: at + tag.length + tail.length }
}

/** A pattern for the ways in which the source can spell a stretch of text. Tables escape separators and quotes. */
function spellingsOf(stretch: string): string {
  return stretch.replace(/\s+|[^\p{L}\p{N}]/gu, (piece) => {
    if (/\s/.test(piece)) return piece.includes('\n') ? GAP : String.raw`\s+`
    return piece === '"' ? String.raw`\\?""?` : String.raw`\\?${piece.replace(/[\\^$.*+?()[\]{}|]/, '\\$&')}`
  })
}

export class SourceMap {
  private readonly offsets = new Map<string, number>()

  constructor(readonly text: string) {
    for (const { 0: tag, index } of text.matchAll(TAG)) this.offsets.set(tag, index)
  }

  /** Where the first tag of `raw` stands. */
  offsetOfTagIn(raw: string): number | undefined {
    return this.offsets.get(raw.match(TAG)?.[0] ?? '')
  }

  /** The stretch has to hold a tag, and to start and end outside the macros. */
  rangeOf(raw: string, { start, end }: Range): Range | undefined {
    const anchors = [...raw.slice(start, end).matchAll(TAG)].flatMap(({ 0: tag, index }) => {
      const at = this.offsets.get(tag)
      return at === undefined
        ? []
        : { inRaw: extentOf(raw, tag, start + index), inSource: extentOf(this.text, tag, at) }
    })
    if (!anchors.length) return undefined
    const first = anchors.reduce((a, b) => (b.inRaw.start < a.inRaw.start ? b : a))
    const last = anchors.reduce((a, b) => (b.inRaw.end > a.inRaw.end ? b : a))
    const [before, after] = [raw.slice(start, first.inRaw.start), raw.slice(last.inRaw.end, end)].map(spellingsOf)
    const head = matchAt(new RegExp(`(?<=(${before}))`, 'y'), this.text, first.inSource.start)?.[1]
    const tail = matchAt(new RegExp(`${after}`, 'y'), this.text, last.inSource.end)?.[0]
    if (head === undefined || tail === undefined) return undefined
    return { start: first.inSource.start - head.length, end: last.inSource.end + tail.length }
  }

  /** The line that holds an offset, without its line break. */
  lineAt(offset: number): Range {
    const end = this.text.indexOf('\n', offset)
    return { start: offset && this.text.lastIndexOf('\n', offset - 1) + 1, end: end < 0 ? this.text.length : end }
  }

  /** The last line with text before the one that holds an offset. */
  lineAbove(offset: number): Range {
    let line = this.lineAt(offset)
    while (line.start > 0) {
      line = this.lineAt(line.start - 1)
      if (line.end > line.start) break
    }
    return line
  }

  slice({ start, end }: Range): string {
    return this.text.slice(start, end)
  }

  /** The start of the first of the lines above `lineStart` that give a block its title and attributes. */
  startOfMetadata(lineStart: number): number {
    let start = lineStart
    for (let at = lineStart; at > 0; ) {
      const line = this.lineAt(at - 1)
      const text = this.slice(line)
      if (/^(?:\[.*\]$|\.\.?[^\s.])/.test(text)) start = line.start
      else if (!/^\/\/(?!\/)/.test(text)) break
      at = line.start
    }
    return start
  }
}
