// The second pass over one text: puts finished markup where its macros stood, and leaves all else as it was.
import { PLACEHOLDER } from '../../core/model/markers'
import { passthrough } from '../../core/output/passthrough'
import { escapeText } from '../../core/output/xml'
import type { Macro } from '../../core/syntax/macros'
import { attributeOf, setAttribute, setRawText, setRawTitle } from '../host'
import type { FoundCitation, FoundText } from '../read/scan'
import { patchConverted } from './patch-converted'

/** Markup for the backend, for the text and for a footnote after it. A PLACEHOLDER stands for the pretext. */
export interface Replacement {
  text: string
  note?: string
}

export type Replace = (citation: FoundCitation) => Replacement

function pretextRange({ name, start, pretext }: Macro): [number, number] {
  const from = start + name.length + 1
  return [from, from + pretext.length]
}

function toAsciiDoc({ text, note }: Replacement, pretext: string): string {
  const protect = (markup: string): string => markup.split(PLACEHOLDER).map(passthrough).join(pretext)
  return protect(text) + (note === undefined ? '' : `footnote:[${protect(note)}]`)
}

/** A footnote's mark clings to the word before it, and a macro that prints nothing leaves no gap. */
export function startOfGap(text: string, end: number): number {
  let start = end
  while (/\s/.test(text[start - 1] ?? '')) start--
  return start === 0 || text.endsWith(' +', start) ? end : start
}

function rewritten({ slot, filled, macros, citations, converted }: FoundText, replace: Replace): string {
  const document = slot.node.getDocument()
  const define = (value: string): string => {
    const count = Number(attributeOf(document, 'bibtex-values') ?? 0) + 1
    setAttribute(document, 'bibtex-values', `${count}`)
    setAttribute(document, `bibtex-value-${count}`, value)
    return `{bibtex-value-${count}}`
  }
  // It is converted again later, when its attributes may have other values.
  const source = (start: number, end: number): string => filled.source(start, end, define, converted !== undefined)
  const isAsciiDoc = slot.part === 'text' || slot.part === 'title'
  let result = ''
  let from = 0
  let next = 0
  for (const macro of macros) {
    if (macro.escaped) {
      result += source(from, macro.start)
      from = macro.start + 1
      continue
    }
    const citation = citations[next++] as FoundCitation
    const replacement = replace(citation)
    const pretext = source(...pretextRange(macro))
    const text = isAsciiDoc
      ? toAsciiDoc(replacement, pretext)
      : replacement.text.replace(PLACEHOLDER, () => escapeText(pretext))
    const isInWord = (): boolean => /^[\p{L}\p{N}]/u.test(filled.text.slice(macro.end, macro.end + 2))
    const clings = replacement.text === '' && (replacement.note !== undefined || !isInWord())
    result += source(from, clings ? Math.max(from, startOfGap(filled.text, macro.start)) : macro.start)
    from = macro.end
    result += citation.inPassthrough ? text.replaceAll(']', '\\]') : text
  }
  return result + source(from, filled.text.length)
}

export function rewriteText(found: FoundText, replace: Replace): void {
  const { slot, converted } = found
  const inline = (citation: FoundCitation, pretext: string): string =>
    replace(citation).text.replace(PLACEHOLDER, () => pretext)
  const text = converted?.hadSideEffects
    ? passthrough(patchConverted(found, converted.text, inline))
    : rewritten(found, replace)
  if (slot.part === 'title') setRawTitle(slot.node, text || '{empty}')
  else if (slot.part === 'text') setRawText(slot.node, text)
  else setAttribute(slot.node, slot.part, text)
}
