// Antora reads every page's header before it converts any page, and without extensions. So the titles and attributes
// that it hands to the UI, and to links from other pages, still hold macros.
import type { Scan } from '../asciidoctor/read/scan'
import { findMacros, type Macro, mayHoldMacro } from '../core/syntax/macros'
import { joinHtml, parseHtml } from './html/placeholders'
import { textIn } from './html/reading'
import type { AntoraFile, Holder, Metadata } from './types'

const TITLES = ['doctitle', 'xreftext', 'navtitle'] as const
const PRINTED_ATTRIBUTE = /^(?:description$|keywords$|navtitle$|reftext$|page-)/
const AUTHOR_ATTRIBUTE = /^(?:authors?|authorinitials|firstname|middlename|lastname|email)(?:_\d+)?$/

export function hasMacroInTitle({ asciidoc }: AntoraFile): boolean {
  return TITLES.some((name) => mayHoldMacro(asciidoc?.[name] ?? ''))
}

/** Replaces each macro with what `print` gives. One for which it gives nothing goes, with the space before it. */
function withMacrosAs(text: string, print: (macro: Macro) => string | undefined = () => undefined): string {
  const replaced = findMacros(text).reduceRight((result, macro) => {
    const [before, after] = [result.slice(0, macro.start), result.slice(macro.end)]
    const printed = macro.escaped ? result.slice(macro.start + 1, macro.end) : print(macro)
    return printed ? before + printed + after : before.trimEnd() + after
  }, text)
  return replaced === text ? text : replaced.trim()
}

export const withoutMacros = (text: string): string => withMacrosAs(text)

/** What a link back to the page calls it. A page without a title goes by the name of its file. */
export function titleText({ asciidoc, src, path }: AntoraFile): string {
  const title = asciidoc?.doctitle ?? asciidoc?.attributes.navtitle ?? asciidoc?.attributes.reftext
  if (typeof title !== 'string') {
    const name = (src.relative ?? path).replace(/(?:(?<=.)\/index)?\.adoc$/, '').replace(/.*\//, '')
    return name.replace(/[-_]+/g, ' ').replace(/^./, (letter) => letter.toUpperCase())
  }
  const marked = joinHtml(parseHtml(title), ({ kind, words }) => (kind === 'title' ? words : ''))
  return textIn(withoutMacros(marked)).trim()
}

/** Sets the page's title. A `navtitle` or `reftext` of its own is a short name, and loses its citations. */
export function setTitle(metadata: Metadata, title: string | undefined): void {
  const { doctitle } = metadata
  for (const name of TITLES) {
    const old = metadata[name]
    if (old !== undefined) metadata[name] = old === doctitle ? title : withoutMacros(old)
  }
  if (title !== undefined) metadata.attributes.doctitle = title
}

/** The places that hold a page's title. */
export function titlesOf(metadata: Metadata): Holder[] {
  const holder = (owner: Partial<Record<(typeof TITLES)[number], unknown>>, name: (typeof TITLES)[number]): Holder => ({
    read: () => String(owner[name] ?? ''),
    write(title) {
      owner[name] = title
    },
  })
  return [...TITLES.map((name) => holder(metadata, name)), holder(metadata.attributes, 'doctitle')]
}

/** The scan without its warnings of macros in the attributes that `cleanAttributes` sees to. */
export function withoutAttributeWarnings(scan: Scan): Scan {
  scan.problems = scan.problems.filter(({ attribute = '' }) => !PRINTED_ATTRIBUTE.test(attribute))
  return scan
}

/** Takes the macros out of the attributes that a UI prints. `print` gives the text of those that have one. */
export function cleanAttributes(
  { attributes }: Metadata,
  print: (macro: Macro, attribute: string) => string | undefined,
): void {
  // Antora has taken a list directly below the title for the author.
  const hasListForAuthor = String(attributes.authors ?? '').startsWith('bibliography::')
  for (const name in attributes) {
    const value = attributes[name]
    if (hasListForAuthor && AUTHOR_ATTRIBUTE.test(name)) delete attributes[name]
    else if (typeof value === 'string' && value.includes('[') && PRINTED_ATTRIBUTE.test(name)) {
      const isShortName = name === 'navtitle' || name === 'reftext'
      attributes[name] = withMacrosAs(value, (macro) => (isShortName ? undefined : print(macro, name)))
    }
  }
}
