import { spelledDoi } from '../../library/dois'
import { IDENTIFIERS, identifierAddress } from '../../library/identifiers'
import { address } from '../../library/tex/verbatim'
import type { Entry } from '../../model/entry'
import type { LocalLinks } from '../../model/environment'
import { partOf } from '../../model/parts'
import { type Problem, warning } from '../../model/problem'
import { joined, type Rich } from '../../model/rich-text'
import { doiLink, encodeAddress, safeAddress } from '../../text/addresses'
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

const SEVERAL_TARGETS = /\s(?:https?|ftps?):\/\/|\.(?=\d*[a-z])\w{2,5}[,;]\s/i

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
  if (SEVERAL_TARGETS.test(text)) return undefined
  const typed = entry.fields.get(name) ?? ''
  const doi = safeAddress(text) ? undefined : spelledDoi(address(typed))
  if (doi) return doiLink(doi).address
  if (name === 'url' || name === 'homepage') return safeAddress(text)
  // Read as prose, the path `talks/a--b.pdf` would get a dash.
  return addressOrPath(/^[^\\{}]+$/.test(typed) && !safeAddress(text) ? typed : text)
}

/** Says why a field that the entry has gives no link. */
export function whyNoLink(entry: Entry, name: string, context: LinkContext): Problem | undefined {
  const text = entry.text(name)
  if (!text || LOCAL_LINKS.includes(name) || addressOf(entry, name, context)) return undefined
  const needs =
    name === 'eprint'
      ? 'the eprinttype of a known archive, such as arxiv'
      : IDENTIFIERS.includes(name) || name === 'url' || name === 'homepage'
        ? 'to be one whole address, such as https://example.org/a'
        : 'to be one whole address, or a path from the page such as talks/a.pdf or ../talks/'
  const message = `the ${name} of "${entry.key}" gives no link: "${entry.fields.get(name) ?? text}" needs ${needs}`
  return warning('no-link', message, { file: entry.file, line: entry.line })
}

/** ` [pdf] [homepage]`, for those of the named fields that the entry has. */
export function linksOf(entry: Entry, wanted: readonly NamedField[], context: LinkContext): Rich {
  const links = wanted.flatMap(({ field, label = field }): Rich[] => {
    const address = addressOf(entry, field, context)
    return address ? [['[', ...partOf(field, [{ kind: 'link', address, children: [label] }], 'field'), ']']] : []
  })
  return links.length ? [' ', { kind: 'links', children: joined(links, ' ') }] : []
}
