import { decode } from '../library/decode'
import type { Format, Job, Rendered } from '../render/job'
import type { OpenLibraries } from '../render/render'
import { UsageError } from './command'
import { describe, type Terminal } from './terminal'

export function formatOf(style: string, locale: string | undefined, terminal: Terminal): Format {
  if (!/\.csl$|[/\\]/i.test(style)) return { style: { name: style }, locale }
  const { name, content } = terminal.readOne(style)
  return { style: { name, xml: decode(content) }, locale }
}

/** Renders a job whose style and options come from the command line, so that a fault in them is a wrong call. */
export function renderCall(job: Job, terminal: Terminal, opened?: OpenLibraries): Rendered {
  const { render }: typeof import('../render/render') = require('../render/render')
  const rendered = render(job, opened)
  const wrong = rendered.problems.find(({ setting, code }) => setting || code === 'unknown-template')
  if (wrong) throw new UsageError((wrong.file ? describe(wrong) : wrong.message).replace(/, so \S+ is used/, ''))
  for (const problem of rendered.problems) terminal.report(problem)
  return rendered
}
