// Chooses how rich text is spelled, by the backend and by the place in the document.
import { asciidoc } from '../../core/output/asciidoc'
import { inertText } from '../../core/output/passthrough'
import { converterText, manpage, plain } from '../../core/output/text'
import type { Dialect } from '../../core/output/write'
import { attributeText, docbook, html, roleInAttribution } from '../../core/output/xml'
import { attributeOf, type HostDocument } from '../host'
import type { FoundCitation } from '../read/scan'
import type { Slot } from '../read/walk'

/** For text in which Asciidoctor will replace special characters, but knows no passthrough. */
const alternativeText: Dialect = { ...plain, text: inertText, link: (_, inner) => inner }
/** A reference text is formatted too. */
const referenceText: Dialect = { ...alternativeText, format: asciidoc.format }

const SIGNS: Record<string, string> = {
  '&': '{amp}',
  '<': '{lt}',
  '>': '{gt}',
  '*': '{asterisk}',
  '`': '{backtick}',
  '^': '{caret}',
  '~': '{tilde}',
  '+': '{plus}',
  "'": '’',
}

/** AsciiDoc for a mail's subject or body, in quotes. Asciidoctor would encode a passthrough or an entity as it finds it. */
export const mailText: Dialect = {
  ...attributeText,
  text: (text) =>
    text
      .replace(/["\]]|\{(?=[\w-]+\})|\.{3}|\((?:C|R|TM)\)|(?<![^\s(])(?:https?|ftp|irc|file):\/\//g, '\\$&')
      .replace(/[&<>*`^~+']/g, (sign) => SIGNS[sign] as string),
}

function backendDialect(document: HostDocument): Dialect {
  const base = attributeOf(document, 'basebackend')
  if (base === 'html') return html
  if (base === 'docbook') return docbook
  return attributeOf(document, 'backend') === 'manpage' ? manpage : converterText
}

/** `dialect`, but with addresses printed as the document's `hide-uri-scheme` asks. */
export function forDocument(dialect: Dialect, document: HostDocument): Dialect {
  if (attributeOf(document, 'hide-uri-scheme') === undefined) return dialect
  return {
    ...dialect,
    link: (address, inner, showsAddress) =>
      dialect.link(address, showsAddress ? dialect.text(address.replace(/^[a-z]+:\/{0,2}/i, '')) : inner, false),
  }
}

export const dialectOf = (document: HostDocument): Dialect => forDocument(backendDialect(document), document)

/** `backend` is the dialect of ordinary text. */
export function dialectFor({ inAttribute, mailField }: FoundCitation, { part }: Slot, backend: Dialect): Dialect {
  if (mailField) return mailText
  if (part === 'reftext') return referenceText
  if (part === 'alt') return alternativeText
  if (inAttribute) return attributeText
  return part === 'attribution' && backend.role === docbook.role ? { ...backend, role: roleInAttribution } : backend
}
