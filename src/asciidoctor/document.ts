// Citations for a document that stands alone.
import { cachedRenderer, userCacheFolder } from '../cache/renderer'
import type { Options } from '../options'
import type { Problem } from '../problem'
import { DiskFiles, UNSAFE } from './disk-files'
import { type HostObject, log, type Place, safeModeOf } from './host'
import { Page, type Surround } from './page'
import { finishAlone, publish, type Renderer } from './publish'
import type { Scan } from './scan'

/** Passes each problem on once. */
export function onceEach(
  report: Surround['log'],
  identify: (place?: Place) => unknown = (place) => place?.path,
): Surround['log'] {
  const seen = new Set<string>()
  return (problem: Problem, place?: Place) => {
    // A fault of a setting is the same fault at whichever macro it shows.
    const isAboutSetting =
      /^(missing-file|no-library|several-libraries|secure-mode|outside-base|unknown-style|unknown-locale|bad-style)$/.test(
        problem.code,
      )
    const identity = JSON.stringify([problem.message, isAboutSetting || [identify(place), place?.line]])
    if (!seen.has(identity)) report(problem, place)
    seen.add(identity)
  }
}

export function publishDocument(
  found: Scan,
  setup: Omit<Surround, 'log'> & { renderer: Renderer },
): { needsStylesheet: boolean } {
  const report = onceEach(({ severity, message }, place) => log(found.document, severity, message, place))
  const page = new Page(found, { ...setup, log: report })
  if (finishAlone(page)) return { needsStylesheet: false }
  publish([page], setup.renderer)
  return { needsStylesheet: page.settings.stylesheet }
}

export function publishFromDisk(
  found: Scan,
  processor: HostObject,
  options: Options,
  isCommandLine: boolean,
): { needsStylesheet: boolean } {
  const mayWrite = isCommandLine && safeModeOf(found.document) === UNSAFE
  const renderer = cachedRenderer(mayWrite ? userCacheFolder('asciidoctor-bibtex') : undefined)
  return publishDocument(found, { processor, options, files: DiskFiles.of(found.document), renderer })
}
