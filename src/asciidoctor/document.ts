// Citations for a document that stands alone.
import type { Problem } from '../core/model/problem'
import { OTHER_GEM } from '../core/syntax/other-gem'
import { log, type Place } from './host'
import { finishAlone, publish, type Renderer } from './publish'
import { Page, type PageContext } from './read/page'
import type { Scan } from './read/scan'

const ABOUT_SETTINGS = new Set([
  'missing-file',
  'no-library',
  'several-libraries',
  'secure-mode',
  'outside-base',
  'unknown-style',
  'unknown-locale',
  'bad-style',
  OTHER_GEM,
])

/** Passes each problem on once. */
export function onceEach(
  report: PageContext['log'],
  identify: (place?: Place) => unknown = (place) => place?.path,
): PageContext['log'] {
  const seen = new Set<string>()
  return (problem: Problem, place?: Place) => {
    // A fault of a setting is the same fault at whichever macro it shows.
    const isAboutSetting = ABOUT_SETTINGS.has(problem.code)
    const identity = JSON.stringify([problem.message, isAboutSetting || [identify(place), place?.line]])
    if (!seen.has(identity)) report(problem, place)
    seen.add(identity)
  }
}

export function publishDocument(
  found: Scan,
  setup: Omit<PageContext, 'log'> & { renderer: Renderer },
): { needsStylesheet: boolean; needsScript: boolean } {
  const report = onceEach(({ severity, message }, place) => log(found.document, severity, message, place))
  const page = new Page(found, { ...setup, log: report })
  if (finishAlone(page)) return { needsStylesheet: false, needsScript: false }
  publish([page], setup.renderer)
  return { needsStylesheet: page.settings.stylesheet, needsScript: page.settings.previews }
}
