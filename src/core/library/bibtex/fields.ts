import { MAX_BRACE_DEPTH } from '../../model/limits'
import { BraceCursor, TEX_ESCAPES } from '../base/braces'
import { clean } from '../base/source-text'

/** A piece of a value: text, or the name of a string. */
export interface Piece {
  text: string
  isString?: boolean
}

export interface RawField {
  name: string
  offset: number
  pieces: Piece[]
}

export interface Fault {
  code: string
  message: string
  offset: number
}

export interface ScannedFields {
  fields: RawField[]
  faults: Fault[]
}

const NAME = /([^\s=,{}()"#%]{1,100}(?:[ \u00a0][^\s=,{}()"#%]{1,40}){0,3})\s*(?:%.{0,200}\n\s*)?=/y
const WORD = /[^\s,{}()"#%=]+/y
const BARE_TEXT = /[^,{}"#=\n]*(?=[,}\n])/y
const NEXT_FIELD = /\n[ \t]*[A-Za-z][\w-]{0,60}[ \t]*=/g

// Writers disagree on what a backslash escapes. To BibTeX, `\{` is a brace like any other, which some exporters do not
// know; and people type `"M\"uller"`, where BibTeX would end the value.
const ESCAPED_QUOTES = '\\"'
const ESCAPED_BOTH = `${TEX_ESCAPES}"`

/** Reads the `name = value` pairs of a block, from after its key, and repairs what is not quite BibTeX. */
export function scanFields(text: string, closer: string): ScannedFields {
  const scan = (escapes: string): ScannedFields => new FieldScanner(text, closer, escapes).scan()
  const asTex = scan(TEX_ESCAPES)
  if (asTex.faults.length === 0 || !/\\[{}"]/.test(text)) return asTex
  const [asBibtex, lenient] = [scan(ESCAPED_QUOTES), scan(ESCAPED_BOTH)]
  return lenient.faults.length < asBibtex.faults.length ? lenient : asBibtex
}

class FieldScanner {
  private at = 0
  private readonly fields: RawField[] = []
  private readonly faults: Fault[] = []
  private unclosedValues = 0
  private isTooDeep = false
  private lineEnd = 0

  constructor(
    private readonly text: string,
    private readonly closer: string,
    private readonly escapes: string,
  ) {}

  scan(): ScannedFields {
    for (this.skip(true); this.at < this.text.length; this.skip(true)) {
      if (this.text[this.at] === this.closer || this.text[this.at] === '}' || this.endsInParenthesis()) {
        if (!this.fieldFollows(this.at + 1)) return { fields: this.fields, faults: this.faults }
        this.fault('stray-brace', 'a closing brace too many was skipped', this.at++)
      } else this.field()
    }
    if (this.unclosedValues === 0) this.fault('unclosed-entry', `the closing "${this.closer}" is missing`, 0)
    return { fields: this.fields, faults: this.faults }
  }

  /** An otherwise sound entry may open with a brace and close with a parenthesis. */
  private endsInParenthesis(): boolean {
    return this.text[this.at] === ')' && this.faults.length === 0 && !this.text.includes('}', this.at)
  }

  /** More fields after a closing brace: that brace was one too many. */
  private fieldFollows(afterBrace: number): boolean {
    return /^\s*,\s*[\w-]+\s*=/.test(this.text.slice(afterBrace, afterBrace + 200))
  }

  private field(): void {
    const offset = this.at
    const name = this.match(NAME)?.[1]?.toLowerCase().replaceAll('\u00a0', ' ')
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
    return { text: word, isString: /^(?!-\d+$)\D/.test(word) }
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
    const next = this.afterBlanks(end + 1)
    if (next < this.text.length && `,#${this.closer}`.includes(this.text.charAt(next))) return false
    return /,[ \t]*\n[ \t]*[A-Za-z][\w-]{0,60}[ \t]*=/.test(this.text.slice(start, end))
  }

  private findClose(start: number, opener: string, limit: number): number | undefined {
    const cursor = new BraceCursor(this.text, start, this.escapes)
    const closer = cursor.seek(opener === '{' ? '}' : '"', limit)
    this.isTooDeep ||= cursor.deepest >= MAX_BRACE_DEPTH
    return closer ? cursor.at : undefined
  }

  private nextField(from: number): number {
    NEXT_FIELD.lastIndex = from
    return NEXT_FIELD.exec(this.text)?.index ?? this.text.length
  }

  private skipJunk(): void {
    const start = this.at
    if (this.lineEnd <= start) this.lineEnd = this.endOfLine(start)
    const cursor = new BraceCursor(this.text, start)
    cursor.seek(',}', this.lineEnd)
    this.at = cursor.at
    const junk = this.text.slice(start, Math.min(this.at, start + 40)).trim()
    this.fault('unreadable-text', `"${junk}" was skipped, as it is not of the form name = {value}`, start)
  }

  private skip(commas = false): void {
    this.at = this.afterBlanks(this.at, commas)
  }

  /** The next place that is neither white space nor a comment. */
  private afterBlanks(from: number, commas = false): number {
    let at = from
    while (at < this.text.length) {
      const sign = this.text.charAt(at)
      if (sign === '%') at = this.endOfLine(at)
      else if (sign <= ' ' || (commas && sign === ',') || (sign > '~' && /\s/.test(sign))) at++
      else break
    }
    return at
  }

  private endOfLine(from: number): number {
    const end = this.text.indexOf('\n', from)
    return end < 0 ? this.text.length : end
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
