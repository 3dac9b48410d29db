// Attributes that a converter prints as they are, out of our reach.
import { findMacros, mayHoldMacro } from '../../core/syntax/macros'
import { unrendered } from '../../core/syntax/near-misses'
import { attributesOf, type HostDocument, type HostNode } from '../host'
import type { FoundProblem, Scan } from './found'
import { LIST_MACRO, repeatIn } from './source-lines'
import { ATTRIBUTE_PARTS } from './walk'

const PRINTED_BY_DOCUMENT =
  /^(?:author(?:_[2-9])?|email|rev(?:number|date|remark)|description|keywords|copyright|orgname|title|manpurpose|(?:toc|preface|manname)-title|[\w-]+-(?:label|signifier|refsig))$/
/** Copies of what the walk offers as a text of its own. */
const COPIES = /^(?:\d+|\$positional|title|caption|style|text|default-alt)$/

/** A line with a bar may be a table's row, which the tree holds in pieces. */
const BRACKETED_PROSE = /^\[[\p{L}\p{N}_.#%{,"'][^[\]]*\][^|]*\]$/u

/** `where` names the attribute to the user, and `context` is what its line has beside the macro. */
function problemsIn(value: string, where: string, context: string): FoundProblem[] {
  const macros = mayHoldMacro(value) ? findMacros(value).filter(({ escaped }) => !escaped) : []
  return macros.map(({ start, end }) => {
    const needle = value.slice(start, end)
    const problem = unrendered(needle, `Asciidoctor expands no macro in ${where}; cite the work in the text`)
    return { problem, sighting: { needle, context, repeat: repeatIn(value, start, end) } }
  })
}

export function reportDocumentAttributes(scan: Scan, document: HostDocument): void {
  for (const [attribute, value] of attributesOf(document)) {
    if (!PRINTED_BY_DOCUMENT.test(attribute)) continue
    for (const found of problemsIn(value, `the document's ${attribute}`, `:${attribute}:`))
      scan.problems.push({ ...found, attribute })
  }
}

export function reportBlockAttributes(scan: Scan, node: HostNode): void {
  const isOffered = (name: string): boolean => COPIES.test(name) || ATTRIBUTE_PARTS.some((part) => part === name)
  for (const [name, value] of attributesOf(node)) {
    if (!mayHoldMacro(value) || isOffered(name)) continue
    const isOfList = name.startsWith('bibtex-')
    const where = isOfList ? 'bibliography::[]' : `the attribute "${name}"`
    scan.problems.push(...problemsIn(value, where, isOfList ? LIST_MACRO : `${name}=`))
  }
}

/** Asciidoctor takes a line in brackets for the attributes of the next block, even if it is a sentence that cites. */
export function reportSwallowedLines(scan: Scan): void {
  for (const line of scan.lines.missingFromTree(BRACKETED_PROSE)) {
    const last = findMacros(line).at(-1)
    if (last?.end !== line.length) continue
    const needle = line.slice(last.start)
    const cause = 'Asciidoctor drops a line that starts with [ and ends with ]; write {empty} at its end'
    scan.problems.push({
      problem: unrendered(needle, cause),
      sighting: { needle, context: line },
    })
  }
}
