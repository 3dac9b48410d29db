// A text whose early conversion has counted a counter or made a footnote must not be converted again. Its macros are
// replaced in the converted text, and in those footnotes, where they are known by their letters.
import { findMacros, type Macro } from '../../core/syntax/macros'
import { hide } from '../../core/syntax/passthroughs'
import { type Placed, type PlacingOptions, placeCitations, type Written, withEdits } from '../../core/syntax/placing'
import { type EarlyFootnote, earlyFootnotesOf } from '../host'
import type { FoundCitation, FoundText } from '../read/scan'

const DOCBOOK_END = '</simpara></footnote>'

const lettersOf = ({ name, body }: Macro): string => name + body.replace(/<[^<>]*>|&#?\w+;|[^\p{L}\p{N}]/gu, '')

/** Where a footnote's mark ends in DocBook, HTML or a manual page. */
function markEnd(converted: string, { index, text }: EarlyFootnote): number {
  const after = (needle: string, from = 0): number => {
    const at = from < 0 ? -1 : converted.indexOf(needle, from)
    return at < 0 ? at : at + needle.length
  }
  const ends = [after(text + DOCBOOK_END), after('</sup>', after(`#_footnotedef_${index}"`)), after(`[${index}]`)]
  return ends.find((end) => end >= 0) ?? -1
}

/** Asciidoctor has ended the footnote at the bracket of a macro in it. This moves the rest back into the footnote. */
function mendFootnote(converted: string, footnote: EarlyFootnote): string {
  const isCut = findMacros(`${footnote.text}]`).at(-1)?.end === footnote.text.length + 1
  const end = isCut ? markEnd(converted, footnote) : -1
  const rest = converted.slice(end)
  const close = hide(
    rest,
    findMacros(rest).map((macro) => [macro.start, macro.end]),
  ).indexOf(']')
  if (end < 0 || close < 0) return converted
  const [before, moved] = [converted.slice(0, end), `]${rest.slice(0, close)}`]
  footnote.text += moved
  const mended = before.endsWith(DOCBOOK_END) ? before.slice(0, -DOCBOOK_END.length) + moved + DOCBOOK_END : before
  return mended + rest.slice(close + 1)
}

export function patchConverted(
  { slot, citations }: FoundText,
  converted: string,
  write: (citation: FoundCitation, pretext: string) => Written,
  options: PlacingOptions,
): string {
  const waiting = new Set(citations)
  const patch = (text: string, inFootnote: boolean): string => {
    const placed = findMacros(text).flatMap((macro): Placed[] => {
      // An escaped macro loses its backslash.
      if (macro.escaped)
        return [{ start: macro.start, end: macro.start + 2, written: { text: macro.typedName.charAt(0) } }]
      const same = [...waiting].filter((one) => lettersOf(one.macro) === lettersOf(macro))
      const citation = inFootnote ? same.find((one) => one.footnote) : (same.find((one) => !one.footnote) ?? same[0])
      if (!citation) return []
      waiting.delete(citation)
      return [{ ...macro, written: write(citation, macro.pretext) }]
    })
    const edits = placeCitations(text, placed, { ...options, isConverted: true })
    return withEdits(edits, 0, text.length, (start, end) => text.slice(start, end))
  }
  const footnotes = earlyFootnotesOf(slot.node.getDocument())
  const text = patch(footnotes.reduce(mendFootnote, converted), false)
  for (const footnote of footnotes) if (waiting.size) footnote.text = patch(footnote.text, true)
  return text
}
