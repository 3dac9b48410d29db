// The entries of an open library that nothing in the workspace needs. The editor fades them.
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver'
import { FIELDS_WITH_KEYS, referredBy } from '../../core/library/references'
import type { Entry } from '../../core/model/entry'
import { resolveKeys } from '../../core/render/citations/keys'
import { List } from '../../core/render/lists/list'
import { plan } from '../../core/render/plan'
import { libraryText } from '../library/library-text'
import { allHoldings, type Holdings } from '../reading/holdings'
import type { Publications } from '../reading/publications'
import { macrosIn, macrosInProse } from '../text/mentions'
import { mayBeLibrary } from '../workspace/editor-state'
import { SERVER_NAME } from '../workspace/user-settings'
import type { Workspace } from '../workspace/workspace'

const ignore = (): void => {}

/** What is cited or listed. It follows from the plan of a render, which takes a fraction of the time. */
function printedBy(holdings: Holdings): Entry[] {
  const { job } = holdings.context
  const resolved = resolveKeys(job.citations, ({ sources }) => holdings.open(sources), ignore)
  const lists = job.lists.map((request, index) => new List(index, request, job, ignore))
  return [
    ...resolved.flatMap(({ cited }) => cited.map(({ entry }) => entry)),
    ...resolved.flatMap(({ unknownKeys }) => unknownKeys.flatMap((key) => holdings.find(key) ?? [])),
    ...plan(job, lists, resolved, (sources) => holdings.open(sources)).flatMap(({ entries }) => [...entries]),
  ]
}

/** It includes what only another build cites, such as that of the PDF. */
function citedInText(workspace: Workspace, holdings: Holdings): Entry[] {
  return holdings.context.publication.pages.flatMap((page) => {
    const sources = holdings.sourcesOf(page)
    const find = (key: string): Entry | undefined => holdings.find(key, sources)
    return [...page.files]
      .flatMap((path) => (workspace.isAsciiDoc(path) && workspace.read(path)) || [])
      .flatMap((source) =>
        macrosInProse(source).flatMap((macro) => macrosIn(source).keysOf(macro, (key) => !!find(key))),
      )
      .flatMap(({ key }) => find(key) ?? [])
  })
}

function neededKeys(workspace: Workspace, holdings: Holdings, path: string): string[] {
  const used = [...printedBy(holdings), ...citedInText(workspace, holdings)]
  const referred = holdings.setsWith(path).flatMap((set) => [...referredBy(used, holdings.open(set), FIELDS_WITH_KEYS)])
  return [...used, ...referred]
    .filter(({ file }) => workspace.isSame(workspace.pathOf(file), path))
    .map(({ key }) => key)
}

/** By path. A library that no document reads gets none, since it may serve another program. */
export async function uncitedEntries(
  workspace: Workspace,
  publications: Publications,
): Promise<Map<string, Diagnostic[]>> {
  const { state } = workspace
  const paths = [...state.open.keys()].filter((path) => mayBeLibrary(path, state))
  const all = paths.length ? await allHoldings(workspace, publications) : []
  const byPath = new Map<string, Diagnostic[]>()
  for (const path of paths) {
    const everywhere = all.filter((holdings) => holdings.setsWith(path).length > 0)
    const source = everywhere.length ? workspace.read(path) : undefined
    if (!source) continue
    const needed = new Set(everywhere.flatMap((holdings) => neededKeys(workspace, holdings, path)))
    const text = libraryText(source)
    const library = workspace.library([source])
    const uncited = text.records.filter(({ key }) => key && !needed.has(key) && !library.whyLost(key))
    byPath.set(
      path,
      uncited.map((record) => ({
        range: text.rangeOf(text.spanOf(record)),
        severity: DiagnosticSeverity.Hint,
        tags: [DiagnosticTag.Unnecessary],
        code: 'unused-entry',
        source: SERVER_NAME,
        message: `"${record.key}" is never cited`,
      })),
    )
  }
  return byPath
}
