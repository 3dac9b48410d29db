// Guesses from the text alone which documents include a file. Only a parse can confirm it.
import { basename, dirname, resolve } from 'node:path'
import { perSource } from '../workspace/sources'
import type { Workspace } from '../workspace/workspace'

const VERBATIM_DELIMITER = /^(?:-{4,}|\.{4,}|\/{4,}|\+{4,}|```)/
const DIRECTIVE = /^(?:ifn?def::[^[]+\[)?include::([^\s[][^[]*)\[/
const ATTRIBUTE_REFERENCE = /\{[\w-]+\}/

const underlinesTitle = (line: string, above = ''): boolean =>
  /^[-+]/.test(line) && /^[\p{L}\p{N}]/u.test(above) && Math.abs(line.length - above.length) < 2

/** Leaves out the includes in listings, which only show a file's source. */
const targetsIn = perSource((text): string[] => {
  const targets: string[] = []
  let closer: string | undefined
  const lines = text.includes('include::') ? text.split(/[ \t\r]*\n/) : []
  for (const [index, line] of lines.entries()) {
    const delimiter = underlinesTitle(line, lines[index - 1]) ? undefined : VERBATIM_DELIMITER.exec(line)?.[0]
    const target = DIRECTIVE.exec(line)?.[1]
    if (closer !== undefined) closer = line === closer ? undefined : closer
    else if (delimiter === line || delimiter === '```') closer = delimiter
    else if (target) targets.push(target)
  }
  return targets
})

function mayName(target: string, includer: string, path: string): boolean {
  if (resolve(dirname(includer), target) === path) return true
  if (!/[{$@:]/.test(target)) return false
  const ending = target.split(ATTRIBUTE_REFERENCE).at(-1) ?? ''
  const lastName = ending.split(/[/\\$@:]/).at(-1) ?? ''
  return lastName === ending ? basename(path).endsWith(ending) : basename(path) === lastName
}

/** The documents that may include the file, directly or not. Those that nothing includes come first. */
export function possibleIncluders(workspace: Workspace, path: string): string[] {
  const all = workspace.documents().flatMap((document) => {
    const source = workspace.read(document)
    return source && targetsIn(source).length ? [{ document, targets: targetsIn(source) }] : []
  })
  const found = new Set([path])
  const included = new Set<string>()
  // The loop also visits the files that it adds, and so finds the includers of includers.
  for (const file of found) {
    for (const { document, targets } of all) {
      if (document === file || !targets.some((target) => mayName(target, document, file))) continue
      found.add(document)
      included.add(file)
    }
  }
  const nearestFirst = [...found].slice(1)
  return [
    ...nearestFirst.filter((file) => !included.has(file)),
    ...nearestFirst.filter((file) => included.has(file)).reverse(),
  ]
}
