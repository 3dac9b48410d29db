import { MAX_BRACE_DEPTH } from '../../model/limits'
import { clean } from '../source-text'
import type { Fault, Piece, RawField, ScannedFields } from './fields'

const [QUOTE, PERCENT, COMMA, BACKSLASH, OPEN, CLOSE] = [...'"%,\\{}'].map((sign) => sign.charCodeAt(0))
const NAME = /([^\s=,{}()"#%]{1,100}(?: [^\s=,{}()"#%]{1,40}){0,3})\s*=/y
const WORD = /[^\s,{}()"#%=]+/y
const BARE_TEXT = /[^,{}"#=\n]*(?=[,}\n])/y
const NEXT_FIELD = /\n[ \t]*[A-Za-z][\w-]{0,60}[ \t]*=/g

/** More fields after a closing brace: that brace was one too many. */
export function fieldFollows(text: string, afterBrace: number): boolean {
  return /^\s*,\s*[\w-]+\s*=/.test(text.slice(afterBrace, afterBrace + 200))
}

/** Reads the `name = value` pairs of a block that is not quite BibTeX, and repairs what it can. */
export function repairFields(text: string, closer: string): ScannedFields {
  const asBibtex = new FieldScanner(text, closer, false).scan()
  if (asBibtex.faults.length === 0 || !/\\[{}]/.test(text)) return asBibtex
  // BibTeX counts \{ as a brace, but some exporters do not know that.
  const withEscapes = new FieldScanner(text, closer, true).scan()
  return withEscapes.faults.length < asBibtex.faults.length ? withEscapes : asBibtex
}

class FieldScanner {
  private at = 0
  private readonly fields: RawField[] = []
  private readonly faults: Fault[] = []
  private unclosedValues = 0
  private isTooDeep = false

  constructor(
    private readonly text: string,
    private readonly closer: string,
    private readonly bracesEscape: boolean,
  ) {}

  scan(): ScannedFields {
    for (this.skip(true); this.at < this.text.length; this.skip(true)) {
      if (this.text[this.at] === this.closer || this.text[this.at] === '}') {
        if (!fieldFollows(this.text, this.at + 1)) return { fields: this.fields, faults: this.faults }
        this.fault('stray-brace', 'a closing brace too many was skipped', this.at++)
      } else this.field()
    }
    if (this.unclosedValues === 0) this.fault('unclosed-entry', `the closing "${this.closer}" is missing`, 0)
    return { fields: this.fields, faults: this.faults }
  }

  private field(): void {
    const offset = this.at
    const name = this.match(NAME)?.[1]?.toLowerCase()
    if (name === undefined) {
      this.skipJunk()
      return
    }
    const pieces: Piece[] = []
    const unclosedBefore = this.unclosedValues
    this.isTooDeep = false
    do {
      this.skip()
      pieces.push(this.piece(name))
      this.skip()
    } while (this.text[this.at] === '#' && ++this.at)
    if (this.isTooDeep) {
      this.fault('too-deep', `"${name}" is left out: it has more than ${MAX_BRACE_DEPTH} levels of braces`, offset)
    } else this.fields.push({ name: clean(name), offset, pieces })
    if (this.text[this.at] !== ',' && this.unclosedValues === unclosedBefore && this.sees(NAME)) {
      this.fault('missing-comma', `a comma is missing after "${name}"`, offset)
    }
  }

  private piece(name: string): Piece {
    const start = this.at
    const opener = this.text[start]
    if (opener === '{' || opener === '"') return { text: this.delimited(name, opener) }
    const word = this.match(WORD)?.[0] ?? ''
    const afterWord = this.at
    const rest = word && this.closer === '}' ? this.match(BARE_TEXT)?.[0].trimEnd() : undefined
    if (rest && !rest.trimStart().startsWith('%')) {
      this.fault('missing-braces', `the value of "${name}" needs braces around it`, start)
      return { text: word + rest }
    }
    this.at = afterWord
    return { text: word, isString: /^[^\d]/.test(word) }
  }

  private delimited(name: string, opener: string): string {
    const start = this.at + 1
    // After a few values that ran to the end of the block, looking that far again would take quadratic time.
    const end = this.findClose(start, opener, this.unclosedValues < 4 ? this.text.length : this.nextField(start))
    if (end !== undefined && !this.swallowsFields(start, end)) {
      this.at = end + 1
      return this.text.slice(start, end)
    }
    this.unclosedValues++
    this.fault(
      'unclosed-value',
      `the ${opener === '{' ? 'brace' : 'quote'} that opens "${name}" is never closed`,
      start,
    )
    this.at = this.nextField(start)
    const value = (this.text.slice(start, this.at).split(/\n[ \t]*[}\n]/)[0] as string).trimEnd()
    return value.replace(/[}"]?,?$/, '')
  }

  /** Whether a value was closed only by the brace of its entry, or by the quote that opens the next value. */
  private swallowsFields(start: number, end: number): boolean {
    let next = end + 1
    while (this.text.charCodeAt(next) <= 32) next++
    if (next < this.text.length && `,#${this.closer}`.includes(this.text.charAt(next))) return false
    return /,[ \t]*\n[ \t]*[A-Za-z][\w-]{0,60}[ \t]*=/.test(this.text.slice(start, end))
  }

  private findClose(start: number, opener: string, limit: number): number | undefined {
    const { text } = this
    let depth = 0
    for (let at = start; at < limit; at++) {
      const code = text.charCodeAt(at)
      if (code === OPEN) {
        if (++depth >= MAX_BRACE_DEPTH) this.isTooDeep = true
      } else if (code === CLOSE && depth === 0 && opener === '{') return at
      else if (code === CLOSE && depth > 0) depth--
      else if (code === QUOTE && depth === 0 && opener === '"') return at
      else if (code === BACKSLASH && (this.bracesEscape || text[at + 1] === '"' || text[at + 1] === '\\')) at++
    }
    return undefined
  }

  private nextField(from: number): number {
    NEXT_FIELD.lastIndex = from
    return NEXT_FIELD.exec(this.text)?.index ?? this.text.length
  }

  private skipJunk(): void {
    const start = this.at
    let depth = 0
    do {
      if (this.text[this.at] === '{') depth++
      else if (this.text[this.at] === '}') depth--
      this.at++
    } while (
      this.at < this.text.length &&
      this.text[this.at] !== '\n' &&
      (depth > 0 || !/[,}]/.test(this.text.charAt(this.at)))
    )
    const junk = this.text.slice(start, Math.min(this.at, start + 40)).trim()
    this.fault('unreadable-text', `"${junk}" was skipped, as it is not of the form name = {value}`, start)
  }

  private skip(commas = false): void {
    for (; this.at < this.text.length; this.at++) {
      const code = this.text.charCodeAt(this.at)
      if (code === PERCENT) this.at = (this.text.indexOf('\n', this.at) + 1 || this.text.length) - 1
      else if (code > 32 && code !== 0xa0 && !(commas && code === COMMA)) return
    }
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    return pattern.test(this.text)
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at
    const found = pattern.exec(this.text)
    if (found) this.at = pattern.lastIndex
    return found
  }

  private fault(code: string, message: string, offset: number): void {
    this.faults.push({ code, message, offset })
  }
}
