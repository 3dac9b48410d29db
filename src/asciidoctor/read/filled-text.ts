import { countBefore } from '../../core/model/span'
import type { Attributes } from '../host'

const REFERENCE = /(\\)?\{([\p{L}\p{N}_][\p{L}\p{N}_-]*)(\\)?\}/gu
const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>' }
const INTRINSIC: Record<string, string> = { empty: '', sp: ' ', nbsp: '\u00a0', amp: '&amp;', plus: '+', vbar: '|' }

/** An attribute's value is stored with these three escaped. */
export function unescaped(value: string): string {
  return value.replace(/&(?:amp|lt|gt);/g, (entity) => ENTITIES[entity] as string)
}

export interface AttributeReference {
  rawStart: number
  rawEnd: number
  start: number
  end: number
}

/** A text with its attribute references filled in, and the way back to the raw text. It has no side effects. */
export class FilledText {
  readonly text: string
  readonly references: AttributeReference[] = []

  /** `visible` is `raw` with its passthroughs hidden. */
  constructor(
    readonly raw: string,
    attributes: Attributes | undefined,
    visible = raw,
  ) {
    let shift = 0
    this.text =
      attributes && visible.includes('{')
        ? visible.replace(REFERENCE, (whole: string, before: string, name: string, after: string, at: number) => {
            const key = name.toLowerCase()
            const value = attributes(key) ?? (Object.hasOwn(INTRINSIC, key) ? INTRINSIC[key] : undefined)
            if (before || after || value === undefined) return whole
            this.references.push({
              rawStart: at,
              rawEnd: at + whole.length,
              start: at + shift,
              end: at + shift + value.length,
            })
            shift += value.length - whole.length
            return value
          })
        : visible
  }

  referenceBefore(offset: number): AttributeReference | undefined {
    const count = countBefore(this.references, offset)
    return count ? this.references[count - 1] : undefined
  }

  /** For an offset inside a value, that of its reference. */
  rawOffset(offset: number): number {
    const reference = this.referenceBefore(offset)
    if (!reference) return offset
    return offset < reference.end ? reference.rawStart : reference.rawEnd + offset - reference.end
  }

  /**
   * Raw text that gives a stretch of the expanded text. A part of a value cannot be pasted in, where it would be
   * substituted twice, so `define` makes an attribute of it. With `freeze`, so it does of whole values.
   */
  source(start: number, end: number, define: (value: string) => string, freeze = false): string {
    let result = ''
    let at = start
    for (let index = Math.max(0, countBefore(this.references, start) - 1); index < this.references.length; index++) {
      const reference = this.references[index] as AttributeReference
      if (reference.start >= end) break
      if (reference.end <= at && reference.start < at) continue
      if (reference.start > at)
        result += this.raw.slice(reference.rawStart - (reference.start - at), reference.rawStart)
      const isWhole = reference.start >= start && reference.end <= end
      const part = this.text.slice(Math.max(at, reference.start), Math.min(end, reference.end))
      result += isWhole && !freeze ? this.raw.slice(reference.rawStart, reference.rawEnd) : define(part)
      at = Math.min(end, reference.end)
    }
    const tail = this.referenceBefore(end)
    const rawEnd = tail ? tail.rawEnd + end - tail.end : end
    return at < end ? result + this.raw.slice(rawEnd - (end - at), rawEnd) : result
  }
}

export function fillAttributes(text: string, attributes: Attributes): string {
  return new FilledText(text, (name) => {
    const value = attributes(name)
    return value && unescaped(value)
  }).text
}
