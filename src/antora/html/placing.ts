// Puts citations among the words of converted HTML, by the rules of core/syntax/marks.ts.
import { leadOf, type MarkKind, offersToRows } from '../../core/syntax/marks'

export interface PlacedCitation {
  /** The HTML between the previous citation and this one. */
  before: string
  text: string
  /** `text` as the reader sees it, if a mark follows. */
  plain?: string
  mark?: { kind: MarkKind; html: string }
  keepsLineBreaks?: boolean
  movesPunctuation?: boolean
}

/** A line break, or the number in front of a footnote's text. */
const STARTS_LINE = /(?:<br>|#_footnoteref_\d+">\d+<\/a>\.)$/

const CLOSING_TAGS = /^(?:<\/\w+>)*$/

/** `rest` is the HTML after the last citation. */
export function placeInHtml(citations: readonly PlacedCitation[], rest: string): string {
  const offers = offersToRows(
    citations.map(({ before, text, mark, movesPunctuation }, index) => ({
      between: before,
      after: movesPunctuation ? (citations[index + 1]?.before ?? rest) : '',
      hasWords: text !== '',
      mark: mark?.kind,
    })),
  )
  const givers = new Set<number | undefined>()
  const htmlAfter = (index: number): string => (citations[index + 1]?.before ?? rest).slice(givers.has(index) ? 1 : 0)
  const parts = citations.map(({ text, plain = text, mark, keepsLineBreaks }, index) => {
    const between = htmlAfter(index - 1)
    if (!mark) return between + text
    const html = text ? between + text : between.trimEnd()
    const previous = citations[index - 1]
    const offer = offers.get(index)
    const lead = leadOf(
      {
        mark: mark.kind,
        words: text ? plain : (previous?.text ?? '') + html,
        gap: between.slice(html.length),
        needsGap: STARTS_LINE.test(html.slice(-40)),
        keepsLineBreaks,
        followsExponent: html.endsWith('</sup>') && !html.endsWith(']</sup>'),
        follows: CLOSING_TAGS.test(html) ? previous?.mark?.kind : undefined,
      },
      offer,
    )
    if (lead.takesOffer) givers.add(offer?.from)
    return html + lead.text + mark.html
  })
  return parts.join('') + htmlAfter(citations.length - 1)
}
