// The syntax of asciidoc-bib, the gem's forerunner: `[cite:See:key,59;key2]`, `[citenp:key]` and `[bibliography]`.
import type { Macro } from './macros'

const CITATION = /\[(cite|citenp):([^[\]]+)\]/g

/** A pretext is still part of the first key here, since only the library can tell it from a key with a colon. */
export function findOldCitations(text: string): Pick<Macro, 'name' | 'body' | 'start' | 'end'>[] {
  return [...text.matchAll(CITATION)].map((match) => {
    const [whole, name, list = ''] = match
    const items = list.split(';').map((item) => {
      // The last colon before a page ends the pretext, which may have commas of its own.
      const comma = item.indexOf(',', item.lastIndexOf(':'))
      return comma < 0 ? item.trim() : `${item.slice(0, comma).trim()}(${item.slice(comma + 1).trim()})`
    })
    const body = items.join(',').replace(/\s+/g, ' ')
    return { name: name as Macro['name'], body, start: match.index, end: match.index + whole.length }
  })
}

export function splitOldPretext(
  body: string,
  startsWithKey: (body: string) => boolean,
): { pretext: string; body: string } {
  const colons = [...body.matchAll(/:/g)].map((match) => match.index)
  const colon = startsWithKey(body) ? undefined : (colons.find((at) => startsWithKey(body.slice(at + 1))) ?? colons[0])
  return colon === undefined
    ? { pretext: '', body }
    : { pretext: body.slice(0, colon).trim(), body: body.slice(colon + 1) }
}

/** Whether the line at `index` asks for the list, and is not the style of the list or section after it. */
export function isOldListLine(lines: readonly string[], index: number): boolean {
  if (lines[index] !== '[bibliography]') return false
  const rest = lines.slice(index + 1, index + 20)
  if (rest[0] && !rest[0].startsWith('//')) return false
  const [next = '', afterNext = ''] = rest.filter((line) => line !== '' && !/^(?:\/\/|\[\[|\[#)/.test(line))
  const isList = (line: string): boolean => /^\s*[-*] |^bibliography::|^\[bibliography\]/.test(line)
  if (/^=+ /.test(next)) return !isList(afterNext) && !/referen|bibliogra|literatur|works cited/i.test(next)
  return !isList(next)
}
