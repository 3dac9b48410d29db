// Antora reads every page's header before it converts any page, and without extensions. So the titles and attributes
// that it hands to the UI, and to links from other pages, still hold macros.

import { PRINTED_BY_SITE } from '../asciidoctor/read/attribute-citations'
import { findMacros, type Macro } from '../core/syntax/macros'
import { joinHtml, parseHtml } from './html/placeholders'
import { textIn } from './html/reading'
import type { AntoraFile, Holder, Metadata } from './types'

const AUTHOR_ATTRIBUTE = /^(?:authors?|authorinitials|firstname|middlename|lastname|email)(?:_\d+)?$/

/**
 * Replaces each macro with what `print` gives, which is told how many came before. One for which it gives nothing goes,
 * with the space before it.
 */
export function withMacrosAs(text: string, print: (macro: Macro, rank: number) => string | undefined): string {
  const macros = findMacros(text)
  const live = macros.filter(({ escaped }) => !escaped)
  const replaced = macros.reduceRight((result, macro) => {
    const [before, after] = [result.slice(0, macro.start), result.slice(macro.end)]
    const printed = macro.escaped ? result.slice(macro.start + 1, macro.end) : print(macro, live.indexOf(macro))
    return printed ? before + printed + after : before.trimEnd() + after
  }, text)
  return replaced === text ? text : replaced.trim()
}

export const withoutMacros = (text: string): string => withMacrosAs(text, () => undefined)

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

/** A text in a page's metadata. It comes from the page's title unless it names an `attribute`. */
export interface Field extends Holder {
  attribute?: string
}

function field<Name extends string>(owner: Partial<Record<Name, unknown>>, name: Name, attribute?: string): Field {
  return {
    attribute,
    read: () => String(owner[name] ?? ''),
    write(text) {
      owner[name] = text
    },
  }
}

/** The page's title, and its names in links. */
export function titlesOf(metadata: Metadata): Field[] {
  const { attributes } = metadata
  const firstSet = (...names: string[]): string | undefined => names.find((name) => attributes[name])
  return [
    field(metadata, 'doctitle'),
    field(attributes, 'doctitle'),
    field(metadata, 'xreftext', firstSet('reftext')),
    field(metadata, 'navtitle', firstSet('navtitle', 'reftext')),
  ]
}

/** The attributes that a UI prints, as far as they could hold a macro. */
export function printedAttributesOf({ attributes }: Metadata): Field[] {
  return Object.keys(attributes).flatMap((name) => {
    const value = attributes[name]
    return typeof value === 'string' && value.includes('[') && PRINTED_BY_SITE.test(name)
      ? field(attributes, name, name)
      : []
  })
}

/** Antora takes a list directly below the title for the author. */
export function dropListAsAuthor({ attributes }: Metadata): void {
  if (!String(attributes.authors ?? '').startsWith('bibliography::')) return
  for (const name in attributes) if (AUTHOR_ATTRIBUTE.test(name)) delete attributes[name]
}
