import type { InFootnote } from '../model/citation'
import { HIDDEN } from '../model/markers'
import { type LinkAttribute, linkAttributes } from './link-attributes'
import type { Macro } from './macros'
import { hide } from './passthroughs'

/** An inline macro, or the like, whose text holds a citation. `start` and `end` bound that text. */
export interface Container {
  kind: 'footnote' | 'link' | 'attribute' | 'anchor' | 'target' | 'index'
  start: number
  end: number
  /** A named footnote's, or an anchor's. */
  id?: string
}

/** What a macro stands in, as far as that limits what may replace it. */
export interface Surroundings {
  /** In link text, where another link cannot go. */
  inLink: boolean
  /** In an image's alternative text, a link's title or the like, where no markup can go. */
  inAttribute: boolean
  /** The subject or body of a mail, which becomes part of an address. */
  mailField?: LinkAttribute
  /** In a term such as `((tides))`, which DocBook prints twice. */
  inIndexTerm: boolean
  /** The reference text of `[[id,text]]`. */
  anchor?: Container
  /** The title by which `<<Title cite:[key]>>` names a section. */
  target?: Container
  footnote?: InFootnote
  /** Asciidoctor prints the text of a named footnote once, however often it is given. */
  namedFootnote?: { id: string; isRepeat: boolean; start: number }
  /** The marks of footnotes in this text before the macro, counting that of one which holds it. */
  marksBefore: number
}

/** A footnote of the author's. A named one that is given again shows the number that it has. */
export interface FootnoteMark {
  id?: string
  isRepeat: boolean
}

const ID = String.raw`[\p{L}_:][\p{L}\p{N}_:.-]{0,200}`
const OPENERS = [
  String.raw`(?<footnote>footnote(?:ref)?:(?<footnoteId>[\p{L}\p{N}_-]{0,200})\[)`,
  String.raw`(?<attribute>(?:image|icon):[^\s[][^\n[]{0,500}\[|indexterm:\[|\(\(\()`,
  String.raw`(?<link>(?:menu:|(?<address>link:|xref:|mailto:|(?:https?|ftp|irc|file):\/\/))[^\s[\]]{0,2000}\[|(?:kbd|btn|indexterm2):\[)`,
  String.raw`(?<anchor>\[\[(?<shortId>${ID}), *|anchor:(?<longId>${ID})\[)`,
  String.raw`(?<index>\(\()`,
  String.raw`(?<target>(?:<<|&lt;&lt;)(?=[\p{L}\p{N}_#/.:${HIDDEN}]))`,
]
const TOKEN = new RegExp(String.raw`(?<!\\)(?:${OPENERS.join('|')}|>>|&gt;&gt;|\)\)|\])`, 'gu')
/** Most texts have no opener, and TOKEN takes long to compile. */
const MAY_OPEN = /\[|\(\(|<<|&lt;&lt;/
const KINDS = ['footnote', 'attribute', 'link', 'anchor', 'index', 'target'] as const
/** Bounds the work on a text full of openers that share one closer. */
const DEEPEST = 20

interface Open extends Container {
  closer: string
  isRepeat?: boolean
  /** For a link that may have attributes: its opener, and the index of the first macro after that. */
  link?: { opener: string; firstMacro: number }
}

/** The container that a token opens, if any. */
function openedBy({ 0: token, index, groups = {} }: RegExpExecArray): Open | undefined {
  const kind = KINDS.find((name) => groups[name] !== undefined)
  // An attribute's value has its angle brackets escaped.
  const closer = kind === 'target' ? (token === '<<' ? '>>' : '&gt;&gt;') : token.startsWith('((') ? '))' : ']'
  const id = groups.footnoteId || groups.shortId || groups.longId
  return kind && { kind, closer, id, start: index + token.length, end: -1 }
}

/**
 * Reads the footnotes and links around the macros of one text.
 * `footnoteIds` holds the named footnotes met so far, since naming one again makes no new one.
 */
export function readSurroundings(
  source: string,
  macros: readonly Macro[],
  footnoteIds: Set<string>,
): { each: Surroundings[]; marks: FootnoteMark[] } {
  const text = hide(source, macros)
  const open: Open[] = []
  const each: Surroundings[] = []
  const marks: FootnoteMark[] = []

  const surroundingsOf = ({ start, end }: Macro): Surroundings => {
    const inside = (kind: Container['kind']): Open | undefined => open.findLast((one) => one.kind === kind)
    const [footnote, anchor, reference] = [inside('footnote'), inside('anchor'), inside('target')]
    const lead = footnote ? text.slice(Math.max(footnote.start, start - 8), start) : ''
    const isInText = reference !== undefined && text.slice(reference.start, start).includes(',')
    return {
      inLink: isInText || inside('link') !== undefined,
      inAttribute: (anchor ?? inside('attribute')) !== undefined,
      inIndexTerm: inside('index') !== undefined,
      anchor,
      target: isInText ? undefined : reference,
      footnote: footnote && {
        startsIt: /^\s*$/.test(lead),
        startsSentence: /^\s*$|[.!?]\s+$/.test(lead),
        endsIt: text[end] === ']',
      },
      namedFootnote: footnote?.id
        ? { id: footnote.id, isRepeat: footnote.isRepeat === true, start: footnote.start }
        : undefined,
      marksBefore: marks.length,
    }
  }
  // Whether a link's brackets hold attributes shows only at their end.
  const readAttributes = ({ start, end, link }: Open): void => {
    if (!link || link.firstMacro === each.length) return
    const attributes = linkAttributes(text, { start, end }, link.opener.startsWith('mailto:'))
    for (let index = link.firstMacro; index < each.length; index++) {
      const [around, macro] = [each[index] as Surroundings, macros[index] as Macro]
      const attribute = attributes.find((one) => one.start <= macro.start && macro.start < one.end)
      if (attribute && attribute.kind !== 'text') around.inAttribute = true
      if (attribute?.kind === 'mail') around.mailField = attribute
    }
  }
  const passMacrosBefore = (offset: number): void => {
    for (let macro = macros[each.length]; macro && macro.start < offset; macro = macros[each.length])
      each.push(surroundingsOf(macro))
  }

  const lastOf = new Map([']', '>>', '&gt;&gt;', '))'].map((closer) => [closer, text.lastIndexOf(closer)]))
  for (const match of MAY_OPEN.test(text) ? text.matchAll(TOKEN) : []) {
    passMacrosBefore(match.index)
    const opened = openedBy(match)
    if (!opened) {
      const at = open.findLastIndex(({ closer }) => closer === match[0])
      for (const closed of at < 0 ? [] : open.splice(at, 1)) {
        const comma = closed.kind === 'target' ? text.slice(closed.start, match.index).indexOf(',') : -1
        closed.end = comma < 0 ? match.index : closed.start + comma
        readAttributes(closed)
      }
    } else if (opened.start <= (lastOf.get(opened.closer) as number) && open.length < DEEPEST) {
      open.push(opened)
      if (match.groups?.address) opened.link = { opener: match[0], firstMacro: each.length }
      const isEmpty = text[opened.start] === ']'
      if (opened.kind !== 'footnote' || (isEmpty && !opened.id)) continue
      opened.isRepeat = opened.id !== undefined && (isEmpty || footnoteIds.has(opened.id))
      marks.push({ id: opened.id, isRepeat: opened.isRepeat })
      if (opened.id && !isEmpty) footnoteIds.add(opened.id)
    }
  }
  passMacrosBefore(Number.POSITIVE_INFINITY)
  return { each, marks }
}
