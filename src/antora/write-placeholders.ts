import { hasId, registerId, replaceBlock, setAttribute, withoutSubs } from '../asciidoctor/host'
import { isReftext } from '../asciidoctor/host/antora'
import { walk } from '../asciidoctor/read/walk'
import { rewriteText } from '../asciidoctor/write/rewrite-text'
import { nameList } from '../asciidoctor/write/write-list'
import { PLACEHOLDER } from '../core/model/markers'
import type { Draft } from './draft'
import { placeholder } from './html/placeholders'

const LOCAL_REFERENCE = /(?<!\\)(?:<<([^\s<>,#]+)(?=,|>>)|xref:([^\s[#]+)\[)/g

/** Entries get their ids later. Until then, Asciidoctor would log each `<<key>>` as a possible invalid reference. */
function reserveKeys(draft: Draft): void {
  const { document } = draft.scan
  walk(document, {
    slot({ raw, expandsMacros }) {
      for (const [, shorthand, macro] of expandsMacros ? raw.matchAll(LOCAL_REFERENCE) : []) {
        const id = shorthand ?? macro ?? ''
        if ((macro && /[.$]/.test(macro)) || id.includes('{') || hasId(document, id) || isReftext(document, id))
          continue
        registerId(draft.context.processor, document, id, `[${id}]`)
        draft.openReferences.add(id)
      }
    },
  })
}

/** Puts placeholders into the tree of the draft with the number `owner`. */
export function writePlaceholders(draft: Draft, owner: number): void {
  // Asciidoctor would give the numbers of the footnotes in headings again, and then no mark would be clear.
  const { document, earlyFootnotes } = draft.scan
  if (earlyFootnotes) setAttribute(document, 'footnote-number', `${earlyFootnotes}`)
  const indexes = new Map(draft.citations.map((citation, index) => [citation, index]))
  for (const found of draft.scan.texts) {
    rewriteText(found, (citation) => {
      if (citation.macro.name === 'nocite') return { text: '' }
      const words = citation.macro.pretext && PLACEHOLDER
      const index = indexes.get(citation) as number
      // A pretext needs a passthrough, or its `*` and `_` could pair up with those around the macro.
      return { text: placeholder({ kind: 'citation', owner, index, words }), isInert: !words }
    })
  }
  for (const list of draft.lists) nameList(draft, list)
  if (draft.lists.length) reserveKeys(draft)
  draft.lists.forEach(({ node, siblings }, index) => {
    const text = placeholder({ kind: 'list', owner, index, words: '' })
    replaceBlock(node, siblings, withoutSubs(draft.context.processor.createBlock(node.getParent(), 'pass', text, {})))
  })
}
