import type { ListOptions, RenderedEntry, RenderedList } from '../../core/model/list'
import { asciidoc } from '../../core/output/asciidoc'
import type { HostDocument } from '../host'
import type { Links } from '../links/links'
import { forDocument } from '../write/write-citations'
import { entryMarkup } from '../write/write-list'
import type { PageLinks } from './page-rendering'

export interface ListPlace {
  document: HostDocument
  /** Of the groups' headings, as it is typed: 1 for `==`. */
  headingLevel: number
  options: Pick<ListOptions, 'id' | 'role' | 'title'>
}

/** A list as lines of plain AsciiDoc. */
export function listSource(
  { groups }: RenderedList,
  entries: readonly RenderedEntry[],
  links: Pick<PageLinks, 'idOf' | 'fromEntry'>,
  { document, headingLevel, options }: ListPlace,
): string[] {
  const dialect = forDocument(asciidoc, document)
  const marks = '='.repeat(Math.max(1, headingLevel + 1))
  const blocks = groups
    .filter((group) => group.entries.length)
    .flatMap((group) => [
      ...(group.heading === undefined ? [] : ['[discrete]', `${marks} ${asciidoc.text(group.heading)}`, '']),
      // With the style `bibliography`, an anchor has to print a label in brackets to be known.
      '[unstyled.bibliography]',
      ...group.entries.map(
        (entry) => `* ${entryMarkup(entries[entry] as RenderedEntry, entry, links as Links, dialect)}`,
      ),
      '',
    ])
  const above = [
    ...(options.id ? [`[#${options.id}]`] : []),
    ...(options.role ? [`[role="${options.role}"]`] : []),
    ...(options.title ? [`.${options.title}`] : []),
  ]
  // The comment keeps a list that follows from joining this one.
  return blocks.length ? [...above, ...blocks, '//', ''] : []
}
