// citation-js's parser, tables and mappers are imported directly, so nothing here guesses an input's type or reaches
// the network. The build bundles this file, which makes the copy our own.
import type { Piece, RawField } from './bibtex/fields'

type Properties = Record<string, unknown>
type Table = Record<string, string>

export interface NameWord {
  value: string
  upperCase: boolean | null
  hyphenated?: boolean
}

export interface BibName {
  given?: string
  prefix?: string
  family?: string
  suffix?: string
}

interface Constants {
  commands: Table
  mathCommands: Table
  diacritics: Table
  defaultStrings: Table
  required: Record<'bibtex' | 'biblatex', Record<string, (string | string[])[]>>
}

export const constants: Constants = require('@citation-js/plugin-bibtex/lib/input/constants.js')

export const types: {
  source: Table
  target: Table
} = require('@citation-js/plugin-bibtex/lib/mapping/biblatexTypes.json')

export const names: {
  getStringCase(word: string): boolean | null
  orderNamePieces(pieces: NameWord[][]): BibName
} = require('@citation-js/plugin-bibtex/lib/input/name.js')

export const inheritance: {
  crossref(type: string, fields: Table, parents: Record<string, { type: string; properties: Table }>): Partial<Table>
} = require('@citation-js/plugin-bibtex/lib/mapping/crossref.js')

export const biblatex: {
  convertToTarget(fields: Properties): Properties
  convertToSource(item: Properties): Properties
} = require('@citation-js/plugin-bibtex/lib/mapping/biblatex.js').default

export const shared: {
  TYPE: string
  LABEL: string
  TYPE_KEYS: Table
} = require('@citation-js/plugin-bibtex/lib/mapping/shared.js')

export function risToCsl(tags: Record<string, string | string[]>): Properties {
  return require('@citation-js/plugin-ris/lib/ris.js').parseMixed(tags)
}

// biome-ignore lint/suspicious/noExplicitAny: citation-js's grammar has no types
type Grammar = any

const file: {
  parse(text: string): { fields: RawField[]; end?: number }
  bibtexGrammar: Grammar
} = require('@citation-js/plugin-bibtex/lib/input/file.js')
const { BracketString } = file.bibtexGrammar.rules

// The grammar is set to read one block, to say where its fields stand, and to leave strings to us: it would read an
// undefined one as nothing, and expand the others without a limit.
Object.assign(file.bibtexGrammar.rules, {
  Main(this: Grammar) {
    return { fields: this.consumeRule('Entry').fields, end: this.token?.offset }
  },
  EntryBody(this: Grammar) {
    const fields: RawField[] = []
    while (this.matchToken('identifier')) {
      const { offset } = this.token
      const [name, pieces] = this.consumeRule('Field')
      fields.push({ name, offset: offset - this.state.shift, pieces })
      if (!this.consumeToken('comma', true)) break
      this.consumeRule('_')
    }
    return { fields }
  },
  Expression(this: Grammar): Piece[] {
    const pieces: Piece[] = []
    do {
      this.consumeRule('_')
      const word = this.consumeToken('identifier', true) ?? this.consumeToken('number', true)
      pieces.push(
        word
          ? { text: word.value, isString: word.type === 'identifier' }
          : { text: this.consumeRule('ExpressionPart') },
      )
      this.consumeRule('_')
    } while (this.consumeToken('hash', true))
    return pieces
  },
  BracketString(this: Grammar): string {
    if (--this.state.levelsLeft <= 0) throw new RangeError('too many levels of braces')
    const text = BracketString.call(this)
    this.state.levelsLeft++
    return text
  },
})

/** `text` is a block after its key. Gives nothing if it is not sound BibTeX. */
export function parseFields(
  text: string,
  closer: string,
  levels: number,
): { fields: RawField[]; end: number } | undefined {
  const opening = `@entry${closer === ')' ? '(' : '{'}key${text.startsWith(',') ? '' : ','}`
  file.bibtexGrammar.defaultState = { shift: opening.length, levelsLeft: levels }
  try {
    const { fields, end } = file.parse(opening + text)
    return { fields, end: end === undefined ? text.length : end - opening.length }
  } catch {
    return undefined
  }
}
