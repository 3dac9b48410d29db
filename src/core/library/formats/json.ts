import type { EntryRecord } from '../base/record'
import type { SourceText } from '../base/source-text'
import { isObject, scalar } from '../csl/sanitize'
import { itemRecord, keyOf } from './items'

/** Each item is parsed on its own, so it has a line, and a fault in it costs no other. */
export function readJson(source: SourceText): EntryRecord[] {
  const { text } = source
  const wrapper = /^\s*\{/.test(text) ? /"(?:references|items)"\s*:\s*\[/.exec(text) : null
  return findObjects(text, wrapper ? wrapper.index + wrapper[0].length : 0).map(([start, end]) => {
    const json = text.slice(start, end)
    const parse = (): unknown => JSON.parse(json.replace(/("(?:[^"\\]|\\.)*"?)|,(?=\s*[}\]])/g, '$1'))
    const item = tryParse(json)
    if (isObject(item)) return itemRecord(source, start, keyOf(item), () => item)
    return itemRecord(source, start, scalar(/"(?:id|key)"\s*:\s*"([^"\n]*)"/.exec(json)?.[1]), parse)
  })
}

function tryParse(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch {
    return undefined
  }
}

function findObjects(text: string, from: number): [start: number, end: number][] {
  const found: [number, number][] = []
  let [depth, start, inString] = [0, 0, false]
  // In an indented file, a brace as far left as the first item's starts an item, whatever was left open before it.
  let itemOpening: string | undefined
  for (let at = from; at < text.length; at++) {
    const character = text[at]
    if (character === '\n') {
      inString = false
      if (depth > 0 && itemOpening && text.startsWith(itemOpening, at)) {
        found.push([start, at])
        depth = 0
      }
    } else if (inString) {
      if (character === '\\') at++
      else if (character === '"') inString = false
    } else if (character === '"') inString = true
    else if (character === '{' && depth++ === 0) {
      start = at
      if (found.length === 0) itemOpening = /\n[ \t]+\{$/.exec(text.slice(Math.max(0, at - 20), at + 1))?.[0]
    } else if (character === '}' && depth > 0 && --depth === 0) found.push([start, at + 1])
  }
  if (depth > 0) found.push([start, text.length])
  return found
}
