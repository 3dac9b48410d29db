import type { Macro } from './macros'
import { hide } from './passthroughs'

/** What a macro stands in, as far as that limits what may replace it. */
export interface Surroundings {
  /** In link text, where another link cannot go. */
  inLink: boolean
  /** In an image's alternative text or the like, where no markup can go. */
  inAttribute: boolean
  footnote?: { startsIt: boolean; endsIt: boolean }
  /** The footnotes that this text starts before the macro, counting one that holds it. */
  footnotesBefore: number
}

type Container = 'footnote' | 'link' | 'attribute' | 'xref'

const TOKEN =
  /(?<!\\)(?:(footnote(?:ref)?:([\p{L}\p{N}_-]{0,200})\[)|((?:image|icon):[^\s[][^\n[]{0,500}\[)|((?:link:|xref:|mailto:|(?:https?|ftp|irc|file):\/\/)[^\s[\]]{0,2000}\[)|<<(?=[\p{L}\p{N}_#/.:][^<>,]{0,500},)|>>|\])/gu

/**
 * Reads the footnotes and links around the macros of one text.
 * `footnoteIds` holds the named footnotes met so far, since naming one again makes no new one.
 */
export function readSurroundings(
  source: string,
  macros: readonly Macro[],
  footnoteIds: Set<string>,
): { each: Surroundings[]; footnotes: number } {
  const text = hide(
    source,
    macros.map(({ start, end }) => [start, end]),
  )
  const open: { kind: Container; inside: number }[] = []
  const each: Surroundings[] = []
  let footnotes = 0

  const passMacrosBefore = (offset: number): void => {
    for (let macro = macros[each.length]; macro && macro.start < offset; macro = macros[each.length]) {
      const footnote = open.findLast(({ kind }) => kind === 'footnote')
      const lead = footnote ? text.slice(Math.max(footnote.inside, macro.start - 8), macro.start) : ''
      each.push({
        inLink: open.some(({ kind }) => kind === 'link' || kind === 'xref'),
        inAttribute: open.some(({ kind }) => kind === 'attribute'),
        footnote: footnote && { startsIt: /^\s*$|[.!?]\s+$/.test(lead), endsIt: text[macro.end] === ']' },
        footnotesBefore: footnotes,
      })
    }
  }

  const lastBracket = text.lastIndexOf(']')
  const lastAngles = text.lastIndexOf('>>')
  for (const match of text.matchAll(TOKEN)) {
    const [token, footnote, id, image] = match
    const inside = match.index + token.length
    passMacrosBefore(match.index)
    if (token === ']' || token === '>>') {
      if ((open.at(-1)?.kind === 'xref') === (token === '>>')) open.pop()
    } else if (token === '<<') {
      if (inside <= lastAngles) open.push({ kind: 'xref', inside })
    } else if (inside <= lastBracket) {
      open.push({ kind: footnote ? 'footnote' : image ? 'attribute' : 'link', inside })
      if (footnote && text[inside] !== ']' && !(id && footnoteIds.has(id))) footnotes++
      if (id) footnoteIds.add(id)
    }
  }
  passMacrosBefore(Number.POSITIVE_INFINITY)
  return { each, footnotes }
}
