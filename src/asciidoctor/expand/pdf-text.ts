// Text for Ruby's asciidoctor-pdf, which has no small capitals, and whose fonts lack some characters that styles print.

import { seal } from '../../core/model/markers'
import { contains, type Rich, type RichNode } from '../../core/model/rich-text'
import { asciidoc } from '../../core/output/asciidoc'
import { type Dialect, write } from '../../core/output/write'
import type { AddedAttributes } from './added-attributes'

/** The raised letters of ordinals such as 2ᵉ, a hyphen, an apostrophe and two long dashes. */
const MISSING = /([ʰ-ʸˡ-ˣᴬ-ᵡᶜ-ᶿ]+|[‐ʼ⸺⸻])/
const LOOK_ALIKES: Record<string, string> = { '‐': '-', ʼ: '’', '⸺': '——', '⸻': '———' }

const atOddPlaces = (text: string, pattern: RegExp, change: (piece: string) => RichNode): Rich =>
  text.split(pattern).map((piece, index) => (index % 2 ? change(piece) : piece))

const lookAlike = (piece: string): RichNode =>
  LOOK_ALIKES[piece] ?? { kind: 'superscript', children: [piece.normalize('NFKD')] }

const smallCapitals = (text: string): Rich =>
  atOddPlaces(text, /((?:\p{Ll}\p{M}*)+)/u, (run) => ({ kind: 'smallcaps', children: [run.toUpperCase()] }))

/** An address and the author's AsciiDoc have to stay as they are. */
const staysAsItIs = ({ kind }: Exclude<RichNode, string>): boolean => kind === 'words' || kind === 'link'

/** In the result, `smallcaps` is only around what was in lower case, which has become capitals. */
export function fittedToPdf(rich: Rich, inSmallCapitals = false): Rich {
  return rich.flatMap((node): Rich => {
    if (typeof node !== 'string') {
      if (node.kind === 'smallcaps') return fittedToPdf(node.children, true)
      return [staysAsItIs(node) ? node : { ...node, children: fittedToPdf(node.children, inSmallCapitals) }]
    }
    return atOddPlaces(node, MISSING, lookAlike).flatMap((piece) =>
      inSmallCapitals && typeof piece === 'string' ? smallCapitals(piece) : piece,
    )
  })
}

/** Writes the result of `fittedToPdf`. */
export function withSmallType(dialect: Dialect): Dialect {
  return {
    ...dialect,
    format: (kind, inner) => (kind === 'smallcaps' ? dialect.role('small', inner) : dialect.format(kind, inner)),
  }
}

/** For a reader that is not known yet: what has to differ in a PDF becomes a sealed reference to an attribute. */
export function fittedToAll(rich: Rich, attributes: AddedAttributes): Rich {
  const byBackend = (node: RichNode): string => {
    const inPdf = write(fittedToPdf([node]), withSmallType(asciidoc))
    return seal(attributes.referenceTo(`pass:n[${write([node], asciidoc)}]`, `pass:n[${inPdf}]`))
  }
  return rich.flatMap((node): Rich => {
    if (typeof node === 'string') return atOddPlaces(node, MISSING, byBackend)
    if (staysAsItIs(node)) return [node]
    const isOnlyText = !(['cite', 'link', 'words', 'pretext'] as const).some((kind) => contains(node.children, kind))
    if (node.kind === 'smallcaps' && isOnlyText) return [byBackend(node)]
    return [{ ...node, children: fittedToAll(node.children, attributes) }]
  })
}
