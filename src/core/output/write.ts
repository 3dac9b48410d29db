import { contains, type Formatting, type Language, type Rich, type RichNode } from '../model/rich-text'

/** A pointer from one place in the output to another. */
export interface CrossLink {
  /** The id that it leads to. Without one there is nothing to follow. */
  target?: string
  /** The address of the target's page, when that is another. */
  page?: string
  /** Its own id, for links that lead back. */
  id?: string
  tooltip?: string
  /** For a link back to a citation: says where it leads, which its arrow or number does not. */
  backlinkName?: string
  /** Its page has the script of `bibtex-previews`. */
  isPreviewed?: boolean
}

/** How one output format spells things. `text` escapes. The others get an `inner` that is escaped already. */
export interface Dialect {
  text(text: string): string
  format(kind: Formatting, inner: string): string
  link(address: string, inner: string, showsAddress: boolean): string
  reference(reference: CrossLink, inner: string): string
  anchor(id: string, reftext: string): string
  role(name: string, inner: string): string
  /** For formats with previews: stands for a work in the middle of a range. */
  unprinted?(reference: CrossLink): string
  /** For formats that reference managers read. */
  coins?(contextObject: string): string
  /** For formats that can mark a language or a direction. */
  language?(language: Language, inner: string): string
}

export interface WriteOptions {
  /** True inside a link, where no other may go. */
  inLink?: boolean
  /** Called for each link to an entry, in order. */
  referenceTo?: (entry: number) => CrossLink | undefined
  /** The author's words before a citation, in the output format and so not to be escaped. */
  pretext?: string
  /** Writes the author's own AsciiDoc. Without it, that is printed as typed. */
  words?: (source: string) => string
}

/** The members of a dialect whose format has no anchors, cross references or roles. */
export const WITHOUT_STRUCTURE: Pick<Dialect, 'reference' | 'anchor' | 'role'> = {
  reference: (_, inner) => inner,
  anchor: () => '',
  role: (_, inner) => inner,
}

const holdsLink = (node: RichNode): boolean => contains([node], 'link')

/** A work's link ends where a link of its own, such as its DOI, begins. */
function writeCite(entry: number, children: Rich, dialect: Dialect, options: WriteOptions): string {
  if (!children.length) {
    // A work in the middle of a range has no text, but a backlink needs a place to lead to.
    const link = options.inLink ? undefined : options.referenceTo?.(entry)
    return (link?.id ? dialect.anchor(link.id, '') : '') + ((link?.isPreviewed && dialect.unprinted?.(link)) || '')
  }
  const end = children.some(holdsLink) ? children.findIndex(holdsLink) : children.length
  const reference = end && !options.inLink ? options.referenceTo?.(entry) : undefined
  if (!reference) return write(children, dialect, options)
  const linked = write(children.slice(0, end), dialect, options)
  return dialect.reference(reference, linked) + write(children.slice(end), dialect, options)
}

export function write(rich: Rich, dialect: Dialect, options: WriteOptions = {}): string {
  let result = ''
  let text = ''
  for (const node of rich) {
    // Neighbouring strings are escaped as one, since what needs escaping can span them.
    if (typeof node === 'string') {
      text += node
      continue
    }
    if (text) result += dialect.text(text)
    text = ''
    if (node.kind === 'pretext') result += options.pretext ?? ''
    else if (node.kind === 'words') result += (options.words ?? dialect.text)(node.children.join(''))
    else if (node.kind === 'cite') result += writeCite(node.entry, node.children, dialect, options)
    else if (node.kind === 'part') result += write(node.children, dialect, options)
    else if (node.kind === 'language') {
      const inner = write(node.children, dialect, options)
      result += dialect.language?.(node, inner) ?? inner
    } else if (node.kind === 'link') {
      const inner = write(node.children, dialect, { ...options, inLink: true })
      result += options.inLink ? inner : dialect.link(node.address, inner, node.children.join('') === node.address)
    } else result += dialect.format(node.kind, write(node.children, dialect, options))
  }
  return text ? result + dialect.text(text) : result
}
