import { asFatal } from '../core/csl/styles/fallback'
import { findStyleSource } from '../core/csl/styles/style-source'
import type { Job, Rendered } from '../core/model/job'
import type { Styling } from '../core/model/styling'
import type { OpenLibraries } from '../core/library/open-libraries'
import { nodeEnvironment } from '../node/environment'
import { UsageError } from './usage-error'
import { describe, type Terminal } from './terminal'

export function stylingOf(style: string, locale: string | undefined, terminal: Terminal): Styling {
  const found = findStyleSource({ value: style, byCaller: true }, terminal)
  if (found.problems[0]) throw new UsageError(found.problems[0].message)
  return { style: found.style, locale }
}

/** Renders a job whose style and options come from the command line, so that a fault in them is a wrong call. */
export function renderCall(job: Job, terminal: Terminal, opened?: OpenLibraries): Rendered {
  const { render }: typeof import('../core/render/render') = require('../core/render/render')
  const rendered = render(job, nodeEnvironment, opened)
  const wrong = rendered.problems.find(({ setting, code }) => setting || code === 'unknown-template')
  if (wrong) throw new UsageError(wrong.file ? describe(asFatal(wrong)) : asFatal(wrong).message)
  for (const problem of rendered.problems) terminal.report(problem)
  return rendered
}
