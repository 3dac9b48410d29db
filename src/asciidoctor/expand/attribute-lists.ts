// The attribute lists of blocks. A quotation's source and a caption stand there, and have markup only in single quotes.

import type { Span } from '../../core/model/span'
import { passthrough } from '../../core/output/passthrough'
import type { SourceMap } from './source-map'

const VALUE = /[ \t]*(?:[\w-]+[ \t]*=[ \t]*)?("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^,]*)[ \t]*(?:,|$)/dgy
const LIST_START = /(?:^|[|!]\s*)(?:[\w-]+::[^[]*)?\[(?=.*\]$)/

/** The value around an offset, with its quotes, if the offset is in a block's attribute list. */
export function attributeValueAt(source: SourceMap, offset: number): Span | undefined {
  const line = source.lineAt(offset)
  const opening = LIST_START.exec(source.slice(line))
  if (!opening) return undefined
  const start = line.start + opening.index + opening[0].length
  const values = [...source.slice({ start, end: line.end - 1 }).matchAll(VALUE)].map(({ indices }) => {
    const [from, to] = indices?.[1] ?? [0, 0]
    return { start: start + from, end: start + to }
  })
  return values.find((value) => value.start <= offset && offset < value.end)
}

/** A stretch of a value that had no substitutions, for one that has them. */
export const asTyped = (text: string): string => (/^[\p{L}\p{N} ,]*(?:\. ?)?$/u.test(text) ? text : passthrough(text))

export const inSingleQuotes = (value: string): string => `'${value.replaceAll("'", "\\'")}'`

/** The start of a block's attribute list. Assembler knows only the short form, which cannot hold a dot. */
export function styleWithId(style: string, id: string | undefined): string {
  if (id === undefined || /^[\p{L}\p{N}_:-]+$/u.test(id)) return id ? `${style}#${id}` : style
  return `${style && `${style},`}id=${id}`
}
