// When a parse may be used again. Typing prose changes no setting, so completion need not wait for a new parse.
import type { JobSource } from '../../core/model/job'
import { findMacros } from '../../core/syntax/macros'
import { perSource } from './sources'
import type { Reads, Workspace } from './workspace'

/**
 * What must be up to date. Each includes those before it: the settings other than a style or a locale, all settings,
 * the citations, and the line that each stands on.
 */
export type Freshness = 'files' | 'settings' | 'citations' | 'lines'

/** Attribute entries, directives, lists, and the delimiters that can switch these off. */
const DECIDES_SETTINGS = /^(?::|include::|if\w+::|endif::|bibliography::|(?:\/{4}|-{4}|\.{4}|\+{4}|```)).*/gm

const NAMES_STYLE = /^(?::(?:bibtex|bibliography)-(?:style|locale):|bibliography::)/

/** An editor may even out a file's line ends as it opens it. */
const linesIn = perSource((text) => text.replaceAll('\r\n', '\n').trimEnd())
const filesIn = perSource((text) =>
  (text.match(DECIDES_SETTINGS) ?? []).filter((line) => !NAMES_STYLE.test(line)).join('\n'),
)
const settingsIn = perSource((text) => text.match(DECIDES_SETTINGS)?.join('\n') ?? '')
const citationsIn = perSource((text) => {
  const uncommented = text.replace(/^\/\/.*|\r/gm, '')
  return JSON.stringify(findMacros(uncommented).map(({ start, end }) => uncommented.slice(start, end)))
})

const ASPECTS: Record<Freshness, ((source: JobSource) => string)[]> = {
  files: [filesIn],
  settings: [settingsIn],
  citations: [settingsIn, citationsIn],
  lines: [linesIn],
}

const isAlike = (one: JobSource, other: JobSource, freshness: Freshness): boolean =>
  ASPECTS[freshness].every((aspectOf) => aspectOf(one) === aspectOf(other))

export function isFresh(workspace: Workspace, reads: Reads, freshness: Freshness): boolean {
  return [...reads].every(([path, then]) => {
    const now = workspace.read(path)
    return now === then || (now && then && workspace.isAsciiDoc(path) && isAlike(now, then, freshness))
  })
}
