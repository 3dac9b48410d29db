// Ruby's asciidoctor-pdf has no small capitals, but it has a role for smaller type.
import type { Rich } from '../../core/model/rich-text'
import type { Dialect } from '../../core/output/write'

/** Leaves `smallcaps` only around what was in lower case, which becomes capitals. */
export function withImitatedSmallCapitals(rich: Rich, isInside = false): Rich {
  return rich.flatMap((node): Rich => {
    if (typeof node === 'string') {
      if (!isInside) return [node]
      return node
        .split(/((?:\p{Ll}\p{M}*)+)/u)
        .map((run, index) => (index % 2 ? { kind: 'smallcaps', children: [run.toUpperCase()] } : run))
    }
    if (node.kind === 'smallcaps') return withImitatedSmallCapitals(node.children, true)
    // An address and the author's AsciiDoc have to keep their case.
    const keepsCase = node.kind === 'words' || node.kind === 'link'
    return [{ ...node, children: withImitatedSmallCapitals(node.children, isInside && !keepsCase) }]
  })
}

/** Writes the result of `withImitatedSmallCapitals`. */
export function withSmallType(dialect: Dialect): Dialect {
  return {
    ...dialect,
    format: (kind, inner) => (kind === 'smallcaps' ? dialect.role('small', inner) : dialect.format(kind, inner)),
  }
}
