// Puts citations among the words of converted HTML, as core/syntax/placing.ts does among those of AsciiDoc.
import { punctuationToMove } from '../../core/syntax/spacing'

export interface PlacedCitation {
  /** The HTML between the previous citation and this one. */
  before: string
  text: string
  /** A raised number or a footnote's mark, to follow the text. */
  mark?: string
  isRaised?: boolean
  keepsLineBreaks?: boolean
  movesPunctuation?: boolean
}

/** A line break, or the number in front of a footnote's text. */
const STARTS_LINE = /(?:<br>|#_footnoteref_\d+">\d+<\/a>\.)$/

/** The white space in front of a mark that follows no text of its own. `words` is what stands before that space. */
function gapBeforeMark(words: string, gap: string, citation: PlacedCitation, followsRaised: boolean): string {
  // Two raised numbers without a gap would read as one.
  if (citation.isRaised && followsRaised && words === '') return gap || ' '
  if (citation.isRaised && words.endsWith('</sup>') && !words.endsWith(']</sup>')) return gap
  return STARTS_LINE.test(words.slice(-40)) || (citation.keepsLineBreaks && gap.includes('\n')) ? gap : ''
}

/** `rest` is the HTML after the last citation. */
export function placeInHtml(citations: readonly PlacedCitation[], rest: string): string {
  const parts: string[] = []
  /** Where the first of the marks in a row stands among the parts. Punctuation moves in front of them all. */
  let firstMark: number | undefined
  let moved = ''
  citations.forEach((citation, index) => {
    const { text, mark = '' } = citation
    const before = citation.before.slice(moved.length)
    const words = before.trimEnd()
    const followsRaised = citations[index - 1]?.isRaised === true
    const clings = text === '' && mark !== ''
    parts.push(
      clings ? words + gapBeforeMark(words, before.slice(words.length), citation, followsRaised) : before,
      text,
    )
    if (firstMark === undefined || text !== '' || citation.before.trim() !== '')
      firstMark = mark ? parts.length : undefined
    parts.push(mark)
    moved =
      firstMark !== undefined && citation.movesPunctuation
        ? punctuationToMove(citations[index + 1]?.before ?? rest)
        : ''
    if (firstMark === undefined || !moved) return
    // The full stop of an abbreviation ends the sentence too.
    const isThere =
      moved === '.' && /\p{L}\.$/u.test(parts[firstMark - 1] ? '' : (parts[firstMark - 2] as string).slice(-3))
    if (!isThere) parts[firstMark] = moved + parts[firstMark]
  })
  return parts.join('') + rest.slice(moved.length)
}
