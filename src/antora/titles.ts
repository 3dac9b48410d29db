// Antora reads every page's title before it converts any, and without extensions.

import type { HostDocument } from '../asciidoctor/host'
import { unescaped } from '../asciidoctor/read/filled-text'
import { findMacros, mayHoldMacro } from '../core/syntax/macros'
import type { AntoraFile } from './types'

const TITLES = ['doctitle', 'xreftext', 'navtitle'] as const

export function hasMacroInTitle({ asciidoc }: AntoraFile): boolean {
  return TITLES.some((name) => mayHoldMacro(asciidoc?.[name] ?? ''))
}

function withoutMacros(title: string): string {
  const live = findMacros(title).filter(({ escaped }) => !escaped)
  return live.reduceRight((text, { start, end }) => text.slice(0, start).trimEnd() + text.slice(end), title)
}

/** A page's title with no markup in it. */
export function titleText({ asciidoc, path }: AntoraFile): string {
  const text = withoutMacros(asciidoc?.doctitle ?? path).replace(/<[^<>]*>/g, '')
  return unescaped(text.replace(/&#(\d{1,6});/g, (_, code: string) => String.fromCodePoint(Number(code))))
}

/** Gives the page's title its finished citations. A `navtitle` or `reftext`, which is a short name, loses them. */
export function refreshTitles(page: AntoraFile, document: HostDocument): void {
  const { asciidoc } = page
  if (!asciidoc || !hasMacroInTitle(page)) return
  const { doctitle } = asciidoc
  const finished = mayHoldMacro(doctitle ?? '') ? String(document.getDocumentTitle()) : doctitle
  for (const name of TITLES)
    asciidoc[name] = asciidoc[name] === doctitle ? finished : withoutMacros(asciidoc[name] ?? '')
  asciidoc.attributes.doctitle = finished
}
