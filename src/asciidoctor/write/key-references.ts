import { maskPassthroughs } from '../../core/syntax/passthroughs'
import { attributeOf, type HostDocument, hasId, setRawText, setRawTitle } from '../host'
import type { Scan } from '../read/scan'
import { walk } from '../read/walk'

export const REFERENCE = /(?<!\\)(<<|xref:)([^\s<>,[\]][^\n<>,[\]]{0,300})(?=,|>>|\[)/g

/** Makes `<<key>>` reach an entry whose id is not its key. `ids` holds those entries' ids by key. */
export function withKeysRedirected(raw: string, document: HostDocument, ids: ReadonlyMap<string, string>): string {
  if (!raw.includes('<<') && !raw.includes('xref:')) return raw
  const visible = maskPassthroughs(raw, attributeOf(document, 'compat-mode') !== undefined).text
  return raw.replace(REFERENCE, (whole: string, opener: string, key: string, at: number) =>
    ids.has(key) && !hasId(document, key) && visible.startsWith(whole, at) ? opener + ids.get(key) : whole,
  )
}

/** Has those titles converted again that refer to one of these keys or ids, which the parser did not know yet. */
export function refreshReferringTitles({ referringTitles }: Scan, names: ReadonlySet<string>): void {
  for (const { slot, filled } of referringTitles) {
    const targets = [...filled.text.matchAll(REFERENCE)].map(([, , target = '']) => target)
    if (targets.some((target) => names.has(target))) setRawTitle(slot.node, slot.raw)
  }
}

export function redirectKeyReferences(document: HostDocument, ids: ReadonlyMap<string, string>): void {
  walk(document, {
    slot({ node, part, raw, expandsMacros }) {
      const text = expandsMacros ? withKeysRedirected(raw, document, ids) : raw
      if (text === raw) return
      if (part === 'text') setRawText(node, text)
      else if (part === 'title') setRawTitle(node, text)
    },
  })
}
