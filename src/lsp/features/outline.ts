import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver'
import type { Library } from '../../core/model/entry'
import type { LibraryText } from '../library/library-text'
import { summaryOf } from './work-index'

/** The editor asks after each edit, and reading the names of more entries would hold up the typing. */
const MOST_SUMMARIES = 2000

export function outlineOf(text: LibraryText, library: Library): DocumentSymbol[] {
  const hasSummaries = text.records.length <= MOST_SUMMARIES
  return text.records
    .filter(({ key }) => key)
    .map((record) => {
      const entry = hasSummaries ? library.find(record.key) : undefined
      const range = text.rangeOf(text.spanOf(record))
      const isIt = entry?.file === text.source.name && text.recordOf(entry) === record
      return {
        name: record.key,
        detail: isIt ? summaryOf(entry) : undefined,
        kind: SymbolKind.Object,
        range,
        selectionRange: { start: range.start, end: range.start },
      }
    })
}
