// A reference list as plain AsciiDoc. Ruby's asciidoctor-pdf reads no CSS, and so gets a form of its own.
import type { ListOptions, RenderedEntry, RenderedList } from '../../core/model/list'
import type { Options } from '../../core/model/options'
import { plainText } from '../../core/model/rich-text'
import { asciidoc, withPiecesApart } from '../../core/output/asciidoc'
import { asciidocFold, openFold } from '../../core/output/folds'
import { write } from '../../core/output/write'
import type { HostDocument } from '../host'
import { backlinksMarkup } from '../links/links'
import { forDocument } from '../write/dialects'
import { entryMarkup, layoutRoles } from '../write/write-list'
import { styleWithId } from './attribute-lists'
import type { PageLinks } from './page-rendering'
import { fittedToPdf, withSmallType } from './pdf-text'

export interface ListDestination {
  document: HostDocument
  /** Of the groups' headings, as it is typed: 1 for `==`. */
  headingLevel: number
  options: Pick<ListOptions, 'id' | 'role' | 'title'>
  /** Whether the reader is Ruby's asciidoctor-pdf, if that is known. */
  forPdf?: boolean
  isInTable?: boolean
  spacing?: Options['spacing']
  /** The author's lines with the list's title and attributes. */
  above?: string[]
}

type EntryLinks = Pick<PageLinks, 'idOf' | 'headingIdOf' | 'fromEntry'>

/** One group of a list, which is one block. */
interface Group {
  list: RenderedList
  entries: readonly RenderedEntry[]
  members: readonly number[]
  links: EntryLinks
  destination: ListDestination
  id?: string
}

/** Takes the first line of an item back by the default theme's indent of a list, 18 pt at 10.5 pt. */
const OUTDENT = 'pass:[<span style="width:-1.7em">&#8203;</span>]'
/** In the default theme, in ems. The text is that of an A5 page, so that a label fits on any larger one. */
const [TEXT_WIDTH, CELL_PADDING] = [30, 0.6]

function attributeLine(
  { id, destination }: Group,
  style: string,
  roles: readonly string[],
  named: string[] = [],
): string {
  const role = [destination.options.role, ...roles].filter(Boolean).join(' ')
  return `[${[styleWithId(style, id), `role="${role}"`, ...named].join(',')}]`
}

function plainList(group: Group): string[] {
  const { list, entries, members, links, destination } = group
  const dialect = forDocument(asciidoc, destination.document)
  const withBacklinks = {
    idOf: links.idOf,
    backlinks: (entry: number) => backlinksMarkup(links.fromEntry(entry), dialect),
  }
  return [
    // With the style `bibliography`, an anchor has to print a label in brackets to be known.
    attributeLine(group, 'unstyled', ['bibliography', ...layoutRoles(list, entries, destination.spacing)]),
    ...members.flatMap((entry) => [
      `* ${withPiecesApart(entryMarkup(entries[entry] as RenderedEntry, entry, withBacklinks, dialect))}`,
      ...(entries[entry]?.folds ?? []).flatMap((fold) => asciidocFold(fold, dialect)),
    ]),
  ]
}

/** The share of the page's width, in per cent, that the widest label of the list needs. */
function labelShare({ list, entries }: Group): number {
  const emsOf = (character: string): number => {
    if (/[^\p{L}\p{N}]/u.test(character)) return 0.37
    return /[\d\p{Ll}]/u.test(character) ? 0.6 : 0.8
  }
  const widths = list.groups
    .flatMap((group) => group.entries)
    .map((entry) => [...plainText(entries[entry]?.label ?? [])].reduce((sum, one) => sum + emsOf(one), CELL_PADDING))
  return Math.min(30, Math.ceil((100 * widths.reduce((a, b) => Math.max(a, b))) / TEXT_WIDTH))
}

/** It has no links back to the citations, whose arrow the fonts lack. */
function pdfList(group: Group): string[] {
  const { list, entries, members, links, destination } = group
  const dialect = forDocument(withSmallType(asciidoc), destination.document)
  const items = members.map((entry) => {
    const { label = [], text, reftext, folds = [] } = entries[entry] as RenderedEntry
    const below = folds.flatMap((fold) => openFold({ ...fold, text: fittedToPdf(fold.text) }, dialect))
    const lines = [write(fittedToPdf(text), dialect), ...below.map((line) => dialect.role('small', line))]
    return {
      anchor: dialect.anchor(links.idOf(entry), reftext),
      label: write(fittedToPdf(label), dialect),
      text: lines.map(withPiecesApart).join(' +\n'),
    }
  })
  if (list.layout === 'labelled' && !destination.isInTable) {
    const share = labelShare(group)
    const named = [`cols="${share},${100 - share}"`, 'frame=none', 'grid=none', 'stripes=none', 'caption=']
    const rows = items.map(({ anchor, label, text }) => `|${label} |${anchor}${text}`)
    return [attributeLine(group, '%noheader', ['bibliography'], named), '|===', ...rows, '|===']
  }
  const hangs = list.layout !== 'plain'
  return [
    // A checklist is the one kind of list that is indented and has no marker.
    attributeLine(group, hangs ? '%checklist' : 'unstyled', ['bibliography', 'text-left']),
    ...items.map(({ anchor, label, text }) => `* ${anchor}${hangs ? OUTDENT : ''}${label && `${label} `}${text}`),
  ]
}

function groupSource(group: Group): string[] {
  const { forPdf } = group.destination
  if (forPdf !== undefined) return forPdf ? pdfList(group) : plainList(group)
  const only = (directive: string, lines: string[]): string[] => [`${directive}::backend-pdf[]`, ...lines, 'endif::[]']
  return [...only('ifndef', plainList(group)), ...only('ifdef', pdfList(group))]
}

/** A list as lines of plain AsciiDoc. A list without entries has none. */
export function listSource(
  list: RenderedList,
  entries: readonly RenderedEntry[],
  links: EntryLinks,
  destination: ListDestination,
): string[] {
  const { id, title } = destination.options
  const marks = '='.repeat(Math.max(1, destination.headingLevel + 1))
  const headingLines = (heading: string, first: number): string[] => [
    `[${styleWithId('discrete', links.headingIdOf(first))},role=bibtex-group]`,
    `${marks} ${asciidoc.text(heading)}`,
    '',
  ]
  const blocks = list.groups
    .filter((group) => group.entries.length)
    .flatMap(({ heading, entries: members }, index) => [
      ...(heading === undefined ? [] : headingLines(heading, members[0] as number)),
      ...(index === 0 ? [...(destination.above ?? []), ...(title ? [`.${title}`] : [])] : []),
      ...groupSource({ list, entries, members, links, destination, id: index === 0 ? id : undefined }),
      '',
    ])
  // The comment keeps a list that follows from joining this one.
  return blocks.length ? [...blocks, '//', ''] : []
}
