// The brackets of a link may hold a list of attributes, of which only the first is printed as the link's text.
import type { Span } from '../model/span'

/** A value without its quotes. */
export interface LinkAttribute extends Span {
  kind: 'text' | 'named' | 'mail'
  isQuoted: boolean
}

const ATTRIBUTE =
  /(?<lead>\s*(?<name>[\p{L}\p{N}_][\p{L}\p{N}_.-]*\s*=\s*)?)(?:(?<quote>["'])(?<quoted>.*?)(?<!\\)\k<quote>\s*,?|(?<bare>[^,]*),?)/gsu

/** `brackets` is what stands between them. A mail has its subject and body in the second and third place. */
export function linkAttributes(text: string, brackets: Span, isMail: boolean): LinkAttribute[] {
  const list = text.slice(brackets.start, brackets.end)
  if (!list.includes(isMail ? ',' : '=')) return []
  return [...list.matchAll(ATTRIBUTE)].map(({ index, groups = {} }, position) => {
    const { lead = '', name, quote = '', quoted, bare = '' } = groups
    const start = brackets.start + index + lead.length + quote.length
    const kind = name ? 'named' : isMail && position > 0 ? 'mail' : 'text'
    return { kind, start, end: start + (quoted ?? bare.trimEnd()).length, isQuoted: quote !== '' }
  })
}
