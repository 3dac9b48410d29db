// A cross reference such as <<chapter.adoc#id>> stays inside the document only while that file is included.
import { maskPassthroughs } from '../../core/syntax/passthroughs'
import { attributeOf, type HostDocument, hasIncluded } from '../host'
import { fillAttributes } from '../read/filled-text'

const REFERENCE = /(?<!\\)(<<|xref:)([^\s#<>,[\]][^#<>,[\]]*)(#|(?<=xref:\S*\.adoc)(?=\[))/g

/** `line` without the names of the files that have been merged into `document`, and without its own. */
export function withLocalReferences(line: string, document: HostDocument): string {
  return line.replace(REFERENCE, (whole: string, opener: string, file: string, _: string, at: number) => {
    const filled = fillAttributes(file, (name) => attributeOf(document, name))
    const name = filled.replace(opener === '<<' ? /\.(?:adoc|asciidoc|asc|ad|txt)$/ : /\.adoc$/, '')
    const isMerged = name === attributeOf(document, 'docname') || hasIncluded(document, name)
    return isMerged && maskPassthroughs(line, false).text.startsWith(whole, at) ? `${opener}#` : whole
  })
}
