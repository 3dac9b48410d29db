// What the preview of a link shows: copies of entries, or of a note.
const CITATION = '.citation a[role=doc-biblioref]'
const MARK = 'a[href*="#_footnotedef_"], a[role=doc-noteref]'
const NOTE_BACKLINK = 'a[href*="#_footnoteref_"], [role=doc-backlink]'
/** Stands for a work in the middle of a range such as 1–3, or holds an entry. */
const ADDRESS = 'data-bibtex-href'

export const PREVIEWED = `${CITATION}, ${MARK}`
export const isMark = (link: Element): boolean => link.matches(MARK)

const addressOf = (node: Element): URL =>
  new URL(node.getAttribute(ADDRESS) ?? node.getAttribute('href') ?? '', document.baseURI)

function targetOf({ pathname, hash }: URL): Element | null {
  return pathname === location.pathname ? document.getElementById(decodeURIComponent(hash.slice(1))) : null
}

/** `base` is the page that the source's relative links start from. */
function copyOf(source: Element | DocumentFragment, base: URL): HTMLElement {
  const copy = document.createElement('div')
  copy.append(...[...source.childNodes].map((node) => document.importNode(node, true)))
  for (const node of copy.querySelectorAll(`${NOTE_BACKLINK}, .bibtex-backlinks, .Z3988, a:not([href])`)) node.remove()
  for (const node of copy.querySelectorAll('[id]')) node.removeAttribute('id')
  for (const link of copy.querySelectorAll('a')) link.href = new URL(link.getAttribute('href') ?? '', base).href
  return copy
}

/** The page has a template for an entry that stands elsewhere, or whose names are a dash in the list. */
function entryAt(address: URL): HTMLElement | [] {
  const templates = [...document.querySelectorAll<HTMLTemplateElement>(`template[${ADDRESS}]`)]
  const template = templates.find((one) => addressOf(one).href === address.href)
  const anchor = targetOf(address)
  // In a presentation, a citation leads to a whole slide.
  const source = template?.content ?? (anchor?.matches('.bibtex a') && anchor.parentElement)
  return source ? copyOf(source, address) : []
}

function noteAt(address: URL): HTMLElement[] {
  const note = targetOf(address)
  if (!note) return []
  const copy = copyOf(note, address)
  copy.normalize()
  // The stop after the note's number.
  if (copy.firstChild instanceof Text) copy.firstChild.data = copy.firstChild.data.replace(/^\s*\. /, '')
  return [copy]
}

/** The link, or all the works of the range that it starts or ends. */
function rangeOf(link: Element): Element[] {
  const works = [...(link.closest('.citation')?.querySelectorAll(`a[role=doc-biblioref], [${ADDRESS}]`) ?? [])]
  const isInside = (at: number): boolean => works[at]?.hasAttribute(ADDRESS) === true
  let first = works.indexOf(link)
  let last = first
  while (first > 0 && (isInside(first) || isInside(first - 1))) first--
  while (isInside(last) || isInside(last + 1)) last++
  return works.slice(first, last + 1)
}

export function contentFor(link: Element): HTMLElement[] {
  return isMark(link) ? noteAt(addressOf(link)) : rangeOf(link).map(addressOf).flatMap(entryAt)
}
