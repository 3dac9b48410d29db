// Go to definition and find references.
import type { Range } from 'vscode-languageserver'
import { keyList } from '../../core/library/references'
import type { Entry } from '../../core/model/entry'
import { mayHoldMacro } from '../../core/syntax/macros'
import { parseCites } from '../../core/syntax/typed-cites'
import { realPath } from '../../node/file-identity'
import { libraryText } from '../library/library-text'
import { contextIn } from '../reading/citing-context'
import type { Publication, Publications } from '../reading/publications'
import { spansAt } from '../text/mentions'
import { documentOf, rangeOf } from '../text/positions'
import type { Workspace } from '../workspace/workspace'

export interface FileRange {
  path: string
  range: Range
}

/** The entry's key in its library, or else the entry's first line. */
export function definitionOf(workspace: Workspace, entry: Entry): FileRange | undefined {
  const path = workspace.pathOf(entry.file)
  const source = workspace.read(path)
  const text = source && libraryText(source)
  const record = text?.recordOf(entry)
  return text && record && { path, range: text.rangeOf(text.headOf(record)) }
}

function citationsIn(workspace: Workspace, publication: Publication, entry: Entry, names: string[]): FileRange[] {
  const context = contextIn(workspace, publication)
  const citations = publication.pages.flatMap((page) => page.scan.citations.map((found) => ({ page, found })))
  return citations.flatMap(({ page, found }, index) => {
    if (!names.some((name) => found.macro.body.toLowerCase().includes(name))) return []
    const library = context.library(context.job.citations[index])
    const isWanted = (key: string): boolean => {
      const cited = library.find(key)
      return cited?.key === entry.key && workspace.isSame(workspace.pathOf(cited.file), workspace.pathOf(entry.file))
    }
    const place = page.placeOf(found)
    const path = page.fileOf(found)
    const source = workspace.read(path)
    const cites = parseCites(found.macro.body, (key) => library.find(key) !== undefined).some(({ key }) =>
      isWanted(key),
    )
    if (!cites || !source || !place?.line) return []
    return spansAt(source, place, isWanted).map((span) => ({ path, range: rangeOf(documentOf(source), span) }))
  })
}

/** Every place in the workspace that cites this entry of this file, by any of its keys. */
export async function referencesTo(
  workspace: Workspace,
  publications: Publications,
  entry: Entry,
): Promise<FileRange[]> {
  const names = [entry.key, ...keyList(entry.fields.get('ids'))].map((name) => name.toLowerCase())
  const finder = publications.finder({ freshness: 'lines' })
  const seen = new Set<string>()
  const found = new Map<string, FileRange>()
  for (const path of workspace.documents()) {
    const text = seen.has(path) ? '' : workspace.text(path)
    const mayCite =
      mayHoldMacro(text) && (text.includes('[{') || names.some((name) => text.toLowerCase().includes(name)))
    const publication = mayCite ? await finder?.of(path) : undefined
    if (!publication) continue
    for (const page of publication.pages) for (const file of page.files) seen.add(file)
    for (const one of citationsIn(workspace, publication, entry, names)) {
      // A symbolic link can give one file two paths. Its citations count once, under the real one.
      const identity = JSON.stringify([workspace.identityOf(one.path), one.range])
      if (!found.has(identity) || one.path === realPath(one.path)) found.set(identity, one)
    }
  }
  return [...found.values()]
}
