import type { HostDocument } from '../host'
import { walk } from '../read/walk'
import { withKeysRedirected } from '../write/key-references'

/** Makes each `<<key>>` of the source reach an entry whose id is not its key, but for those in verbatim text. */
export function withKeyReferences(source: string, document: HostDocument, ids: ReadonlyMap<string, string>): string {
  if (!ids.size) return source
  // For each line of the tree with such a reference, whether it is verbatim at its first, second, … appearance.
  const appearances = new Map<string, boolean[]>()
  walk(document, {
    slot({ raw, expandsMacros }) {
      for (const line of raw.split('\n').map((one) => one.trim())) {
        if (withKeysRedirected(line, document, ids) !== line)
          appearances.set(line, [...(appearances.get(line) ?? []), !expandsMacros])
      }
    },
  })
  return source
    .split('\n')
    .map((line) => (appearances.get(line.trim())?.shift() ? line : withKeysRedirected(line, document, ids)))
    .join('\n')
}
