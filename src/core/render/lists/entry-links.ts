import { IDENTIFIERS, identifierAddress } from '../../library/identifiers'
import type { Entry } from '../../model/entry'
import type { LocalLinks } from '../../model/environment'
import { partOf } from '../../model/parts'
import { joined, type Rich } from '../../model/rich-text'
import { encodeAddress, safeAddress } from '../../text/addresses'
import type { NamedField } from './named-fields'

/** These show paths of the author's machine. */
export const LOCAL_LINKS = ['path', 'edit']
const MATERIALS = ['pdf', 'html', 'code', 'data', 'slides', 'poster', 'video', 'blog', 'website']
/** These are no slips, even where no entry has them. */
export const USUAL_LINKS = ['url', 'homepage', ...MATERIALS, ...IDENTIFIERS, ...LOCAL_LINKS]

export interface LinkContext {
  /** Where the entry's library lies, if the output may show it. */
  libraryPath?: string
  editor: string
  localLinks?: LocalLinks
}

function editorAddress(editor: string, pathname: string, line: number): string {
  return encodeAddress(editor.replace(/\$file|\$line/g, (name) => (name === '$file' ? pathname : `${line}`)))
}

/** A file or folder that is published with the page, such as papers/tides.pdf or ../blog/tides/. */
const RELATIVE_PATH = /^(?![/\\~])[^:\s][^:]*(?:\.(?=\d*[a-z])\w{2,5}|\/)(?:#[\w=-]+)?$/i

/** An address that is safe to follow, or a relative path. */
export const addressOrPath = (text: string): string | undefined =>
  safeAddress(text) ?? (RELATIVE_PATH.test(text) ? encodeAddress(text) : undefined)

export function addressOf(entry: Entry, name: string, context: LinkContext): string | undefined {
  const { libraryPath, editor, localLinks } = context
  if (name === 'edit')
    return libraryPath && localLinks && editorAddress(editor, localLinks.urlPath(libraryPath), entry.line)
  if (IDENTIFIERS.includes(name)) return identifierAddress(entry, name)
  const text = entry.text(name)
  if (!text) return undefined
  if (name === 'path') {
    const folder = libraryPath && localLinks?.folder(text, libraryPath)
    return folder && encodeAddress(folder)
  }
  if (name === 'url' || name === 'homepage') return safeAddress(text)
  // Read as prose, the path `talks/a--b.pdf` would get a dash.
  const typed = entry.fields.get(name) ?? ''
  return addressOrPath(/^[^\\{}]+$/.test(typed) && !safeAddress(text) ? typed : text)
}

/** ` [pdf] [homepage]`, for those of the named fields that the entry has. */
export function linksOf(entry: Entry, wanted: readonly NamedField[], context: LinkContext): Rich {
  const links = wanted.flatMap(({ field, label = field }): Rich[] => {
    const address = addressOf(entry, field, context)
    return address ? [['[', ...partOf(field, [{ kind: 'link', address, children: [label] }], 'field'), ']']] : []
  })
  return links.length ? [' ', { kind: 'links', children: joined(links, ' ') }] : []
}
