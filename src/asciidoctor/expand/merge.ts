// Resolves a document's includes and conditionals with Asciidoctor's own reader, line by line.

import type { Files } from '../../core/model/files'
import { mayHoldMacro } from '../../core/syntax/macros'
import { attributeOf, type HostDocument, nextLine, type Place, watchExcerpts } from '../host'
import { placeInFile } from '../read/excerpts'

export interface MergedLine {
  text: string
  place: Place
  /** In a listing, a comment or the like. */
  isVerbatim: boolean
  /** The attribute that this line, or the one it continues, sets or unsets. */
  sets?: string
}

const VERBATIM_DELIMITER = /^(?:-{4,}|\.{4,}|\+{4,}|\/{4,})$|^```/
const COMPOUND_DELIMITER = /^(?:--|={4,}|\*{4,}|_{4,}|[|,:!]={3,})$/
const ATTRIBUTE_LIST = /^(?:[\w-]+::[^[]*)?\[.*\]$/
const ATTRIBUTE_ENTRY = /^:(!?)(\w[\w-]*)(!?):(?:[ \t]+(.*))?$/
const DIRECTIVE = /^(?:include|ifn?def|ifeval|endif)::.*\]$/
const CONTINUES = / [\\+]$/

function applyEntry(document: HostDocument, lines: readonly string[]): void {
  const [, before, name = '', after, value = ''] =
    ATTRIBUTE_ENTRY.exec(lines.map((line) => line.replace(CONTINUES, '').trim()).join(' ')) ?? []
  const offset =
    name === 'leveloffset' && /^[+-]/.test(value) ? Number(attributeOf(document, name) ?? 0) + Number(value) : undefined
  if (before || after) document.removeAttribute(name.toLowerCase())
  else document.setAttribute(name.toLowerCase(), `${offset ?? value}`)
}

/** The parser fills in the references of an attribute list, so the tree does not show which one gave a citation. */
function withCitingValues(text: string, document: HostDocument): string {
  return text.replace(/(?<![\\+])\{(\w[\w-]*)\}/g, (reference, name: string) => {
    const value = attributeOf(document, name.toLowerCase()) ?? ''
    return mayHoldMacro(value) ? value : reference
  })
}

/** `document` is loaded but not parsed. */
export async function merge(document: HostDocument, files: Files): Promise<MergedLine[]> {
  const currentExcerpt = watchExcerpts(document.getReader())
  const lines: MergedLine[] = []
  let closer: string | undefined
  let compound: string | undefined
  let entry: string[] = []
  const deferred: string[][] = []
  let isInHeader = true
  for (let next = await nextLine(document, false); next; next = await nextLine(document, closer?.[0] === '/')) {
    const { text } = next
    const excerpt = currentExcerpt()
    const place = excerpt ? placeInFile(next.place, excerpt, files) : next.place
    const line: MergedLine = { text, place, isVerbatim: closer !== undefined }
    const previous = lines.at(-1)
    const mayBeEntry = isInHeader || !isProse(previous)
    if (text === '' && previous && !previous.sets && !previous.isVerbatim && !/^$|^\/\//.test(previous.text))
      isInHeader = false
    lines.push(line)
    if (closer !== undefined) {
      if (text === closer) closer = undefined
    } else if (entry.length || (mayBeEntry && ATTRIBUTE_ENTRY.test(text))) {
      entry.push(text)
      line.sets = ATTRIBUTE_ENTRY.exec(entry[0] ?? '')?.[2]?.toLowerCase()
      if (!CONTINUES.test(text)) {
        deferred.push(entry)
        entry = []
      }
    } else if (VERBATIM_DELIMITER.test(text) && !followsTitle(text, previous)) {
      closer = text.startsWith('```') ? '```' : text
    } else if (ATTRIBUTE_LIST.test(text)) line.text = withCitingValues(text, document)
    else if (compound === undefined)
      compound = COMPOUND_DELIMITER.test(text) && !followsTitle(text, previous) ? text : undefined
    else if (text === compound) {
      // What a cell sets ends with the cell.
      if (/^[|,:!]===/.test(compound)) deferred.length = 0
      compound = undefined
    }
    // The parser reads all lines of a delimited block, and so follows its directives, before it sees an entry in it.
    if (compound === undefined) for (const one of deferred.splice(0)) applyEntry(document, one)
    // The reader has taken the backslash off an escaped directive.
    if (DIRECTIVE.test(text) && closer?.[0] !== '/') line.text = `\\${text}`
  }
  return lines
}

/** A section title may be underlined with the marks of a delimiter. */
function followsTitle(text: string, previous: MergedLine | undefined): boolean {
  return (
    /^[-+=]/.test(text) &&
    previous !== undefined &&
    !previous.isVerbatim &&
    /^[\p{L}\p{N}]/u.test(previous.text) &&
    Math.abs(previous.text.length - text.length) < 2
  )
}

/** After a line of a paragraph, what looks like an attribute entry is more text. */
function isProse(line: MergedLine | undefined): boolean {
  return line !== undefined && !line.sets && /^[\p{L}\p{N}]/u.test(line.text) && !/^\w+::\S*\[.*\]$/.test(line.text)
}
