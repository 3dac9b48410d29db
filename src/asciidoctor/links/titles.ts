// The words by which a screen reader names a list, or the place that a backlink leads to.
import { hasMarkers } from '../../core/model/markers'
import { contextOf, type HostNode, parentOf, rawTitleOf } from '../host'

/** A title with a macro or an attribute reference gives none: to convert it here would count its counters and notes. */
export function titleAsText(node: HostNode): string | undefined {
  const raw = rawTitleOf(node)
  if (!raw || /[[{]|<<|\(\(|\+\+\+|&#?\w+;/.test(raw) || hasMarkers(raw)) return undefined
  return raw.replace(/(?<![\p{L}\p{N}])([*_`#]+)(\S.*?)[*_`#]+(?![\p{L}\p{N}])/gu, '$2')
}

export function sectionTitleOf(node: HostNode | undefined): string | undefined {
  return node && (contextOf(node) === 'section' ? titleAsText(node) : sectionTitleOf(parentOf(node)))
}
