import type { LibrarySource } from '../../model/entry'
import { withoutMarkers } from '../../model/markers'
import type { Position } from '../../model/problem'
import { countLeading } from '../../model/span'
import { decodeFile } from '../../text/decode'

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it removes
const UNPRINTABLE = /\x1b\[[\d;]{0,40}m|[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufeff\ufffe\uffff\ud800-\udfff]/gu

/** Composed text without control characters, terminal colours, markers and halves of surrogate pairs. */
export function clean(text: string): string {
  return /[^ -~\n\t]/.test(text) ? withoutMarkers(text.replace(UNPRINTABLE, '')).normalize() : text
}

/** A decoded file with Unix line ends. */
export class SourceText {
  readonly name: string
  readonly text: string
  readonly misreadLine: number | undefined
  private lineEnds: number[] | undefined

  constructor({ name, content }: LibrarySource) {
    const { text, misreadLine } = decodeFile(content)
    this.misreadLine = misreadLine
    this.name = name
    this.text = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
  }

  position(offset: number): Required<Position> {
    if (!this.lineEnds) {
      this.lineEnds = []
      for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) this.lineEnds.push(at)
    }
    return { file: this.name, line: countLeading(this.lineEnds, (end) => end < offset) + 1 }
  }
}
