// What is being typed at the cursor. The macro may be unfinished, so this reads only what stands before it.

import type { Span } from '../../core/model/span'
import { NAME } from '../../core/syntax/macros'

/** `start` to `end` is what a completion replaces, and `typed` the part of that before the cursor. */
export type Typing = Span & { typed: string }

export type Cursor = Typing &
  (
    | { kind: 'key'; followsKey: boolean }
    | { kind: 'attribute-name'; hasColon: boolean }
    | { kind: 'attribute-value'; name: string }
    | { kind: 'list-option'; position: number }
    | { kind: 'list-value'; name: string }
  )

const OPENER = new RegExp(String.raw`(\\?)${NAME}:(?:(?![\s:])(?:(?!${NAME}:)[^[\]\n]){1,200})?\[`, 'g')
/** Quoted values, locators, the join of two brackets, and the marks between items. An unfinished one runs to the end. */
const IN_BODY = /=\s*(?:"[^"]*"?|'[^']*'?)|\([^)]*\)?|\\?\]\+\[|[,\]]/g
const LOOKED_BACK = 4000

function inCitation(text: string, offset: number): Cursor | undefined {
  const before = text.slice(Math.max(0, offset - LOOKED_BACK), offset)
  const opener = [...before.matchAll(OPENER)].at(-1)
  if (!opener || opener[1]) return undefined
  const body = before.slice(opener.index + opener[0].length)
  if (/\n\s*\n/.test(body)) return undefined
  let itemStart = 0
  let followsKey = false
  for (const { 0: token, index } of body.matchAll(IN_BODY)) {
    if (token === ']') return undefined
    if (token !== ',' && !token.endsWith(']+[')) continue
    itemStart = index + token.length
    followsKey = token === ','
  }
  const typed = body.slice(itemStart).trimStart()
  if (/[=(\n]/.test(typed)) return undefined
  const rest = /^[^\s,()[\]\\]*(?=\s*[,(]|\\?\])/.exec(text.slice(offset, offset + 200))?.[0] ?? ''
  return { kind: 'key', followsKey, typed, start: offset - typed.length, end: offset + rest.length }
}

export function cursorAt(text: string, offset: number): Cursor | undefined {
  const line = text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset)
  const after = /^.*/.exec(text.slice(offset, offset + 200))?.[0] ?? ''
  const replacing = (typed: string, rest: RegExp): Typing => ({
    typed,
    start: offset - typed.length,
    end: offset + (rest.exec(after)?.[0].length ?? 0),
  })
  const name = /^:!?([\w-]*)$/.exec(line)?.[1]
  if (name !== undefined)
    return { kind: 'attribute-name', hasColon: /^[\w-]*!?:/.test(after), ...replacing(name, /^[\w-]*/) }
  const [, attribute, value = ''] = /^:((?:bibtex|bibliography)-[\w-]+):[ \t]+(.*)$/.exec(line) ?? []
  if (attribute) return { kind: 'attribute-value', name: attribute, ...replacing(value, /^\S*/) }
  const options = /^bibliography::[^[]*\[([^\]]*)$/.exec(line)?.[1]?.replace(/"[^"]*"/g, '""')
  if (options === undefined) return inCitation(text, offset)
  const items = options.split(',')
  const [, option, typed = ''] = /^\s*(?:([\w-]+)\s*=\s*"?)?([^"]*)$/.exec(items.at(-1) ?? '') ?? []
  const span = replacing(typed, /^[\w-]*/)
  if (option) return { kind: 'list-value', name: option, ...span }
  return { kind: 'list-option', position: options.includes('=') ? -1 : items.length - 1, ...span }
}
