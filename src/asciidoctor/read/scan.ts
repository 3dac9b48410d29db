// The first pass: finds a document's macros and changes nothing.
import { HIDDEN } from '../../core/model/markers'
import { type ListMacro, parseListMacro } from '../../core/syntax/list-options'
import { findMacros, type Macro, mayHoldMacro } from '../../core/syntax/macros'
import { maskPassthroughs } from '../../core/syntax/passthroughs'
import { readSurroundings, type Surroundings } from '../../core/syntax/surroundings'
import {
  type Attributes,
  attributeOf,
  contextOf,
  convertedTextOf,
  convertedTitleOf,
  type HostDocument,
  type HostNode,
  numbersTitleFootnotes,
} from '../host'
import { FilledText, fillAttributes, unescaped } from './filled-text'
import { isOfInterest, LIST_MACRO, type Sighting, type SourceLines } from './source-lines'
import { type Slot, walk } from './walk'

/** The attributes in which the block macro leaves its target and its attribute list. */
export const LIST_TARGET = 'bibtex-list-target'
export const LIST_ATTRIBUTES = 'bibtex-list-attributes'

export interface FoundCitation extends Surroundings {
  macro: Macro
  chapter: number
  mayBeNote: boolean
  /** Inside `pass:m[...]`, where a closing bracket needs a backslash. */
  inPassthrough: boolean
  sighting: Sighting
  /** The macro as it stands in the text, line breaks and all. */
  typed: string
}

/** A text with macros in it, escaped ones too. */
export interface FoundText {
  slot: Slot
  filled: FilledText
  macros: Macro[]
  citations: FoundCitation[]
  /** For a text that the parser has converted already. */
  converted?: { text: string; hadSideEffects: boolean }
}

export interface FoundList extends ListMacro {
  node: HostNode
  siblings: HostNode[]
  chapter: number
  sighting: Sighting
  /** The attributes in force where it stands. */
  file?: string
  style?: string
}

export const drawsOnAll = (list: FoundList): boolean => list.options.select === 'all'

export interface Scan {
  document: HostDocument
  lines: SourceLines
  texts: FoundText[]
  citations: FoundCitation[]
  lists: FoundList[]
  /** Our attributes that are set below the header. The last value before the first macro counts, or else the first after it. */
  bodySettings: Map<string, string | undefined>
}

const SIDE_EFFECT = /footnote(?:ref)?:[\w-]*\[|\{(?:counter2?|set):/
const CONVERTED: Partial<Record<Slot['part'], typeof convertedTextOf>> = {
  title: convertedTitleOf,
  text: convertedTextOf,
}
const isSetting = (name: string): boolean => name.startsWith('bibtex-') || name === 'lang'

function fillSlot(slot: Slot, attributes: Attributes): { filled: FilledText; open: [number, number][] } {
  const { text, open } = maskPassthroughs(slot.raw, attributes('compat-mode') !== undefined)
  let visible = text
  for (const [start, end] of open) visible = visible.slice(0, start) + slot.raw.slice(start, end) + visible.slice(end)
  return { filled: new FilledText(slot.raw, slot.expandsAttributes ? attributes : undefined, visible), open }
}

/** The macro's keys and locators as they were typed, with passthroughs, as in `cite:[+a_b_+]`, unwrapped. */
function bodyOf(macro: Macro, filled: FilledText): string {
  if (!macro.body.includes(HIDDEN)) return unescaped(macro.body)
  const typed = filled.source(macro.start, macro.end, (value) => value, true)
  const body = typed.slice(typed.indexOf('[') + 1, -1)
  return unescaped(
    body
      .replace(/(\+{1,3}|\$\$)(.+?)\1|pass:\w*\[(.*?)\]/g, '$2$3')
      .replace(/\s+/g, ' ')
      .trim(),
  )
}

function refersToMacro({ raw, expandsAttributes }: Slot, attributes: Attributes): boolean {
  return expandsAttributes && raw.includes('{') && /cite|bibitem|footnote/.test(new FilledText(raw, attributes).text)
}

export function scan(document: HostDocument, lines: SourceLines): Scan {
  const result: Scan = { document, lines, texts: [], citations: [], lists: [], bodySettings: new Map() }
  const footnoteIds = new Set<string>()
  let footnotes = 0

  function mayHoldNotes({ node, part }: Slot, converted: FoundText['converted']): boolean {
    if (part !== 'title') return part === 'text' && !converted?.hadSideEffects
    // A heading is printed in the contents too, and converted before the text that precedes it.
    const isHeading = contextOf(node) === 'section' || contextOf(node) === 'floating_title'
    return !isHeading && !converted && numbersTitleFootnotes(document)
  }

  function scanSlot(slot: Slot, attributes: Attributes, chapter: number): void {
    const text = isOfInterest(slot.raw) ? lines.pass(slot.raw) : -1
    if (!slot.expandsMacros || (text < 0 && !slot.raw.includes('footnote') && !refersToMacro(slot, attributes))) return
    const { filled, open } = fillSlot(slot, attributes)
    const macros = mayHoldMacro(filled.text) ? findMacros(filled.text) : []
    const live = macros.filter((macro) => !macro.escaped)
    const surroundings = readSurroundings(filled.text, live, footnoteIds)
    const early = macros.length ? CONVERTED[slot.part]?.(slot.node) : undefined
    const converted = early === undefined ? undefined : { text: early, hadSideEffects: SIDE_EFFECT.test(filled.text) }
    const citations = live.map((macro, index): FoundCitation => {
      const around = surroundings.each[index] as Surroundings
      const offset = filled.rawOffset(macro.start)
      const standsInText = slot.raw.startsWith(`${macro.name}:`, offset)
      const typed = standsInText
        ? filled.source(macro.start, macro.end, (value) => value)
        : unescaped(filled.text.slice(macro.start, macro.end))
      return {
        ...around,
        macro: { ...macro, body: bodyOf(macro, filled) },
        chapter,
        footnotesBefore: footnotes + around.footnotesBefore,
        mayBeNote: mayHoldNotes(slot, converted) && !around.inLink && !around.inAttribute,
        inPassthrough: open.some(([start, end]) => offset >= start && offset < end),
        sighting: { needle: typed.split('\n', 1)[0] as string, text, offset: standsInText ? offset : -1 },
        typed,
      }
    })
    footnotes += surroundings.footnotes
    if (macros.length) result.texts.push({ slot, filled, macros, citations, converted })
    for (const citation of citations) result.citations.push(citation)
  }

  walk(document, {
    slot: scanSlot,
    block(node, siblings, attributes, chapter) {
      const target = contextOf(node) === 'ulist' ? attributeOf(node, LIST_TARGET) : undefined
      if (target === undefined) return
      const macro = parseListMacro(
        unescaped(target),
        fillAttributes(attributeOf(node, LIST_ATTRIBUTES) ?? '', attributes),
      )
      const sighting = { needle: LIST_MACRO, text: lines.pass(LIST_MACRO), offset: 0 }
      const [file, style] = ['bibtex-file', 'bibtex-style'].map((name) => attributes(name))
      result.lists.push({
        ...macro,
        node,
        siblings,
        chapter,
        sighting,
        file: file && unescaped(file),
        style: style && unescaped(style),
      })
    },
    attributeSet(name, value) {
      const isBeforeMacros = !result.citations.length && !result.lists.length
      const isUnset =
        (result.bodySettings.has(name) ? result.bodySettings.get(name) : attributeOf(document, name)) === undefined
      if (isSetting(name) && (isBeforeMacros || isUnset)) result.bodySettings.set(name, value)
    },
  })
  return result
}
