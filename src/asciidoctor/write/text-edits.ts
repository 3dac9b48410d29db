// All that changes in one text when its macros are replaced.
import { spansOf } from '../../core/model/span'
import type { Macro } from '../../core/syntax/macros'
import { type Edit, type Placed, type PlacingOptions, placeCitations, type Written } from '../../core/syntax/placing'
import type { FoundCitation, FoundText } from '../read/scan'

export interface MacroEdit extends Edit {
  /** The macro that causes it. */
  macro: Macro
}

interface PlacedMacro extends Placed {
  macro: Macro
  inPassthrough: boolean
}

function toPlace(macro: Macro, written: Written, inLink: boolean | undefined, inPassthrough: boolean): PlacedMacro {
  return { macro, start: macro.start, end: macro.end, written, inLink, inPassthrough }
}

/** What each citation in a named footnote was first written as. Writing it again would claim another id. */
const firstWritten = new WeakMap<FoundCitation, Written>()

/** The edits are in order, and their offsets are those of `filled.text`. `write` is called once for each citation. */
export function editsFor(
  { filled, macros, citations, repeats, titleReferences, keepsLineBreaks }: FoundText,
  write: (citation: FoundCitation) => Written,
  options: PlacingOptions = {},
): MacroEdit[] {
  const counted = citations.map((citation) => {
    const written = write(citation)
    if (citation.namedFootnote) firstWritten.set(citation, written)
    return toPlace(citation.macro, written, citation.inLink, citation.inPassthrough)
  })
  // Version 4 converts lists and tables first, and so may take the footnote's text from a repeat.
  const repeated = repeats.map(({ macro, original }) =>
    toPlace(macro, (original && firstWritten.get(original)) ?? { text: '' }, original?.inLink, false),
  )
  const placed = [...counted, ...repeated].sort((a, b) => a.start - b.start)
  const edits = placeCitations(filled.text, placed, { keepsLineBreaks, ...options }).map(
    ({ start, end, text }, index): MacroEdit => {
      const { macro, inPassthrough } = placed[index] as PlacedMacro
      return { macro, start, end, text: inPassthrough ? text.replaceAll(']', '\\]') : text }
    },
  )
  edits.push(...quotingMailFields(filled.text, citations, edits))
  for (const macro of macros) if (macro.escaped) edits.push(...unescaping(filled.text, macro))
  const targets = new Map(titleReferences.map((reference) => [reference.target, reference]))
  for (const { macro, target, id } of targets.values())
    if (id) edits.push({ macro, start: target.start, end: target.end, text: id })
  return edits.sort((a, b) => a.start - b.start || a.end - b.end)
}

/** A comma in a citation would end a mail's subject or body, unless that is in quotes. */
function quotingMailFields(
  text: string,
  citations: readonly FoundCitation[],
  edits: readonly MacroEdit[],
): MacroEdit[] {
  const fields = new Map(citations.map(({ mailField, macro }) => [mailField, macro]))
  return [...fields].flatMap(([field, macro]) => {
    if (!field || field.isQuoted) return []
    const inside = edits.filter((edit) => edit.macro.start >= field.start && edit.macro.start < field.end)
    const insert = (start: number, sign: string): MacroEdit => ({ macro, start, end: start, text: sign })
    const ownQuotes = spansOf(/"(?!`)(?<!`")/g, text.slice(field.start, field.end), field.start)
      .map(({ start }) => start)
      .filter((at) => !inside.some(({ start, end }) => start <= at && at < end))
    return [
      insert(Math.min(field.start, ...inside.map(({ start }) => start)), '"'),
      ...ownQuotes.map((at) => insert(at, '\\')),
      insert(Math.max(field.end, ...inside.map(({ end }) => end)), '"'),
    ]
  })
}

/** Takes the backslash off, and keeps the plus signs of `\cite:[a]+[b]` from starting a passthrough. */
function unescaping(text: string, macro: Macro): MacroEdit[] {
  const joins = spansOf(/(?<=\])\+/g, text.slice(macro.start, macro.end), macro.start)
  return [
    { macro, start: macro.start, end: macro.start + 1, text: '' },
    ...joins.map((join) => ({ macro, ...join, text: 'pass:[+]' })),
  ]
}
