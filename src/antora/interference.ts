// Warnings for where another extension keeps us from working.
import { type Problem, warning } from '../core/model/problem'
import { findMacros } from '../core/syntax/macros'
import { textIn } from './html/reading'

export const DAMAGED_PLACEHOLDER = warning(
  'damaged-placeholder',
  'a citation or list is lost: another extension has cut through its placeholder while the pages were converted',
)

export const OUTDATED = warning(
  'outdated-page',
  'a page that was converted late has changed the citations or list in this file, which another extension has edited or Antora has finished; they are out of date',
)

export const UNPUBLISHED_LIST = warning(
  'unpublished-list',
  'citations link to the list on this page, which an extension has unpublished',
)

export const UNSCANNED_NAVIGATION = warning(
  'unscanned-page',
  "these citations are not rendered: another extension built the navigation without the generator's loadAsciiDoc",
)

/** For a page that was converted without us: the first macro that a reader would see outside code. */
export function rawMacroIn(contents: Buffer): Problem | undefined {
  if (!['cite', 'bibitem:', 'bibliography::'].some((word) => contents.includes(word))) return undefined
  const prose = textIn(contents.toString(), ['pre', 'code', 'script'])
  const [macro] = findMacros(prose)
  const typed = macro ? prose.slice(macro.start, macro.end) : /bibliography::\S*\[.*?\]/.exec(prose)?.[0]
  const cause = 'another extension converted this page without the Asciidoctor extensions of its component version'
  return typed === undefined ? undefined : warning('unscanned-page', `${typed} is not rendered: ${cause}`)
}
