import { type MarkupContent, MarkupKind } from 'vscode-languageserver'
import { droppedFields } from '../../core/check/dropped'
import type { CitationRequest } from '../../core/model/citation'
import type { Entry } from '../../core/model/entry'
import type { Job } from '../../core/model/job'
import { DEFAULT_STYLE } from '../../core/model/styling'
import { markdown } from '../../core/output/markdown'
import { plain } from '../../core/output/text'
import { write } from '../../core/output/write'
import { KeptResults } from '../../node/cache/kept-results'
import { cachedRenderer } from '../../node/cache/renderer'
import { nodeEnvironment } from '../../node/environment'
import type { CitingContext } from '../reading/citing-context'
import type { Shelf } from '../reading/holdings'
import { UNPLACED } from '../reading/unplaced'
import type { Workspace } from '../workspace/workspace'

type Printing = Pick<CitingContext, 'job' | 'request'>

/** What `check --dropped` would say if the document cited only this entry, or else printed it with `bibitem:[]`. */
function droppedFrom({ opened }: Workspace, { job, request }: Printing, { key }: Entry): string[] {
  const lists = job.lists.map((list) => ({ ...list, options: { ...list.options, select: 'cited' } }))
  const cite = { ...request('cite', key), scopes: [...new Set(lists.map(({ scope }) => scope))] }
  const after = (citation: CitationRequest): string[] | undefined => {
    const environment = { ...nodeEnvironment, reuse: new KeptResults() }
    const dropped = droppedFields({ ...job, citations: [citation], lists }, environment, opened)
    return [...dropped].find(([entry]) => entry.key === key)?.[1]
  }
  return after(cite) ?? after(request('bibitem', key)) ?? []
}

/** The entry as `bibitem:[]` would print it in this document, what it is printed without, and where it comes from. */
export function describeEntry(workspace: Workspace, context: Printing, entry: Entry, kind: MarkupKind): MarkupContent {
  const { job, request } = context
  const alone: Job = { ...job, citations: [request('bibitem', entry.key)], lists: [] }
  const [printed] = cachedRenderer(undefined, workspace.opened)(alone, true).citations
  const dialect = kind === MarkupKind.Markdown ? markdown : plain
  const dropped = droppedFrom(workspace, context, entry)
  const remarks = [...(dropped.length ? [`Printed without ${dropped.join(', ')}`] : []), `${entry.file}:${entry.line}`]
  return {
    kind,
    value: [write(printed?.text ?? [], dialect), ...remarks.map((line) => dialect.text(line))].join('\n\n'),
  }
}

/** An entry of a library reads as in a document that uses it, or else in the default style. */
export function printingOf({ sources, context }: Shelf): Printing {
  const usual = { complete: true, styling: { style: { name: DEFAULT_STYLE } }, today: '', editor: '' }
  const lists = context?.job.lists.map((list) => ({ ...list, sources: undefined })) ?? []
  return {
    job: { ...usual, ...context?.job, sources, citable: [...sources.keys()], citations: [], lists },
    request: (name, body) => ({ ...UNPLACED, name, body }),
  }
}
