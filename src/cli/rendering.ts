import { asFatal } from '../core/csl/styles/fallback'
import type { OpenLibraries } from '../core/library/open-libraries'
import type { Job, Rendered } from '../core/model/job'
import type { ListRequest } from '../core/model/list'
import { nodeEnvironment } from '../node/environment'
import { today } from './selecting'
import { describe, type Terminal } from './terminal'
import { UsageError } from './usage-error'

/** One list from one library. */
export interface ListJob
  extends Pick<Job, 'sources' | 'styling'>,
    Partial<Pick<Job, 'citations' | 'editor' | 'caseSensitive'>> {
  list?: Pick<ListRequest, 'options' | 'definitions'>
}

/** Renders a list whose style and options come from the command line, so that a fault in them is a wrong call. */
export function renderCall({ list, ...given }: ListJob, terminal: Terminal, opened?: OpenLibraries): Rendered {
  const job: Job = {
    citable: given.sources.map((_, index) => index),
    complete: true,
    citations: [],
    lists: [{ scope: '', options: {}, styling: given.styling, ...list }],
    today: today(),
    editor: '',
    ...given,
  }
  const { render }: typeof import('../core/render/render') = require('../core/render/render')
  const rendered = render(job, nodeEnvironment, opened)
  const wrong = rendered.problems.find(({ setting, code }) => setting || code === 'unknown-template')
  if (wrong) throw new UsageError(wrong.file ? describe(asFatal(wrong)) : asFatal(wrong).message)
  for (const problem of rendered.problems) terminal.report(problem)
  return rendered
}
