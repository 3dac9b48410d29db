import { isPresent } from './nodes'
import { asText, type HostObject, isCompiled, type Place, present } from './values'

/** Calls `see` with each line that the reader is about to take in. A line that a conditional drops is left out. */
export function watchLines(
  reader: HostObject,
  isWanted: (line: string) => boolean,
  see: (line: string, place: Place, isPreprocessed: boolean) => void,
): void {
  const compiled = isCompiled(reader)
  const method = compiled ? '$process_line' : 'processLine'
  const processLine = reader[method]
  reader[method] = (line: string) => {
    if (!isWanted(line)) return processLine.call(reader, line)
    const place = { file: present(reader.file), path: asText(reader.path), line: reader.lineno }
    const isPreprocessed = (compiled ? reader.process_lines : reader.processLines) === true
    const finish = (kept: unknown): unknown => {
      // The text of `ifdef::name[text]` takes the place of its line.
      const isInline = /^ifn?def::[^[]+\[.+\]$/.test(line)
      if (isPresent(kept) || isInline) see(String(line), place, isPreprocessed)
      return kept
    }
    const kept = processLine.call(reader, line)
    return kept instanceof Promise ? kept.then(finish) : finish(kept)
  }
}

/** Calls `see` with the path of each file that the reader includes. */
export function watchFiles(reader: HostObject, see: (path: string) => void): void {
  const method = isCompiled(reader) ? '$push_include' : 'pushInclude'
  const pushInclude = reader[method]
  reader[method] = (data: unknown, file: unknown, ...rest: unknown[]) => {
    see(String(file))
    return pushInclude.call(reader, data, file, ...rest)
  }
}

/** Takes a line from a document that is not parsed yet. With `asIs`, a directive in it is not followed. */
export async function nextLine(
  { reader }: HostObject,
  asIs: boolean,
): Promise<{ text: string; place: Place } | undefined> {
  const line = present(await (isCompiled(reader) ? reader.$peek_line(asIs) : reader.peekLine(asIs)))
  if (line === undefined) return undefined
  const place = { file: present(reader.file), path: asText(reader.path), line: reader.lineno }
  if (isCompiled(reader)) reader.$shift()
  else reader._shift()
  return { text: String(line), place }
}
