// Offsets and the protocol's positions. Both count UTF-16 code units.
import type { Range } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { Span } from '../../core/model/span'
import { perSource } from '../workspace/sources'

export const documentOf = perSource((text) => TextDocument.create('', '', 0, text))

export function rangeOf(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) }
}

/** A line, counted from 1, without the white space around it. */
export function lineSpan(document: TextDocument, line: number): Span {
  const start = document.offsetAt({ line: line - 1, character: 0 })
  const text = document.getText().slice(start, document.offsetAt({ line, character: 0 }))
  const indent = text.trim() ? text.length - text.trimStart().length : 0
  return { start: start + indent, end: start + text.trimEnd().length }
}
