import type { Formatting } from '../model/rich-text'
import { type CrossLink, type Dialect, WITHOUT_STRUCTURE } from './write'

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

export function escapeText(text: string): string {
  return text.replace(/[&<>]/g, (character) => ENTITIES[character] as string)
}

function escapeAttribute(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character] as string)
}

function attribute(name: string, value: string | undefined): string {
  return value ? ` ${name}="${escapeAttribute(value)}"` : ''
}

function tagged(opening: string, inner: string): string {
  return `<${opening}>${inner}</${opening.split(' ', 1)[0]}>`
}

// Small caps carry their own style, so that they hold without our stylesheet.
const HTML_TAGS: Record<Formatting, string> = {
  emphasis: 'em',
  strong: 'strong',
  highlight: 'strong',
  superscript: 'sup',
  subscript: 'sub',
  code: 'code',
  underline: 'u',
  smallcaps: 'span class="smallcaps" style="font-variant:small-caps"',
  line: 'span class="bibtex-line"',
  links: 'span class="bibtex-links"',
}

/** The attribute by which the script of `bibtex-previews` knows which entry an element is for. */
export const previewAddress = ({ target, page = '' }: CrossLink): string =>
  attribute('data-bibtex-href', `${page}#${target}`)

export const html: Dialect = {
  text: escapeText,
  format: (kind, inner) => tagged(HTML_TAGS[kind], inner),
  link: (address, inner) => `<a${attribute('href', address)}>${inner}</a>`,
  reference({ target, page = '', id, tooltip, backlinkName }, inner) {
    const title = attribute('title', tooltip)
    const role = ` role="${backlinkName ? 'doc-backlink' : 'doc-biblioref'}"${attribute('aria-label', backlinkName)}`
    if (target) return `<a${attribute('href', `${page}#${target}`)}${attribute('id', id)}${title}${role}>${inner}</a>`
    return title ? `<span${title}>${inner}</span>` : inner
  },
  anchor: (id) => `<a${attribute('id', id)}></a>`,
  role: (name, inner) => `<span class="${name}">${inner}</span>`,
  unprinted: (link) => `<span${previewAddress(link)}></span>`,
  coins: (contextObject) => `<span class="Z3988"${attribute('title', contextObject)}></span>`,
  // In HTML, an element with `dir` is isolated from its neighbours.
  language: ({ tag, direction }, inner) => tagged(`span${attribute('lang', tag)}${attribute('dir', direction)}`, inner),
}

const DOCBOOK_TAGS: Record<Formatting, string> = {
  emphasis: 'emphasis',
  strong: 'emphasis role="strong"',
  highlight: 'emphasis role="strong"',
  superscript: 'superscript',
  subscript: 'subscript',
  code: 'literal',
  underline: 'emphasis role="underline"',
  smallcaps: 'phrase role="smallcaps"',
  line: 'phrase role="bibtex-line"',
  links: 'phrase role="bibtex-links"',
}

const HOLDS_ONLY_PHRASES: readonly Formatting[] = ['superscript', 'subscript', 'code']

/** The schema allows no other formatting inside these. Text is escaped, so each tag in `inner` is ours. */
function asPhrases(inner: string): string {
  return inner
    .replace(/<(emphasis|literal)(?: role="(\w+)")?>/g, (_, name, role) => `<phrase role="${role ?? name}">`)
    .replace(/<\/(?:emphasis|literal)>/g, '</phrase>')
}

export const docbook: Dialect = {
  text: escapeText,
  format: (kind, inner) => tagged(DOCBOOK_TAGS[kind], HOLDS_ONLY_PHRASES.includes(kind) ? asPhrases(inner) : inner),
  link: (address, inner) => `<link${attribute('xl:href', address)}>${inner}</link>`,
  reference: ({ target, id }, inner) =>
    target ? `<link${attribute('linkend', target)}${attribute('xml:id', id)}>${inner}</link>` : inner,
  anchor: (id, reftext) => `<anchor${attribute('xml:id', id)}${attribute('xreflabel', reftext)}/>`,
  role: (name, inner) => `<phrase role="${name}">${inner}</phrase>`,
  language: ({ tag, direction }, inner) =>
    tagged(`phrase${attribute('xml:lang', tag)}${attribute('dir', direction)}`, inner),
}

/** In a quote's attribution, the schema allows formatting only inside a link. */
export const roleInAttribution: Dialect['role'] = (name, inner) =>
  docbook.role(
    name,
    inner
      .split(/(<link .*?<\/link>)/s)
      .map((piece, at) => (at % 2 ? piece : asPhrases(piece)))
      .join(''),
  )

/** For the value of an attribute, such as an image's alternative text. */
export const attributeText: Dialect = {
  ...WITHOUT_STRUCTURE,
  text: escapeAttribute,
  format: (_, inner) => inner,
  link: (_, inner) => inner,
}
