// Tells prose from listings and comments by the text alone. A parse knows better, but sees only one side of a conditional.
import { maskPassthroughs } from '../../core/syntax/passthroughs'
import { perSource } from '../workspace/sources'

const VERBATIM_DELIMITER = /^(?:-{4,}$|\.{4,}$|\+{4,}$|```)/
const COMMENT_DELIMITER = /^\/{4,}$/
const VERBATIM_STYLE = /^\[(?:source|listing|literal|pass|comment)[\],%#.]/
/** The attributes or the title of the block that follows. */
const HEADS_BLOCK = /^(?:\[.*\]$|\.[^\s.])/
const INDENTED = /^\s+(?![*.-]+\s|\d+\.\s)\S/

const underlinesTitle = (line: string, above = ''): boolean =>
  /^[-+]/.test(line) && /^[\p{L}\p{N}]/u.test(above) && Math.abs(line.length - above.length) < 2

/** If a line opens a listing or the like, the line that closes it. */
export function verbatimCloser(line: string, above?: string): string | undefined {
  return underlinesTitle(line, above) ? undefined : VERBATIM_DELIMITER.exec(line)?.[0]
}

/** For each line, whether macros count in it. */
function areProse(lines: readonly string[]): boolean[] {
  let closer: string | undefined
  let [hasBegun, isVerbatim] = [false, false]
  return lines.map((line, index) => {
    const wasInBlock = closer !== undefined
    if (wasInBlock) closer = line === closer ? undefined : closer
    else if (COMMENT_DELIMITER.test(line) || (line === '--' && isVerbatim)) closer = line
    else closer = verbatimCloser(line, lines[index - 1])
    if (wasInBlock || closer !== undefined || line === '' || line === '+') {
      hasBegun = isVerbatim = false
      return false
    }
    if (line.startsWith('//')) return false
    if (!hasBegun && HEADS_BLOCK.test(line)) {
      isVerbatim ||= VERBATIM_STYLE.test(line)
      return true
    }
    isVerbatim ||= !hasBegun && INDENTED.test(line)
    hasBegun = true
    return !isVerbatim
  })
}

/** Each run of prose lines, with its passthroughs masked. */
export const proseIn = perSource((text): { start: number; text: string }[] => {
  const lines = text.split('\n')
  const isProse = areProse(lines.map((line) => line.trimEnd()))
  const kept = lines.map((line, index) => (isProse[index] ? line : '\n'.repeat(line.length))).join('\n')
  return Array.from(kept.matchAll(/[^\n]+(?:\n[^\n]+)*/g), ({ 0: run, index: start }) => ({
    start,
    text: maskPassthroughs(run, false).text,
  }))
})
