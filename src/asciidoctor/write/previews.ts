// The script of `bibtex-previews` copies an entry from the page's list. Where that will not do, it needs a template.
import type { RenderedCitation } from '../../core/model/citation'
import { citesIn } from '../../core/model/cites'
import type { RenderedEntry } from '../../core/model/list'
import { type CrossLink, write } from '../../core/output/write'
import { previewAddress } from '../../core/output/xml'
import { attributeOf, childrenOf, type HostDocument, type HostProcessor, withoutSubs } from '../host'
import type { Links } from '../links/links'
import type { Page } from '../read/page'
import type { FoundCitation } from '../read/scan'
import { dialectOf } from './dialects'

/** For the entries of a citation that stand on another page, or that do not read well apart from their list. */
export function previewTemplates(
  { text, note = [] }: RenderedCitation,
  entries: readonly RenderedEntry[],
  linkTo: (entry: number) => CrossLink | undefined,
  document: HostDocument,
): string[] {
  const dialect = dialectOf(document)
  return citesIn([...text, ...note]).flatMap(({ entry }) => {
    const [link, { label, text: listed, alone }] = [linkTo(entry), entries[entry] as RenderedEntry]
    if (!link?.target || !(link.page || alone)) return []
    const markup = write([...(label ? [...label, ' '] : []), ...(alone ?? listed)], dialect)
    return `<template${previewAddress(link)}>${markup}</template>`
  })
}

export function appendMarkup(processor: HostProcessor, document: HostDocument, markup: string): void {
  if (markup) childrenOf(document).push(withoutSubs(processor.createBlock(document, 'pass', markup, {})))
}

/** They end the document's text, so that embedded output has them too. */
export function writePreviewTemplates(
  page: Page,
  printed: (citation: FoundCitation) => RenderedCitation,
  entries: readonly RenderedEntry[],
  links: Links,
): void {
  const { document, citations } = page.scan
  if (!page.settings.previews || attributeOf(document, 'basebackend') !== 'html') return
  const linkTo = (entry: number): CrossLink => links.toEntry(page, entry)
  const templates = citations.flatMap((found) => previewTemplates(printed(found), entries, linkTo, document))
  appendMarkup(page.context.processor, document, [...new Set(templates)].join('\n'))
}
