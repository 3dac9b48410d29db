// Backlinks are written last of all: a search index should not hold their arrows, and until the end an extension can
// unpublish a page that cites.
import { backlinksMarkup, Links } from '../asciidoctor/links/links'
import { html } from '../core/output/xml'
import type { Draft } from './draft'
import type { Published } from './published'

// A minifier may have dropped the quotes.
const RESERVED_PLACE = /<span data-bibtex-backlinks="?([^\s">]+)"?><\/span>/g

/** Links that only keep a place for an entry's backlinks. */
export class SiteLinks extends Links {
  override backlinks(entry: number): string {
    const { page, id } = this.anchorOf(entry) ?? {}
    return page?.settings.backlinks && page.settings.links ? `<span data-bibtex-backlinks="${id}"></span>` : ''
  }
}

/** Writes the backlinks of `entries`, which stand on one page, into the places that were kept for them. */
export function withBacklinks(
  contents: string,
  entries: readonly { entry: number; links: Links }[],
  published: Published,
): string {
  const byId = new Map(entries.map((one) => [one.links.idOf(one.entry), one]))
  return contents.replace(RESERVED_PLACE, (_, id: string) => {
    const { entry = 0, links } = byId.get(id) ?? {}
    return backlinksMarkup(links?.fromEntry(entry, (page) => published.has((page as Draft).file)) ?? [], html)
  })
}
