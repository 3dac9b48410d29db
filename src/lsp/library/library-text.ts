// One file of a library as the editor shows it: where each entry stands.
import type { Position, Range } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { EntryRecord } from '../../core/library/base/record'
import { closeOf } from '../../core/library/bibtex/blocks'
import { BibtexRecord } from '../../core/library/bibtex/database'
import { indexFiles } from '../../core/library/files'
import type { LibraryFormat } from '../../core/library/formats/detect'
import type { Entry } from '../../core/model/entry'
import type { JobSource } from '../../core/model/job'
import { oncePer } from '../../core/model/memo'
import { countBefore, type Span } from '../../core/model/span'
import { rangeOf } from '../text/positions'
import { keysWrittenIn, type WrittenKey } from './key-spans'

function closeOfObject(text: string): number | undefined {
  let depth = 0
  for (const { 0: sign, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"|[{}]/g)) {
    if (sign === '{') depth++
    else if (sign === '}' && --depth === 0) return index + 1
  }
  return undefined
}

export class LibraryText {
  /** In order, with those whose key is missing or repeated. */
  readonly records: readonly EntryRecord[]
  readonly format: LibraryFormat
  /** Its line ends are Unix's, so its offsets are not the editor's. Its positions are. */
  readonly document: TextDocument

  constructor(readonly source: JobSource) {
    const [file] = indexFiles([source]).files
    this.records = file?.records ?? []
    this.format = file?.format ?? 'bibtex'
    this.document = TextDocument.create('', '', 0, file?.source.text ?? '')
  }

  /** Without the comments and signs that follow the entry. */
  spanOf(record: EntryRecord): Span {
    const { start, source } = record
    const next = this.records[countBefore(this.records, start + 1)]
    const text = source.text.slice(start, next?.start)
    const endingAt = (length?: number): Span => ({ start, end: start + text.slice(0, length).trimEnd().length })
    if (record instanceof BibtexRecord)
      return endingAt((closeOf(source.text, record.block) ?? record.block.end) - start)
    if (text.startsWith('{')) return endingAt(closeOfObject(text))
    if (this.format === 'xml') return endingAt(/^.*?<\/entry\s*>/s.exec(text)?.[0].length)
    const { character: indent } = this.document.positionAt(start)
    return endingAt(indent ? new RegExp(`\\n {0,${indent - 1}}[^\\s#]`).exec(text)?.index : undefined)
  }

  rangeOf(span: Span): Range {
    return rangeOf(this.document, span)
  }

  keysIn(record: EntryRecord): WrittenKey[] {
    return keysWrittenIn(record, this.spanOf(record), this.format)
  }

  /** The entry's key, or else its first line. */
  headOf(record: EntryRecord): Span {
    const { start, end } = this.spanOf(record)
    const own = this.keysIn(record).find(({ field }) => !field)
    return own ?? { start, end: start + record.source.text.slice(start, end).search(/\n|$/) }
  }

  /** The last entry that starts at a position or before it. Before a line's first entry, it is that one. */
  recordAt(position: Position): EntryRecord | undefined {
    const count = countBefore(this.records, this.document.offsetAt(position) + 1)
    const [last, next] = [this.records[count - 1], this.records[count]]
    const isOnLine = (record?: EntryRecord): boolean =>
      record !== undefined && this.document.positionAt(record.start).line === position.line
    return isOnLine(next) && !isOnLine(last) ? next : last
  }

  /** An entry's own key, an alias, or the key of another entry in `crossref` or its kin. */
  keyAt(position: Position): (WrittenKey & { record: EntryRecord }) | undefined {
    const offset = this.document.offsetAt(position)
    const record = this.recordAt(position)
    const written = record && this.keysIn(record).find(({ start, end }) => start <= offset && offset <= end)
    return written && { ...written, record }
  }

  /** For an entry that was read from this file. */
  recordOf({ line, column }: Entry): EntryRecord | undefined {
    return this.recordAt({ line: line - 1, character: column })
  }
}

export const libraryText = oncePer((source: JobSource) => new LibraryText(source))
