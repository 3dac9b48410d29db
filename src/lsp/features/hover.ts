import { type MarkupContent, MarkupKind } from 'vscode-languageserver'
import type { Entry } from '../../core/model/entry'
import type { Job } from '../../core/model/job'
import { markdown } from '../../core/output/markdown'
import { plain } from '../../core/output/text'
import { write } from '../../core/output/write'
import { cachedRenderer } from '../../node/cache/renderer'
import type { CitingContext } from '../reading/citing-context'
import type { Workspace } from '../workspace/workspace'

/** The entry as `bibitem:[]` would print it in this document, and where it comes from. */
export function describeEntry(
  workspace: Workspace,
  { job, request }: CitingContext,
  entry: Entry,
  kind: MarkupKind,
): MarkupContent {
  const alone: Job = { ...job, citations: [request('bibitem', entry.key)], lists: [] }
  const [printed] = cachedRenderer(undefined, workspace.opened)(alone, true).citations
  const dialect = kind === MarkupKind.Markdown ? markdown : plain
  return { kind, value: `${write(printed?.text ?? [], dialect)}\n\n${dialect.text(`${entry.file}:${entry.line}`)}` }
}
