import type { Entry } from '../../model/entry'
import type { LocalLinks } from '../../model/environment'
import { partOf } from '../../model/parts'
import type { Rich } from '../../model/rich-text'
import { doiLink, encodeAddress, safeAddress } from '../../text/addresses'

/** These show paths of the author's machine. */
export const LOCAL_LINKS = ['path', 'edit']
export const USUAL_LINKS = ['url', 'doi', 'homepage', 'pdf', ...LOCAL_LINKS]

export interface LinkContext {
  /** Where the entry's library lies, if the output may show it. */
  libraryPath?: string
  editor: string
  localLinks?: LocalLinks
}

function editorAddress(editor: string, pathname: string, line: number): string {
  return encodeAddress(editor.replace(/\$file|\$line/g, (name) => (name === '$file' ? pathname : `${line}`)))
}

function addressOf(entry: Entry, name: string, { libraryPath, editor, localLinks }: LinkContext): string | undefined {
  if (name === 'edit')
    return libraryPath && localLinks && editorAddress(editor, localLinks.urlPath(libraryPath), entry.line)
  if (name === 'doi') return entry.csl.DOI && doiLink(entry.csl.DOI).address
  const value = entry.text(name)
  if (!value) return undefined
  if (name === 'path') {
    const folder = libraryPath && localLinks?.folder(value, libraryPath)
    return folder && encodeAddress(folder)
  }
  // A file that is published with the page, such as papers/tides.pdf.
  const isRelative = /^(?![/\\])[^:\s][^:]*\.\w{2,5}$/.test(value) && name !== 'url' && name !== 'homepage'
  return safeAddress(value) ?? (isRelative ? encodeAddress(value) : undefined)
}

/** ` [pdf] [homepage]`, for those of the named fields that the entry has. */
export function linksOf(entry: Entry, names: readonly string[], context: LinkContext): Rich {
  return names.flatMap((name): Rich => {
    const address = addressOf(entry, name, context)
    return address ? [' [', ...partOf(name, [{ kind: 'link', address, children: [name] }], 'field'), ']'] : []
  })
}
