// Finds the macros of one text after another, in reading order.
import { memo, oncePer } from '../../core/model/memo'
import { findMacros, type Macro, mayHoldMacro } from '../../core/syntax/macros'
import { accidentallyVerbatim, nearMissesIn, unrendered } from '../../core/syntax/near-misses'
import { maskPassthroughs } from '../../core/syntax/passthroughs'
import { readSurroundings, type Surroundings } from '../../core/syntax/surroundings'
import {
  type Attributes,
  type EarlyConversion,
  earlyConversionOf,
  type HostDocument,
  idOf,
  isItemOrCell,
} from '../host'
import { FilledText } from './filled-text'
import type { FoundCitation, FoundText, Scan } from './found'
import { citationOf, oneLine, sightingOf, type TextPosition } from './found-citation'
import { NotedTexts } from './noted-texts'
import { limitsOf } from './slot-limits'
import { isOfInterest, type Sighting } from './source-lines'
import type { Slot } from './walk'

const CROSS_REFERENCE = /<<|xref:/

function refersToMacro({ raw, expandsAttributes }: Slot, attributes: Attributes): boolean {
  return expandsAttributes && raw.includes('{') && /[Cc]ite|bibitem|footnote/.test(new FilledText(raw, attributes).text)
}

const convertedEarly = ({ node, part }: Slot): EarlyConversion | undefined =>
  part === (isItemOrCell(node) ? 'text' : 'title') ? earlyConversionOf(node) : undefined

/** Named footnotes, which a nested document has apart from the one around it. */
interface NamedFootnotes {
  ids: Set<string>
  citations: Map<string, FoundCitation[]>
}

export class TextScanner {
  private readonly namedIn = oncePer((_: HostDocument): NamedFootnotes => ({ ids: new Set(), citations: new Map() }))
  private readonly idsByTitle = new Map<string, string>()
  private readonly notedTexts: NotedTexts

  constructor(private readonly result: Scan) {
    this.notedTexts = new NotedTexts(result)
  }

  scan(slot: Slot, attributes: Attributes, chapter: number): void {
    const { result } = this
    const start = isOfInterest(slot.raw) ? result.lines.pass(slot.raw) : undefined
    if (!slot.expandsMacros) return
    this.notedTexts.readReferences(slot)
    const early = convertedEarly(slot)
    const values = early?.attributes ?? attributes
    const referring = result.lines.mayHoldMacros && CROSS_REFERENCE.test(slot.raw) ? early?.converted : undefined
    if (start === undefined && !referring && !slot.raw.includes('footnote') && !refersToMacro(slot, values)) return
    const { text: visible, open } = maskPassthroughs(slot.raw, attributes('compat-mode') !== undefined)
    const filled = new FilledText(slot.raw, slot.expandsAttributes ? values : undefined, visible)
    const macros = mayHoldMacro(filled.text) ? findMacros(filled.text) : []
    const live = macros.filter((macro) => !macro.escaped)
    const surroundings = readSurroundings(filled.text, live, this.namedIn(slot.node.getDocument()).ids)
    const isEarly = early !== undefined
    const { citations } = this.notedTexts.add({ slot, chapter, marks: surroundings.marks, isEarly }, attributes)
    this.reportNearMisses(filled, visible, macros, start)
    if (!macros.length && !referring) return

    const limits = limitsOf(slot, attributes, isEarly)
    const { keepsLineBreaks } = limits
    const found: FoundText = { slot, filled, macros, citations, repeats: [], titleReferences: [], keepsLineBreaks }
    // A cross reference may have brought in the macros of another title.
    if (!macros.length && !mayHoldMacro(referring ?? '')) {
      if (slot.part === 'title') result.referringTitles.push(found)
      return
    }
    const position = { start, chapter, attributes, limits, open }
    this.classify(found, live, surroundings.each, position)
    result.texts.push(found)
    this.noteTitle(found)
  }

  /** Sorts the macros of a text into citations, repeats and parts of references. */
  private classify(found: FoundText, live: Macro[], surroundings: Surroundings[], position: TextPosition): void {
    const named = this.namedIn(found.slot.node.getDocument())
    const placesInRepeats = new Map<number, number>()
    live.forEach((macro, index) => {
      const around = surroundings[index] as Surroundings
      const { target, namedFootnote } = around
      if (target && target.end >= 0) {
        found.titleReferences.push({ macro, target, sighting: sightingOf(macro, found, position).sighting })
      } else if (namedFootnote?.isRepeat) {
        const place = placesInRepeats.get(namedFootnote.start) ?? 0
        placesInRepeats.set(namedFootnote.start, place + 1)
        found.repeats.push({ macro, original: named.citations.get(namedFootnote.id)?.[place] })
      } else {
        const citation = citationOf(macro, around, found, position)
        found.citations.push(citation)
        this.result.citations.push(citation)
        if (namedFootnote) memo(named.citations, namedFootnote.id, () => []).push(citation)
      }
    })
  }

  private reportNearMisses(filled: FilledText, visible: string, macros: readonly Macro[], textStart = 0): void {
    const { raw, text } = filled
    const { problems } = this.result
    const needleAt = (within: string, at: number): string => /^[^\]\n]*\]?/.exec(within.slice(at, at + 100))?.[0] ?? ''
    const typedAt = (at: number): Sighting => ({ needle: needleAt(raw, at), offset: textStart + at })
    for (const { start, problem } of nearMissesIn(text, macros)) {
      const at = filled.rawOffset(start)
      problems.push({ problem, sighting: raw[at] === text[start] ? typedAt(at) : { needle: needleAt(text, start) } })
    }
    for (const { start, problem } of accidentallyVerbatim(raw, visible))
      problems.push({ problem, sighting: typedAt(start) })
  }

  private noteTitle({ slot: { node, part }, filled }: FoundText): void {
    const id = part === 'title' || part === 'reftext' ? idOf(node) : undefined
    if (id && !this.idsByTitle.has(oneLine(filled.text))) this.idsByTitle.set(oneLine(filled.text), id)
  }

  /** Call it after the last text, since a reference may lead forward. */
  resolveTitleReferences(): void {
    const report = (sighting: Sighting, title: string): number =>
      this.result.problems.push({
        problem: unrendered(sighting.needle, `it is part of the reference <<${title}>>, and nothing has that title`),
        sighting,
      })
    for (const { filled, titleReferences } of this.result.texts) {
      for (const reference of titleReferences) {
        const title = oneLine(filled.text.slice(reference.target.start, reference.target.end))
        reference.id = this.idsByTitle.get(title)
        if (!reference.id) report(reference.sighting, title)
      }
    }
  }
}
