import { asText, isCompiled, memberOf, present, type Untyped, withMembers } from './internals'
import type { Attributes, HostDocument, HostReader, Place } from './types'

const PLACE = ['file', 'path', 'lineno']
const placeOf = (reader: Untyped): Place => ({
  file: present(reader.file),
  path: asText(reader.path),
  line: reader.lineno,
})

/** Calls `see` with each line that the reader is about to take in. A line that a conditional drops is left out. */
export function watchLines(
  hostReader: HostReader,
  isWanted: (line: string) => boolean,
  see: (line: string, place: Place, isPreprocessed: boolean) => void,
): void {
  const compiled = isCompiled(hostReader)
  const method = compiled ? '$process_line' : 'processLine'
  const reader = withMembers(hostReader, method, 'processLines', ...PLACE)
  const processLine = reader[method]
  reader[method] = (line: string) => {
    if (!isWanted(line)) return processLine.call(reader, line)
    const place = placeOf(reader)
    const isPreprocessed = (compiled ? reader.process_lines : reader.processLines) === true
    const finish = (kept: unknown): unknown => {
      // The text of `ifdef::name[text]` takes the place of its line.
      const isInline = /^ifn?def::[^[]+\[.+\]$/.test(line)
      if (present(kept) !== undefined || isInline) see(String(line), place, isPreprocessed)
      return kept
    }
    const kept = processLine.call(reader, line)
    return kept instanceof Promise ? kept.then(finish) : finish(kept)
  }
}

/**
 * Shows `decide` the lines that the reader takes in, outside comment blocks, until it has had a blank line put before
 * one of them or is done.
 */
export function spaceLines(hostReader: HostReader, decide: (line: string) => 'next' | 'blank-before' | 'done'): void {
  const compiled = isCompiled(hostReader)
  const method = compiled ? '$process_line' : 'processLine'
  const reader = withMembers(hostReader, method, 'processLines', 'unshiftLine')
  const processLine = reader[method]
  let isDone = false
  const finish = (kept: unknown): unknown => {
    if (present(kept) === undefined || (compiled ? reader.process_lines : reader.processLines) !== true) return kept
    const decision = decide(String(kept))
    isDone = decision !== 'next'
    if (decision !== 'blank-before') return kept
    reader[compiled ? '$unshift_line' : 'unshiftLine']('')
    return ''
  }
  reader[method] = (line: string) => {
    const kept = processLine.call(reader, line)
    if (isDone) return kept
    return kept instanceof Promise ? kept.then(finish) : finish(kept)
  }
}

/** Calls `see` with the path of each file that the reader includes. */
export function watchFiles(hostReader: HostReader, see: (path: string) => void): void {
  const method = isCompiled(hostReader) ? '$push_include' : 'pushInclude'
  const reader = withMembers(hostReader, method)
  const pushInclude = reader[method]
  reader[method] = (data: unknown, file: unknown, ...rest: unknown[]) => {
    see(String(file))
    return pushInclude.call(reader, data, file, ...rest)
  }
}

/** The lines of a file that an include has picked. Asciidoctor counts on from the first, without the gaps. */
export interface Excerpt {
  firstLine: number
  length: number
  attribute: Attributes
}

/** Returns a function that gives the excerpt in which the reader is, if it is in one. */
export function watchExcerpts(hostReader: HostReader): () => Excerpt | undefined {
  const compiled = isCompiled(hostReader)
  const [method, depth] = compiled ? ['$push_include', '$include_depth'] : ['pushInclude', 'getIncludeDepth']
  const reader = withMembers(hostReader, method, depth)
  const pushInclude = reader[method]
  const byDepth: (Excerpt | undefined)[] = []
  reader[method] = (...all: Untyped[]) => {
    const [lines, , , firstLine, attributes] = all
    const attribute: Attributes = (name) => asText(compiled ? attributes['$[]'](name) : attributes[name])
    const isPicked = Array.isArray(lines) && present(attributes) !== undefined
    byDepth[reader[depth]() + 1] = isPicked ? { firstLine, length: lines.length, attribute } : undefined
    return pushInclude.apply(reader, all)
  }
  return () => byDepth[reader[depth]()]
}

/** Takes a line from a document that is not parsed yet. With `asIs`, a directive in it is not followed. */
export async function nextLine(
  document: HostDocument,
  asIs: boolean,
): Promise<{ text: string; place: Place } | undefined> {
  const reader = withMembers(memberOf(document, 'reader'), 'peekLine', '_shift', ...PLACE)
  const line = present(await (isCompiled(reader) ? reader.$peek_line(asIs) : reader.peekLine(asIs)))
  if (line === undefined) return undefined
  const place = placeOf(reader)
  if (isCompiled(reader)) reader.$shift()
  else reader._shift()
  return { text: String(line), place }
}
