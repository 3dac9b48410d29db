// Where keys stand in a file's text. Only a parse knows whether a line is prose, a listing or a comment.
import type { TextDocument } from 'vscode-languageserver-textdocument'
import { keysIn } from '../../core/syntax/items'
import { findMacros, mayHoldMacro } from '../../core/syntax/macros'
import { maskPassthroughs } from '../../core/syntax/passthroughs'
import { lineSpan, type Span, touches } from './positions'

export interface Mention extends Span {
  key: string
}

interface TypedMacro extends Span {
  mentions: Mention[]
}

/** Blank lines, delimiters, comments and the starts of items: no macro or passthrough runs across one. */
const STARTS_ANEW = /^(?:\s*$|\/\/|[-.=*_+]{4,}\s*$|\|===|\s*(?:[-*.]+|\d+\.) |[=#]+ |\|)/
const ENDS_TEXT = /^(?:\s*$|\/\/|[-.=*_+]{4,}\s*$|\|===|[=#]+ )/
const MOST_LINES = 200

function paragraphAround(document: TextDocument, line: number): Span {
  const textOf = (number: number): string =>
    document.getText({ start: { line: number - 1, character: 0 }, end: { line: number, character: 0 } })
  const continues = (number: number): boolean =>
    !STARTS_ANEW.test(textOf(number)) && !ENDS_TEXT.test(textOf(number - 1))
  let [first, last] = [line, line]
  while (first > 1 && line - first < MOST_LINES && continues(first)) first--
  while (last < document.lineCount && last - line < MOST_LINES && continues(last + 1)) last++
  return { start: lineSpan(document, first).start, end: lineSpan(document, last).end }
}

/** The macros that lie on a line, counted from 1, wholly or in part. Escaped ones and those in passthroughs do not. */
export function macrosOn(document: TextDocument, line: number, isKey?: (key: string) => boolean): TypedMacro[] {
  const paragraph = paragraphAround(document, line)
  const text = document.getText().slice(paragraph.start, paragraph.end)
  if (!mayHoldMacro(text)) return []
  const masked = maskPassthroughs(text, false)
  let visible = masked.text
  for (const [start, end] of masked.open)
    visible = visible.slice(0, start) + text.slice(start, end) + visible.slice(end)
  const inFile = ({ start, end }: Span): Span => ({ start: paragraph.start + start, end: paragraph.start + end })
  return findMacros(visible)
    .filter((macro) => !macro.escaped && touches(inFile(macro), lineSpan(document, line)))
    .map((macro) => ({
      ...inFile(macro),
      mentions: keysIn(text, macro, isKey).map((mention) => ({ key: mention.key, ...inFile(mention) })),
    }))
}

/** Where a key that a parse saw on this line stands. One from an attribute's value stands where that is referred to. */
export function spansOfKey(document: TextDocument, line: number, isWanted: (key: string) => boolean): Span[] {
  const mentions = macrosOn(document, line, isWanted).flatMap((macro) => macro.mentions)
  const typed = mentions.filter(({ key }) => isWanted(key))
  const referring = mentions.filter(({ key }) => key.includes('{'))
  return typed.length ? typed : referring.length ? referring : [lineSpan(document, line)]
}

export function mentionAt(
  document: TextDocument,
  offset: number,
  isKey: (key: string) => boolean,
): Mention | undefined {
  return macrosOn(document, document.positionAt(offset).line + 1, isKey)
    .flatMap(({ mentions }) => mentions)
    .find((mention) => touches(mention, { start: offset, end: offset }))
}
