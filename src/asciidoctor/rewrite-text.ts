// The second pass over one text: puts finished markup where its macros stood, and leaves all else as it was.
import { passthrough } from '../output/passthrough'
import { escapeText } from '../output/xml'
import { findMacros, type Macro } from '../syntax/macros'
import { unescaped } from './expansion'
import { attributeOf, earlyFootnotesOf, setAttribute, setRawText, setRawTitle } from './host'
import type { FoundCitation, FoundText } from './scan'

/** Stands in a replacement where the macro's pretext goes. */
export const PRETEXT = '\ufdde'

/** Markup for the backend, for the text and for a footnote after it. */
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
  const protect = (markup: string): string => markup.split(PRETEXT).map(passthrough).join(pretext)
  return protect(text) + (note === undefined ? '' : `footnote:[${protect(note)}]`)
}

/** A footnote's mark clings to the word before it, and a macro that prints nothing leaves no gap. */
export function withoutTrailingSpace(before: string): string {
  const trimmed = before.trimEnd()
  return trimmed === '' || trimmed.endsWith(' +') ? before : trimmed
}

function rewritten({ slot, expansion, macros, citations, converted }: FoundText, replace: Replace): string {
  const { document } = slot.node
  const define = (value: string): string => {
    const count = Number(attributeOf(document, 'bibtex-values') ?? 0) + 1
    setAttribute(document, 'bibtex-values', `${count}`)
    setAttribute(document, `bibtex-value-${count}`, value)
    return `{bibtex-value-${count}}`
  }
  // It is converted again later, when its attributes may have other values.
  const source = (start: number, end: number): string => expansion.source(start, end, define, converted !== undefined)
  const isAsciiDoc = slot.part === 'text' || slot.part === 'title'
  let result = ''
  let from = 0
  let next = 0
  for (const macro of macros) {
    const before = source(from, macro.start)
    from = macro.escaped ? macro.start + 1 : macro.end
    if (macro.escaped) {
      result += before
      continue
    }
    const citation = citations[next++] as FoundCitation
    const replacement = replace(citation)
    const pretext = source(...pretextRange(macro))
    const text = isAsciiDoc
      ? toAsciiDoc(replacement, pretext)
      : replacement.text.replace(PRETEXT, () => escapeText(pretext))
    const clings =
      replacement.text === '' &&
      (replacement.note !== undefined || !/^[\p{L}\p{N}]/u.test(expansion.text.slice(from, from + 2)))
    result +=
      (clings ? withoutTrailingSpace(before) : before) + (citation.inPassthrough ? text.replaceAll(']', '\\]') : text)
  }
  return result + source(from, expansion.text.length)
}

const lettersOf = (text: string): string => text.replace(/<[^<>]*>|&#?\w+;|[^\p{L}\p{N}]/gu, '')

/**
 * A text whose conversion has counted a counter or made a footnote must not be converted again. Its macros are
 * replaced in the converted text, and in those footnotes, where they are known by their letters.
 */
function patched({ slot, citations }: FoundText, converted: string, replace: Replace): string {
  const waiting = new Set(citations)
  const patch = (text: string, inFootnote?: boolean): string => {
    let result = ''
    let from = 0
    for (const macro of findMacros(text)) {
      const citation = [...waiting].find(
        (one) =>
          one.macro.name === macro.name &&
          lettersOf(one.macro.body) === lettersOf(unescaped(macro.body)) &&
          (!inFootnote || one.footnote),
      )
      if (!macro.escaped && !citation) continue
      result += text.slice(from, macro.start)
      from = macro.escaped ? macro.start + 1 : macro.end
      if (macro.escaped || !citation) continue
      waiting.delete(citation)
      result += replace(citation).text.replace(PRETEXT, () => macro.pretext)
    }
    return result + text.slice(from)
  }
  const text = passthrough(patch(converted))
  for (const footnote of earlyFootnotesOf(slot.node.document))
    if (waiting.size) footnote.text = patch(footnote.text, true)
  return text
}

export function rewriteText(found: FoundText, replace: Replace): void {
  const { slot, converted } = found
  const text = converted?.hadSideEffects ? patched(found, converted.text, replace) : rewritten(found, replace)
  if (slot.part === 'title') setRawTitle(slot.node, text || '{empty}')
  else if (slot.part === 'text') setRawText(slot.node, text)
  else setAttribute(slot.node, slot.part, text)
}
