// Guesses from the text alone which documents include a file. Only a parse can confirm it.
import { basename, dirname, resolve } from 'node:path'
import { folded } from '../../node/file-identity'
import { verbatimCloser } from '../text/prose'
import { hasAsciiDocName } from '../workspace/editor-state'
import { perSource } from '../workspace/sources'
import type { Workspace } from '../workspace/workspace'

const DIRECTIVE = /^(?:\/\/\s*)?(?:ifn?def::[^[]+\[)?include::([^\s[][^[]*)\[/
const ATTRIBUTE_REFERENCE = /\{[\w-]+\}/

/** Counts the includes that are commented out, but not those in listings, which only show a file's source. */
const targetsIn = perSource((text): string[] => {
  const targets: string[] = []
  let closer: string | undefined
  const lines = text.includes('include::') ? text.split(/[ \t\r]*\n/) : []
  for (const [index, line] of lines.entries()) {
    const target = DIRECTIVE.exec(line)?.[1]
    if (closer !== undefined) closer = line === closer ? undefined : closer
    else if (target) targets.push(target)
    else closer = verbatimCloser(line, lines[index - 1])
  }
  return targets
})

/** Whether a target with an attribute or a resource id may mean the file. */
function mayMean(target: string, path: string): boolean {
  const name = folded(basename(path))
  const ending = folded(target).split(ATTRIBUTE_REFERENCE).at(-1) ?? ''
  const lastName = ending.split(/[/\\$@:]/).at(-1) ?? ''
  return lastName === ending ? name.endsWith(ending) : name === lastName
}

export function hasIncludes(workspace: Workspace, path: string): boolean {
  const source = workspace.read(path)
  return source !== undefined && targetsIn(source).length > 0
}

interface Includer {
  path: string
  /** Its targets, taken as paths. */
  files: string[]
  identities: Set<string>
  /** The targets that only a parse can resolve. */
  unresolved: string[]
}

export class Includers {
  /** The open ones come first. */
  readonly all: Includer[] = []

  constructor(private readonly workspace: Workspace) {
    const documents = new Set(workspace.documents())
    const seen = new Set([...documents].map((path) => workspace.identityOf(path)))
    for (const path of documents) {
      const source = workspace.read(path)
      const targets = source ? targetsIn(source) : []
      if (!targets.length) continue
      const files = targets.map((target) => resolve(dirname(path), target)).filter((file) => workspace.allows(file))
      const identities = new Set(files.map((file) => workspace.identityOf(file)))
      this.all.push({ path, files, identities, unresolved: targets.filter((target) => /[{$@:]/.test(target)) })
      // Asciidoctor follows the includes in a .txt file too, and in files that the workspace does not list.
      for (const file of files.filter((one) => hasAsciiDocName(one) || one.endsWith('.txt'))) {
        if (!seen.has(workspace.identityOf(file))) documents.add(file)
        seen.add(workspace.identityOf(file))
      }
    }
    this.all.sort((a, b) => Number(workspace.isOpen(b.path)) - Number(workspace.isOpen(a.path)))
  }

  /** The documents that name the file by its path in an include, whether or not that is in force. */
  naming(path: string): string[] {
    const identity = this.workspace.identityOf(path)
    return this.all.filter(({ identities }) => identities.has(identity)).map((includer) => includer.path)
  }

  /** The documents that may include the file, directly or not. Those that nothing includes come first. */
  possible(path: string): string[] {
    const { workspace } = this
    const found = new Set([path])
    const included = new Set<string>()
    // The loop also visits the files that it adds, and so finds the includers of includers.
    for (const file of found) {
      const identity = workspace.identityOf(file)
      for (const includer of this.all) {
        const mayInclude = includer.identities.has(identity) || includer.unresolved.some((one) => mayMean(one, file))
        if (!mayInclude || workspace.isSame(includer.path, file)) continue
        found.add(includer.path)
        included.add(file)
      }
    }
    const nearestFirst = [...found].slice(1)
    const tops = nearestFirst.filter((file) => !included.has(file))
    return [
      ...tops.sort((a, b) => Number(workspace.isOpen(b)) - Number(workspace.isOpen(a))),
      ...nearestFirst.filter((file) => included.has(file)).reverse(),
    ]
  }
}
