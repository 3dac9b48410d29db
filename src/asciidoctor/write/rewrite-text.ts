// The second pass over one text: puts finished markup where its macros stood, and leaves all else as it was.
import { PLACEHOLDER, SEALED_DIGIT, seal, unseal } from '../../core/model/markers'
import { inertText, passthrough } from '../../core/output/passthrough'
import { escapeText } from '../../core/output/xml'
import { pretextRange } from '../../core/syntax/macros'
import { type PlacingOptions, type Written, withEdits } from '../../core/syntax/placing'
import {
  attributeOf,
  blankOut,
  contextOf,
  defineAttribute,
  type HostNode,
  idOf,
  setAnchorText,
  setAttribute,
  setCaption,
  setRawText,
  setRawTitle,
  setReftext,
} from '../host'
import { unescaped } from '../read/filled-text'
import type { FoundCitation, FoundText } from '../read/scan'
import { hasMarkup, type Replacement, wordsAsAsciiDoc, wordsAsText } from './citation-markup'
import { mailText } from './dialects'
import { editsFor } from './text-edits'

export type { Replacement }

/** In a replacement, a PLACEHOLDER stands for the pretext, and `wordsPlaceholder` for the author's other words. */
export type Replace = (citation: FoundCitation) => Replacement

export const wordsPlaceholder = (source: string): string => PLACEHOLDER + seal(source)

const PLACEHOLDERS = new RegExp(`${PLACEHOLDER}(${SEALED_DIGIT}*)`)

/** Writes the stretches of finished markup with `ofMarkup`, and the author's AsciiDoc between them with `ofWords`. */
function filledIn(
  markup: string,
  pretext: string,
  ofMarkup: (markup: string) => string,
  ofWords: (source: string) => string,
): string {
  const pieces = markup.split(PLACEHOLDERS)
  return pieces.map((piece, index) => (index % 2 ? ofWords(piece ? unseal(piece) : pretext) : ofMarkup(piece))).join('')
}

const unchanged = (text: string): string => text

const eachPart = ({ text, plain, raised, note }: Written, change: (markup: string) => string): Written => ({
  text: change(text),
  plain,
  raised: raised && change(raised),
  note: note && change(note),
})

/** Makes an attribute of a value, and returns a reference to it. */
function define(node: HostNode, value: string): string {
  const document = node.getDocument()
  const count = Number(attributeOf(document, 'bibtex-values') ?? 0) + 1
  setAttribute(document, 'bibtex-values', `${count}`)
  defineAttribute(node, `bibtex-value-${count}`, value)
  return `{bibtex-value-${count}}`
}

/** The catalogue has its own copy of the text in `[[id,text]]`, which it took before we came. */
function rewriteAnchors({ slot, filled, citations }: FoundText, plain: ReadonlyMap<FoundCitation, string>): void {
  for (const anchor of new Set(citations.map((citation) => citation.anchor))) {
    if (!anchor?.id || anchor.end < 0) continue
    const inside = citations.filter((citation) => citation.anchor === anchor)
    const edits = inside.map((citation) => ({ ...citation.macro, text: plain.get(citation) ?? '' }))
    const source = (start: number, end: number): string => filled.source(start, end, unchanged, true)
    setAnchorText(slot.node.getDocument(), anchor.id, withEdits(edits, anchor.start, anchor.end, source))
  }
}

function rewritten(found: FoundText, replace: Replace, options: PlacingOptions): string {
  const { slot, filled } = found
  const source = (start: number, end: number): string => filled.source(start, end, (value) => define(slot.node, value))
  const isAsciiDoc = slot.part === 'text' || slot.part === 'title'
  // Asciidoctor escapes these two itself.
  const isEscapedLater = slot.part === 'reftext' || slot.part === 'alt'
  const inAnchors = new Map<FoundCitation, string>()

  const write = (citation: FoundCitation): Written => {
    const replacement = replace(citation)
    const pretext = citation.macro.pretext && source(...pretextRange(filled.text, citation.macro))
    const asIs = (markup: string): string => filledIn(markup, pretext, unchanged, unchanged)
    if (citation.anchor)
      inAnchors.set(
        citation,
        filledIn(
          replacement.text,
          pretext,
          (markup) => inertText(unescaped(markup.replaceAll('&quot;', '"'))),
          unchanged,
        ),
      )
    if (citation.mailField)
      return { text: filledIn(replacement.text, unescaped(citation.macro.pretext), unchanged, mailText.text) }
    if (replacement.isInert || isEscapedLater) return eachPart(replacement, asIs)
    if (!isAsciiDoc) return eachPart(replacement, (markup) => filledIn(markup, pretext, unchanged, escapeText))
    const ofWords = (words: string): string => {
      if (citation.inAttribute) return words.split('"').map(wordsAsText).join(passthrough('&quot;'))
      return hasMarkup(words) && slot.expandsQuotes ? wordsAsAsciiDoc(words, citation.inLink) : wordsAsText(words)
    }
    return eachPart(replacement, (markup) => filledIn(markup, pretext, passthrough, ofWords))
  }

  const text = withEdits(
    editsFor(found, write, { notesAfterPunctuation: options.notesAfterPunctuation, isConverted: !isAsciiDoc }),
    0,
    filled.text.length,
    source,
  )
  if (inAnchors.size) rewriteAnchors(found, inAnchors)
  return text
}

export function rewriteText(found: FoundText, replace: Replace, options: PlacingOptions = {}): void {
  const { node, part } = found.slot
  const text = rewritten(found, replace, options)
  if (part === 'title') setRawTitle(node, text || '{empty}')
  else if (part === 'caption') setCaption(node, text)
  else if (part === 'reftext') setReftext(node, text)
  else if (part !== 'text') setAttribute(node, part, text)
  else {
    setRawText(node, text)
    // A paragraph of nothing but `nocite` macros.
    const isBlank = contextOf(node) === 'paragraph' && !text.trim() && !node.hasTitle() && !idOf(node)
    if (isBlank) blankOut(node)
  }
}
