// Attributes that a converter prints as they are, out of our reach.
import { findMacros, mayHoldMacro } from '../../core/syntax/macros'
import { unrendered } from '../../core/syntax/near-misses'
import { attributesOf, type HostDocument, type HostNode } from '../host'
import type { Scan } from './found'
import { ATTRIBUTE_PARTS } from './walk'

const PRINTED_BY_DOCUMENT =
  /^(?:authors?|email|rev(?:number|date|remark)|description|keywords|copyright|orgname|title|manpurpose|(?:toc|preface|manname)-title|[\w-]+-(?:label|signifier|refsig))$/
/** Copies of what the walk offers as a text of its own. */
const COPIES = /^(?:\d+|\$positional|title|caption|style|text|default-alt)$/

function report(scan: Scan, values: [name: string, value: string][], describe: (name: string) => string): void {
  const seen = new Set<string>()
  for (const [name, value] of values) {
    for (const { start, end, escaped } of mayHoldMacro(value) ? findMacros(value) : []) {
      const needle = value.slice(start, end)
      if (escaped || seen.has(needle)) continue
      seen.add(needle)
      const problem = unrendered(needle, `Asciidoctor expands no macro in ${describe(name)}; cite the work in the text`)
      scan.problems.push({ problem, sighting: { needle, text: -1, offset: -1 } })
    }
  }
}

export function reportDocumentAttributes(scan: Scan, document: HostDocument): void {
  const printed = attributesOf(document).filter(([name]) => PRINTED_BY_DOCUMENT.test(name))
  report(scan, printed, (name) => `the document's ${name}`)
}

export function reportBlockAttributes(scan: Scan, node: HostNode): void {
  const isOffered = (name: string): boolean => COPIES.test(name) || ATTRIBUTE_PARTS.some((part) => part === name)
  const others = attributesOf(node).filter(([name]) => !isOffered(name))
  report(scan, others, (name) => (name.startsWith('bibtex-') ? 'bibliography::[]' : `the attribute "${name}"`))
}
