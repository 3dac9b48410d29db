// When a parse may be used again. Typing prose changes no setting, so completion need not wait for a new parse.
import type { JobSource } from '../../core/model/job'
import { findMacros } from '../../core/syntax/macros'
import { perSource } from './sources'
import type { Reads, Workspace } from './workspace'

/** What must be up to date: the settings, the citations too, or also the line that each stands on. */
export type Freshness = 'settings' | 'citations' | 'lines'

/** Attribute entries, directives, lists, and the delimiters that can switch these off. */
const DECIDES_SETTINGS = /^(?::|include::|if\w+::|endif::|bibliography::|(?:\/{4}|-{4}|\.{4}|\+{4}|```)).*/gm

const settingsIn = perSource((text) => text.match(DECIDES_SETTINGS)?.join('\n') ?? '')
const citationsIn = perSource((text) => {
  const uncommented = text.replace(/^\/\/.*/gm, '')
  return JSON.stringify(findMacros(uncommented).map(({ start, end }) => uncommented.slice(start, end)))
})

function isAlike(one: JobSource, other: JobSource, freshness: Freshness): boolean {
  if (freshness === 'lines' || settingsIn(one) !== settingsIn(other)) return false
  return freshness === 'settings' || citationsIn(one) === citationsIn(other)
}

export function isFresh(workspace: Workspace, reads: Reads, freshness: Freshness): boolean {
  return [...reads].every(([path, then]) => {
    const now = workspace.read(path)
    return now === then || (now && then && workspace.isAsciiDoc(path) && isAlike(now, then, freshness))
  })
}
