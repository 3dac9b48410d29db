import type { EntryRecord } from '../base/record'
import type { SourceText } from '../base/source-text'
import { parseWith, Unreadable } from '../base/unreadable'
import { isObject, scalar } from '../csl/values'
import { itemRecord, keyOf } from './items'
import { MadeKeys } from './made-keys'
import { isWork, zoteroItem, zoteroKey, zoteroToCsl } from './zotero'

const KEY = /"(?:id|citationKey|key)"\s*:\s*"([^"\n]*)"/

/** Each item is parsed on its own, so it has a line, and a fault in it costs no other. */
export function readJson(source: SourceText): EntryRecord[] {
  const keys = new MadeKeys()
  return findItems(source.text).flatMap(([start, end]) => {
    const json = source.text.slice(start, end)
    const item = tryParse(json) ?? tryParse(mended(json))
    if (!isObject(item)) {
      return itemRecord(source, start, scalar(KEY.exec(json)?.[1]), () => {
        if (!json.startsWith('{')) throw new Unreadable('its opening "{" is missing')
        return parseWith(() => JSON.parse(mended(json)))
      })
    }
    const zotero = zoteroItem(item)
    if (!zotero) return itemRecord(source, start, keyOf(item), () => item)
    return isWork(zotero) ? itemRecord(source, start, zoteroKey(zotero, keys), () => zoteroToCsl(zotero)) : []
  })
}

/** Without the slips of hand-written JSON, a last comma and no-break spaces, and without Python's NaN for a gap. */
export function mended(json: string): string {
  return json.replace(/("(?:[^"\\]|\\.)*"?)|,(?=\s*[}\]])|\u00a0|NaN/g, (found, text = '') =>
    found === 'NaN' ? 'null' : text,
  )
}

function tryParse(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch (cause) {
    if (cause instanceof SyntaxError) return undefined
    throw cause
  }
}

/** The file is one item, a list of items, or an object with such a list. */
function findItems(text: string): [start: number, end: number][] {
  // Zotero's collections have "items" too, but those are numbers.
  const list = /^\s*\{/.test(text) && /"(references|items)"\s*:\s*\[(?=\s*\{)/.exec(text)
  if (!list) return /^\s*\{\s*"(references|items)"\s*:\s*\[\s*\]/.test(text) ? [] : findObjects(text, 0)
  const whole = tryParse(text)
  const items = isObject(whole) && whole[list[1] as string]
  // Objects after the end of the list are no items.
  return findObjects(text, list.index + list[0].length).slice(0, Array.isArray(items) ? items.length : undefined)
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
  return withUnopened(text, from, found)
}

/** A key that stands between the objects belongs to an item that has lost its opening brace. */
function withUnopened(text: string, from: number, objects: [number, number][]): [start: number, end: number][] {
  const inGap = (start: number, end: number): [number, number][] => {
    const key = KEY.exec(text.slice(start, end))
    return key ? [[start + key.index, end]] : []
  }
  const endBefore = (index: number): number => objects[index - 1]?.[1] ?? from
  return [
    ...objects.flatMap((object, index) => [...inGap(endBefore(index), object[0]), object]),
    ...inGap(endBefore(objects.length), text.length),
  ]
}
