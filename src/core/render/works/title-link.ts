import type { Entry } from '../../model/entry'
import { isTitle, partsIn } from '../../model/parts'
import { contains, type Rich } from '../../model/rich-text'
import { doiLink, safeAddress } from '../../text/addresses'

const linksTo = (rich: Rich, address: string): boolean =>
  rich.some(
    (node) =>
      typeof node !== 'string' && (node.kind === 'link' ? node.address === address : linksTo(node.children, address)),
  )

/** Links the title to the work's DOI, or else its URL, unless that is printed. A style without titles links the journal. */
export function withTitleLinked(text: Rich, { csl: { DOI, URL } }: Entry): Rich {
  const address = DOI ? doiLink(DOI).address : URL && safeAddress(URL)
  if (!address || linksTo(text, address)) return text
  const parts = partsIn(text)
  const title = (parts.find(isTitle) ?? parts.find(({ source }) => source.startsWith('container-title')))?.node
  if (!title || contains(title.children, 'link')) return text
  const linked = (rich: Rich): Rich =>
    rich.map((node) => {
      if (node === title) return { ...node, children: [{ kind: 'link', address, children: node.children }] }
      // A template may have put the title into a link of its own.
      return typeof node === 'string' || node.kind === 'link' ? node : { ...node, children: linked(node.children) }
    })
  return linked(text)
}
