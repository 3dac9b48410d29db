import { asFatal } from '../core/csl/styles/fallback'
import { findStyleChoice } from '../core/csl/styles/style-source'
import type { OpenLibraries } from '../core/library/open-libraries'
import type { Job, Rendered } from '../core/model/job'
import type { Styling } from '../core/model/styling'
import { nodeEnvironment } from '../node/environment'
import { Call, type Flag } from './command'
import { describe, type Terminal } from './terminal'
import { UsageError } from './usage-error'

export const STYLES_DIR_FLAG: Record<string, Flag> = {
  'styles-dir': { value: 'FOLDER', help: 'styles and locales that win over the bundled ones' },
}

/** Reads the flags `locale`, `styles-dir`, `titles` and `shorthands`, where the command has them. */
export function stylingOf(style: string, given: Call | string | undefined, terminal: Terminal): Styling {
  const call = given instanceof Call ? given : new Call([], new Map(given ? [['locale', [given]]] : []))
  const folder = call.get('styles-dir')
  const stylesDir = folder === undefined ? undefined : { value: folder, byCaller: true }
  const found = findStyleChoice(
    { style: { value: style, byCaller: true }, locale: call.get('locale'), stylesDir },
    terminal,
  )
  const [wrong] = [...found.folderProblems, ...found.problems]
  if (wrong) throw new UsageError(asFatal(wrong).message)
  const titles = call.choice('titles', ['sentence', 'as-typed']) === 'sentence' ? 'sentence' : undefined
  return { ...found.choice, titles, shorthands: call.has('shorthands') }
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
