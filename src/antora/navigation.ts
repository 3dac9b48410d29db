import type { HostDocument } from '../asciidoctor/host'
import { fillAttributes } from '../asciidoctor/read/filled-text'
import { walk } from '../asciidoctor/read/walk'
import type { AntoraFile, FileSource } from './types'

const PAGE_REFERENCE = /xref:([^\s[#]+)[^\s[]*\[|<<([^\s,<>#]+)#/g

/** The pages that a navigation file lists, in order. */
export function pagesListedIn<File>(
  document: HostDocument,
  file: Pick<AntoraFile, 'src'>,
  catalog: { resolvePage(spec: string, from: FileSource): File | undefined | false },
): File[] {
  const pages: File[] = []
  walk(document, {
    slot({ raw, expandsMacros }, attributes) {
      for (const [, macro, shorthand] of expandsMacros
        ? fillAttributes(raw, attributes).matchAll(PAGE_REFERENCE)
        : []) {
        const spec = macro ?? shorthand ?? ''
        const page = catalog.resolvePage(spec.endsWith('.adoc') ? spec : `${spec}.adoc`, file.src)
        if (page) pages.push(page)
      }
    },
  })
  return pages
}

/** The start page if it is not listed, as in a PDF; listed pages by their first mention; then the others by path. */
export function inReadingOrder<File extends { path: string }, Item extends { file: File }>(
  items: readonly Item[],
  listed: readonly File[],
  startPage?: File,
): Item[] {
  const ranked = new Set(startPage && !listed.includes(startPage) ? [startPage, ...listed] : listed)
  const rank = new Map([...ranked].map((page, index) => [page, index]))
  const rankOf = ({ file }: Item): number => rank.get(file) ?? rank.size
  return items.toSorted((a, b) => rankOf(a) - rankOf(b) || (a.file.path < b.file.path ? -1 : 1))
}

const urlOf = ({ pub, out }: AntoraFile): string => pub?.url ?? (out ? `/${out.path}` : '')

/** The way from one file of the site to another, in any URL style. */
export function addressBetween(from: AntoraFile, to: AntoraFile): string {
  const folder = urlOf(from).split('/').slice(0, -1)
  const target = urlOf(to).split('/')
  let shared = 0
  while (shared < folder.length && shared < target.length - 1 && folder[shared] === target[shared]) shared++
  return '../'.repeat(folder.length - shared) + target.slice(shared).join('/') || './'
}
