// Finds where a stretch of a text in the tree stands in the tagged source.

import type { Span } from '../../core/model/span'
import { MacroSpans } from '../../core/syntax/macro-spans'
import { matchAt } from '../../core/text/match-at'
import { ATTRIBUTE_REFERENCE, TAG } from './tagged-source'

const REFERENCE = new RegExp(ATTRIBUTE_REFERENCE, 'uy')
/** Between two lines of a text, the source may have comments, indentation and the marks of a Markdown quotation. */
const GAP = String.raw`(?:\s*\n//.*)*\s+(?:> ?)*`

/** The macro or reference to which the tag at `at` belongs. */
function extentOf(macros: MacroSpans, tag: string, start: number): Span {
  const end = start + tag.length
  if (!tag.startsWith('{')) return macros.at(start) ?? { start, end }
  return { start, end: end + (matchAt(REFERENCE, macros.text, end)?.[0].length ?? 0) }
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
  private readonly macros: MacroSpans

  constructor(readonly text: string) {
    this.macros = new MacroSpans(text)
    for (const { 0: tag, index } of text.matchAll(TAG)) this.offsets.set(tag, index)
  }

  /** Where the first tag of `raw` stands. */
  offsetOfTagIn(raw: string): number | undefined {
    return this.offsets.get(raw.match(TAG)?.[0] ?? '')
  }

  /** The stretch has to hold a tag, and to start and end outside the macros. */
  spanOf(raw: string, { start, end }: Span): Span | undefined {
    const stretch = new MacroSpans(raw.slice(start, end))
    const anchors = [...stretch.text.matchAll(TAG)].flatMap(({ 0: tag, index }) => {
      const at = this.offsets.get(tag)
      return at === undefined ? [] : { inRaw: extentOf(stretch, tag, index), inSource: extentOf(this.macros, tag, at) }
    })
    if (!anchors.length) return undefined
    const first = anchors.reduce((a, b) => (b.inRaw.start < a.inRaw.start ? b : a))
    const last = anchors.reduce((a, b) => (b.inRaw.end > a.inRaw.end ? b : a))
    const [before, after] = [stretch.text.slice(0, first.inRaw.start), stretch.text.slice(last.inRaw.end)].map(
      spellingsOf,
    )
    const head = matchAt(new RegExp(`(?<=(${before}))`, 'y'), this.text, first.inSource.start)?.[1]
    const tail = matchAt(new RegExp(`${after}`, 'y'), this.text, last.inSource.end)?.[0]
    if (head === undefined || tail === undefined) return undefined
    return { start: first.inSource.start - head.length, end: last.inSource.end + tail.length }
  }

  /** The line that holds an offset, without its line break. */
  lineAt(offset: number): Span {
    const end = this.text.indexOf('\n', offset)
    return { start: offset && this.text.lastIndexOf('\n', offset - 1) + 1, end: end < 0 ? this.text.length : end }
  }

  /** The last line with text before the one that holds an offset. */
  lineAbove(offset: number): Span {
    let line = this.lineAt(offset)
    while (line.start > 0) {
      line = this.lineAt(line.start - 1)
      if (line.end > line.start) break
    }
    return line
  }

  slice({ start, end }: Span): string {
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
