import { TOO_LONG } from '../../model/limits'
import { error, type Problem, warning } from '../../model/problem'
import type { EntryData, EntryRecord } from '../base/record'
import { clean, type SourceText } from '../base/source-text'
import { type Block, findBlocks, findUnopened } from './blocks'
import { type Fault, type ScannedFields, scanFields } from './fields'
import { Strings } from './strings'

const KEY = /[^,{}=\n]*/y
const MOST_FAULTS_REPORTED = 10

/** The BibTeX files of a library, which share their strings and preambles. */
export class Database {
  /** The `@string` and `@preamble` blocks. */
  readonly definitions: BibtexRecord[] = []
  private readonly files: { source: SourceText; blocks: Block[] }[] = []
  private count = 0
  private knownStrings: Strings | undefined

  /** Adds a file, and returns its entries. */
  add(source: SourceText): BibtexRecord[] {
    const entries: BibtexRecord[] = []
    const blocks = findBlocks(source.text)
    this.files.push({ source, blocks })
    for (const block of blocks) {
      if (block.type === 'comment') continue
      const record = new BibtexRecord(this, source, block, this.count++)
      if (record.isDefinition) this.definitions.push(record)
      else entries.push(record)
    }
    return entries
  }

  /** A warning for each entry that is taken for free text, because its opening brace is missing. */
  unopened(): Problem[] {
    return this.files.flatMap(({ source, blocks }) =>
      findUnopened(source.text, blocks).map(({ key, start }) =>
        warning('broken-entry', `entry "${key}" cannot be read: its opening "{" is missing`, source.position(start)),
      ),
    )
  }

  get strings(): Strings {
    if (this.knownStrings) return this.knownStrings
    this.knownStrings = new Strings()
    for (const record of this.definitions) {
      if (record.block.type !== 'string') continue
      for (const { name, pieces } of record.scan().fields) this.knownStrings.define(name, pieces, record.order)
    }
    return this.knownStrings
  }

  preamble(): string {
    return this.definitions
      .filter(({ block }) => block.type === 'preamble')
      .map((record) => record.read().fields.get('preamble') ?? '')
      .join('\n')
  }
}

export class BibtexRecord implements EntryRecord {
  readonly key: string = ''
  readonly start: number
  readonly isDefinition: boolean
  /** The offsets of `scan` count from here. */
  readonly fieldsStart: number

  constructor(
    private readonly database: Database,
    readonly source: SourceText,
    readonly block: Block,
    readonly order: number,
  ) {
    this.start = block.start
    this.fieldsStart = block.body
    this.isDefinition = block.type === 'string' || block.type === 'preamble'
    if (this.isDefinition) return
    const text = source.text.slice(0, block.end)
    let start = block.body
    while (text.charCodeAt(start) <= 32) start++
    KEY.lastIndex = start
    let key = KEY.exec(text)?.[0] ?? ''
    // An equals sign belongs to the key only where no value follows it.
    const withEquals = text[start + key.length] === '=' && /^[^\s,{}"]+(?=,)/.exec(text.slice(start, start + 300))
    if (withEquals) key = withEquals[0]
    else if (text[start + key.length] === '=') key = key.slice(0, key.trimEnd().lastIndexOf(' ') + 1)
    else if (text[block.body - 1] === '(' && text[start + key.length] !== ',') key = key.split(')')[0] as string
    this.key = clean(key).trim()
    this.fieldsStart = start + key.length
  }

  scan(): ScannedFields {
    const { text } = this.source
    const name = this.block.type === 'preamble' ? 'preamble=' : ''
    return scanFields(
      name + text.slice(this.fieldsStart, this.block.end),
      text[this.block.body - 1] === '(' ? ')' : '}',
    )
  }

  mayHaveAliases(): boolean {
    return /\bids\s*=/i.test(this.source.text.slice(this.start, this.block.end))
  }

  read(): EntryData {
    const { fields: scanned, faults } = this.scan()
    const fields = new Map<string, string>()
    for (const { name, pieces, offset } of scanned) {
      const fault = (code: string, message: string): number => faults.push({ code, message, offset })
      const { value, undefinedNames } = this.database.strings.expand(pieces, this.order)
      for (const missing of undefinedNames)
        fault('undefined-string', `"${name}" uses the undefined string "${missing}"`)
      if (value === undefined) fault('too-long', `"${name}" is left out: ${TOO_LONG}`)
      const text = clean(value ?? '')
        .replace(/\s{2,}|[\t\n]/g, ' ')
        .trim()
      const earlier = fields.get(name)
      if (!earlier) fields.set(name, text)
      else if (name === 'keywords' || name === 'keyword') fields.set(name, `${earlier}, ${text}`)
      else if (text && text !== earlier && /^(author|editor|title|year|date|journal)$/.test(name)) {
        fault('repeated-field', `"${name}" is given twice; the first is used`)
      }
    }
    const problems = faults.slice(0, MOST_FAULTS_REPORTED).map((fault) => this.problem(fault))
    const [first] = problems
    const lost =
      first && fields.size === 0 ? error('broken-entry', first.message, this.source.position(this.start)) : undefined
    return { type: this.block.type, fields, problems, lost }
  }

  private problem({ code, message, offset }: Fault): Problem {
    const subject = this.isDefinition ? `@${this.block.type}` : `entry "${this.key}"`
    return warning(code, `${subject}: ${message}`, this.source.position(this.fieldsStart + offset))
  }
}
