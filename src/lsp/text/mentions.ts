// The keys that a file's text mentions, at the cursor or at a place that a parse gave.
import type { Place } from '../../asciidoctor/host'
import type { JobSource } from '../../core/model/job'
import type { Span } from '../../core/model/span'
import { type KeySpan, MacroSpans } from '../../core/syntax/macro-spans'
import { findMacros, mayHoldMacro } from '../../core/syntax/macros'
import { maskPassthroughs } from '../../core/syntax/passthroughs'
import { perSource } from '../workspace/sources'
import { documentOf, lineSpan } from './positions'
import { proseIn } from './prose'

export const macrosIn = perSource((text) => new MacroSpans(text))

/** The macros in a file's prose, whether or not a conditional or an include's tags leave them out. */
export function macrosInProse(source: JobSource): Span[] {
  return proseIn(source).flatMap(({ start, text }) => {
    const macros = mayHoldMacro(text) ? findMacros(text).filter(({ escaped }) => !escaped) : []
    return macros.flatMap((macro) => macrosIn(source).at(start + macro.start) ?? [])
  })
}

export function macroAt(source: JobSource, { line = 1, column }: Place): Span | undefined {
  return column === undefined ? undefined : macrosIn(source).at(lineSpan(documentOf(source), line).start + column)
}

/** The wanted keys of the macro at a place, or else that macro, or else the line. */
export function spansAt(source: JobSource, place: Place, isWanted?: (key: string) => boolean): Span[] {
  const wholeLine = lineSpan(documentOf(source), place.line ?? 1)
  const macro = macroAt(source, place)
  const keys = macro && isWanted ? macrosIn(source).keysOf(macro, isWanted) : []
  const typed = keys.filter(({ key }) => isWanted?.(key))
  // A key from an attribute's value stands where that is referred to.
  const referring = keys.filter(({ key }) => key.includes('{'))
  return typed.length ? typed : referring.length ? referring : [macro ?? wholeLine]
}

/** The cursor cannot wait for a parse, so the macro's own lines decide whether it is escaped or in a passthrough. */
export function mentionAt(source: JobSource, offset: number, isKey?: (key: string) => boolean): KeySpan | undefined {
  const macros = macrosIn(source)
  const macro = macros.at(offset)
  if (!macro) return undefined
  const from = macros.text.lastIndexOf('\n', macro.start) + 1
  const lines = macros.text.slice(
    from,
    lineSpan(documentOf(source), documentOf(source).positionAt(macro.end).line + 1).end,
  )
  const isLive = findMacros(maskPassthroughs(lines, false).text).some(({ start }) => from + start === macro.start)
  return isLive ? macros.keysOf(macro, isKey).find(({ start, end }) => start <= offset && offset <= end) : undefined
}
