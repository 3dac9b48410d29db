import { mayHoldMacro } from '../../core/syntax/macros'
import type { MergedLine } from './merge'

/**
 * Puts the attributes of the call into an expanded document, and takes out the entries that only we needed.
 * `merged` is its source.
 */
export function withAttributesSettled(
  expanded: readonly string[],
  merged: readonly MergedLine[],
  given: Record<string, string>,
): string[] {
  const kept = Object.entries(given).filter(([name]) => !/^!?bibtex-/.test(name))
  // With an @, the call gives a default that the document may change.
  const overridden = kept
    .filter((pair) => !pair.some((part) => part.endsWith('@')))
    .map(([name]) => name.replace('!', ''))
  const text = expanded.join('\n').toLowerCase()
  const isSpent = ({ sets, text: line }: MergedLine): boolean =>
    sets !== undefined &&
    (overridden.includes(sets) || ((sets.startsWith('bibtex-') || mayHoldMacro(line)) && !text.includes(`{${sets}}`)))
  // A listing may show the same line as an entry, so each appearance of a line is judged on its own.
  const spentNames = new Set(merged.filter(isSpent).map(({ sets }) => sets))
  const appearances = new Map<string, boolean[]>()
  for (const { text: line, sets } of merged) if (spentNames.has(sets)) appearances.set(line, [])
  for (const { text: line, sets } of merged) appearances.get(line)?.push(spentNames.has(sets))
  const entries = kept.map(([name, value]) => `:${name.replace(/@$/, '')}: ${value.replace(/@$/, '')}`.trimEnd())
  return [...entries, ...expanded.filter((line) => !appearances.get(line)?.shift())]
}
