import { asFatal } from '../core/csl/styles/fallback'
import { findStyleChoice } from '../core/csl/styles/style-source'
import type { OpenLibraries } from '../core/library/open-libraries'
import type { Job, Rendered } from '../core/model/job'
import type { ListRequest } from '../core/model/list'
import type { Styling } from '../core/model/styling'
import { nodeEnvironment } from '../node/environment'
import type { Call, Flag } from './command'
import { today } from './selecting'
import { describe, type Terminal } from './terminal'
import { UsageError } from './usage-error'

export const STYLES_DIR_FLAG: Record<string, Flag> = {
  'styles-dir': { value: 'FOLDER', help: 'styles and locales that win over the bundled ones' },
}

/** Reads the flags `locale`, `styles-dir`, `titles` and `shorthands`, where the command has them. */
export function stylingOf(style: string, call: Call, terminal: Terminal): Styling {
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
