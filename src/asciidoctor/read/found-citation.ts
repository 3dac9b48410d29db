// Describes one macro of a text: what it cites, where it stands, and what it may become there.
import { HIDDEN } from '../../core/model/markers'
import type { Span } from '../../core/model/span'
import type { Macro } from '../../core/syntax/macros'
import type { Surroundings } from '../../core/syntax/surroundings'
import type { Attributes } from '../host'
import { type FilledText, unescaped } from './filled-text'
import type { FoundCitation, FoundText } from './found'
import type { SlotLimits } from './slot-limits'
import { repeatIn } from './source-lines'

/** What all macros of one text have in common. */
export interface TextPosition {
  /** The offset that `SourceLines` gave the text, if a macro is typed in it. */
  start?: number
  chapter: number
  attributes: Attributes
  limits: SlotLimits
  /** The insides of the passthroughs in which macros expand. */
  open: readonly Span[]
}

/** A passthrough around a key. The first three forms skip joins and the author's words, which stay AsciiDoc. */
const KEY_PASSTHROUGH = /\]\+[\w-]*\[|\([^()]*\)|=\s*"[^"]*"|(\+{1,3}|\$\$)(.+?)\1|pass:\w*\[(.*?)\]/g

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim()

/** The macro's keys and locators as they were typed, with passthroughs, as in `cite:[+a_b_+]`, unwrapped. */
function bodyOf(macro: Macro, filled: FilledText): string {
  if (!macro.body.includes(HIDDEN)) return unescaped(macro.body)
  const typed = filled.source(macro.start, macro.end, (value) => value, true)
  const body = oneLine(typed.slice(typed.indexOf('[') + 1, -1).replace(/\\$/, ''))
  return unescaped(
    body.replace(KEY_PASSTHROUGH, (whole, _, marked?: string, passed?: string) => marked ?? passed ?? whole),
  )
}

export function sightingOf(
  macro: Macro,
  { slot, filled }: FoundText,
  { start }: TextPosition,
): Pick<FoundCitation, 'sighting' | 'typed'> {
  const offset = filled.rawOffset(macro.start)
  const standsInText = slot.raw.startsWith(macro.typedName, offset)
  const typed = standsInText
    ? filled.source(macro.start, macro.end, (value) => value)
    : unescaped(filled.text.slice(macro.start, macro.end))
  const value = standsInText ? undefined : filled.referenceBefore(macro.start + 1)
  return {
    typed,
    sighting: {
      needle: typed.split('\n', 1)[0] as string,
      offset: standsInText && start !== undefined ? start + offset : undefined,
      repeat: value && repeatIn(filled.text.slice(value.start), macro.start - value.start, macro.end - value.start),
    },
  }
}

export function citationOf(
  macro: Macro,
  around: Surroundings,
  found: FoundText,
  position: TextPosition,
): FoundCitation {
  const { chapter, attributes, limits, open } = position
  const offset = found.filled.rawOffset(macro.start)
  const inAttribute = around.inAttribute || limits.inAttribute
  const isDoubled = around.inIndexTerm && attributes('basebackend') === 'docbook'
  const inLink = around.inLink || limits.inLink || inAttribute || isDoubled
  const { typed, sighting } = sightingOf(macro, found, position)
  return {
    macro: { ...macro, body: bodyOf(macro, found.filled) },
    typed,
    sighting,
    inIndexTerm: around.inIndexTerm,
    anchor: around.anchor,
    footnote: around.footnote,
    namedFootnote: around.namedFootnote,
    chapter,
    inLink,
    inAttribute,
    mailField: around.mailField,
    marksBefore: around.marksBefore,
    mayBeNote: limits.mayHoldNotes && !inLink,
    mayLinkBack: limits.isPrinted && !(around.footnote && attributes('nofootnotes') !== undefined),
    inPassthrough: open.some(({ start, end }) => offset >= start && offset < end),
  }
}
