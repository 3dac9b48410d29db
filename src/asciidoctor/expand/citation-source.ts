// One citation as plain AsciiDoc that means the same wherever it stands. The extension hides its markup in a
// passthrough. So does this, but only where the plain form, which is easier to read, could be misread.
import type { RenderedCitation } from '../../core/model/citation'
import { seal, unseal } from '../../core/model/markers'
import { oncePer } from '../../core/model/memo'
import type { Rich } from '../../core/model/rich-text'
import { asciidoc, asciidocAttribute, shielded, withPiecesApart } from '../../core/output/asciidoc'
import { passthrough } from '../../core/output/passthrough'
import type { CrossLink, Dialect } from '../../core/output/write'
import { pretextRange } from '../../core/syntax/macros'
import { hide } from '../../core/syntax/passthroughs'
import type { Written } from '../../core/syntax/placing'
import { contextOf, type HostNode, subsOf } from '../host'
import { unescaped } from '../read/filled-text'
import type { FoundCitation, FoundText } from '../read/scan'
import { citationMarkup, hasMarkup, wordsAsAsciiDoc } from '../write/citation-markup'
import { forDocument, mailText } from '../write/dialects'
import type { AddedAttributes } from './added-attributes'
import { fittedToAll, fittedToPdf, withSmallType } from './pdf-text'

export interface CitationDestination {
  found: FoundText
  /** False in the value of a block's attribute that gets no substitutions. */
  readsMarkup: boolean
  referenceTo?: (entry: number) => CrossLink | undefined
  /** AsciiDoc for a stretch of the text. */
  source(start: number, end: number): string
  /** Takes the place of the macro's own. */
  pretext?: string
  forPdf?: boolean
  forAssembler?: boolean
  attributes: AddedAttributes
}

const NORMAL_SUBS = 'specialcharacters,quotes,attributes,replacements,macros'
const MARKS = [...'#_*`^~']

const inText: Dialect = {
  ...asciidoc,
  // A stray ++ earlier in the paragraph must find no partner here.
  link: (...link) => asciidoc.link(...link).replace(/^link:\+\+(.*?)\+\+/, 'link:pass:c[$1]'),
  // Assembler ends a link's text at the first bracket that has no backslash.
  reference: (link, inner) => asciidoc.reference(link, link.page ? unseal(inner).replaceAll(']', '\\]') : inner),
  role: (name, inner) => (inner.includes('xref:') ? inner : asciidoc.role(name, inner)),
}
const inAttributeList: Dialect = {
  ...inText,
  text: asciidocAttribute.text,
  // An apostrophe would end a value in single quotes, even from within a passthrough.
  link: (address, inner, showsAddress) =>
    inText.link(address.replaceAll("'", '%27'), inner, showsAddress && !address.includes("'")),
}
const inReftext: Dialect = { ...asciidocAttribute, format: asciidoc.format }

/** For a citation that may stand unshielded in a footnote, whose bracket Asciidoctor 2.0.18 takes for that of a role. */
function withShieldedRoles(dialect: Dialect): Dialect {
  return {
    ...dialect,
    format(kind, inner) {
      const markup = dialect.format(kind, inner)
      return markup.startsWith('[.') ? shielded(unseal(markup)) : markup
    },
  }
}

const finished = (markup: string): string => unseal(withPiecesApart(markup))

/** Any other text is the value of one of a block's attributes. */
export const isAsciiDoc = ({ slot }: FoundText): boolean => slot.part === 'text' || slot.part === 'title'

function hasNormalSubs({ slot: { node, part } }: FoundText): boolean {
  return part === 'title' || (part === 'text' && subsOf(node).join().startsWith(NORMAL_SUBS))
}

const withMacrosHidden = oncePer(({ filled, macros }: FoundText) => hide(filled.text, macros))

/** The text around a citation, with the other macros hidden. */
function surroundingText(found: FoundText, { macro }: FoundCitation): [before: string, after: string] {
  const rest = withMacrosHidden(found)
  return [rest.slice(0, macro.start), rest.slice(macro.end)]
}

const isInQuotation = (node: HostNode): boolean =>
  contextOf(node) === 'quote' || (contextOf(node) !== 'document' && isInQuotation(node.getParent()))

function isSafeUnshielded(markup: string, found: FoundText, citation: FoundCitation): boolean {
  const { inLink, footnote, inIndexTerm, inPassthrough } = citation
  if (inLink || footnote || inIndexTerm || inPassthrough || !hasNormalSubs(found)) return false
  // Asciidoctor reads a quotation in Markdown's form twice, and would call its anchors repeated.
  if (markup.includes('[[') && isInQuotation(found.slot.node)) return false
  const [before, after] = surroundingText(found, citation)
  return (
    /(?:^|\s)[\p{L}\p{N}.,;!?]*$/u.test(before.slice(-100)) &&
    /^[.,:!?]*(?:$|\s)/.test(after) &&
    before.lastIndexOf('[') <= before.lastIndexOf(']') &&
    before.lastIndexOf('<<') <= before.lastIndexOf('>>') &&
    !MARKS.some((mark) => markup.includes(mark) && (before.includes(mark) || after.includes(mark)))
  )
}

/** Assembler reads no link to another page in a passthrough, so a citation that needs one does without such links. */
function mayLinkToPages(found: FoundText, citation: FoundCitation): boolean {
  const [before, after] = surroundingText(found, citation)
  const isRaised = /[\^~]\S*$/.test(before.slice(-100)) && /^\S*[\^~]/.test(after)
  return hasNormalSubs(found) && !citation.inPassthrough && !isRaised
}

function fitted(printed: RenderedCitation, { found, forPdf, attributes }: CitationDestination): RenderedCitation {
  // An attribute list would escape the markup in a value.
  if (forPdf === false || (!forPdf && !isAsciiDoc(found))) return printed
  const change = (rich: Rich): Rich => (forPdf ? fittedToPdf(rich) : fittedToAll(rich, attributes))
  const { text, raisedAt, note } = printed
  return {
    text: change(text),
    raisedAt: raisedAt && change(text.slice(0, raisedAt)).length,
    note: note && change(note),
  }
}

/** For a place such as an image's alternative text, where Asciidoctor reads no links. */
function withoutLinks(citation: FoundCitation, printed: RenderedCitation, destination: CitationDestination): Written {
  const { found, pretext = unescaped(citation.macro.pretext) } = destination
  if (citation.mailField)
    return citationMarkup(citation.macro.name, printed, mailText, { pretext: mailText.text(pretext) })
  const isVerbatim = found.slot.part === 'text' && !hasNormalSubs(found) && !citation.anchor
  const dialect = found.slot.part === 'reftext' ? inReftext : asciidocAttribute
  const written = citationMarkup(citation.macro.name, printed, dialect, { pretext: dialect.text(pretext) })
  const inPlace = (markup: string): string => (isVerbatim ? passthrough(markup) : finished(markup))
  return { text: inPlace(written.text), plain: written.plain, raised: written.raised && inPlace(written.raised) }
}

export function citationSource(
  citation: FoundCitation,
  printed: RenderedCitation,
  destination: CitationDestination,
): Written {
  const { found, referenceTo, forPdf, forAssembler } = destination
  if (citation.inAttribute || !destination.readsMarkup) return withoutLinks(citation, printed, destination)
  const { macro, inLink } = citation
  const { node, expandsQuotes } = found.slot
  const base = isAsciiDoc(found) ? inText : inAttributeList
  const forReader = forDocument(forPdf ? withSmallType(base) : base, node.getDocument())
  const dialect = forAssembler ? withShieldedRoles(forReader) : forReader
  // They are sealed, so that the formatting around them does not escape their spaces.
  const words = (source: string): string => {
    if (!hasMarkup(source)) return dialect.text(source)
    const unformatted = `pass:c,a[${source.replaceAll(']', '\\]').replace(/\\$/, '{backslash}')}]`
    return seal(expandsQuotes ? wordsAsAsciiDoc(source, inLink) : unformatted)
  }
  const pretext =
    destination.pretext ?? (macro.pretext && destination.source(...pretextRange(found.filled.text, macro)))
  const { text, raised, note, plain } = citationMarkup(macro.name, fitted(printed, destination), dialect, {
    inLink,
    referenceTo(entry) {
      const link = referenceTo?.(entry)
      return link?.page && !mayLinkToPages(found, citation) ? undefined : link
    },
    pretext: words(pretext.replace(/\s+/g, ' ')),
    words,
  })
  const inPlace = (written: string, isNote = false): string => {
    const markup = finished(written)
    if (markup === '' || (!isNote && isSafeUnshielded(markup, found, citation))) return markup
    if (!markup.includes('xref:') || !mayLinkToPages(found, citation)) return shielded(markup)
    return isNote ? markup : `pass:[]${markup}pass:[]`
  }
  return { text: inPlace(text), plain, raised: raised && inPlace(raised), note: note && inPlace(note, true) }
}
