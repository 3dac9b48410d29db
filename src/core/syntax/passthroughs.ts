// Finds what Asciidoctor sets aside before it expands macros, by the same rules and in the same order.

import { HIDDEN } from '../model/markers'
import { type Span, spansOf } from '../model/span'
import { findMacros, NAME } from './macros'

const WORD = /[\p{L}\p{M}\p{N}\p{Pc}]/u

interface Masked {
  /** As long as the original, with passthroughs hidden but for their `open` parts. */
  text: string
  /** The insides of `pass:m[...]` and its kin, where macros do expand. */
  open: Span[]
}

export function hide(text: string, spans: readonly Span[]): string {
  let result = ''
  for (const { start, end } of spans) result += text.slice(result.length, start) + HIDDEN.repeat(end - start)
  return result + text.slice(result.length)
}

/** Searches that remember a miss, so that many unclosed openers cost one pass. */
function searcher(text: string): (closer: RegExp, from: number) => number {
  const missing = new Set<RegExp>()
  return (closer, from) => {
    closer.lastIndex = from
    const found = missing.has(closer) ? null : closer.exec(text)
    if (!found) missing.add(closer)
    return found ? found.index + found[0].length : -1
  }
}

const BRACKET = /(?<!\\)\]/g
const CLOSERS: Record<string, RegExp> = { '+++': /\+\+\+/g, '++': /\+\+/g, $$: /\$\$/g }

function hideMacroForms(text: string, openers: RegExp, open: Masked['open']): string {
  const endOf = searcher(text)
  const spans: Span[] = []
  openers.lastIndex = 0
  for (let match = openers.exec(text); match; match = openers.exec(text)) {
    const [opener, subs = ''] = match
    const inside = match.index + opener.length
    let end = endOf(CLOSERS[opener] ?? BRACKET, inside)
    if (end < 0 && opener === '+++') end = endOf(CLOSERS['++'] as RegExp, inside - 1)
    if (end < 0) continue
    openers.lastIndex = end
    if (text[match.index - 1] === '\\') continue
    if (/(^|,)(m|n|macros|normal)(,|$)/.test(subs)) open.push({ start: inside, end: end - 1 })
    spans.push({ start: match.index, end })
  }
  return hide(text, spans)
}

/** The plus signs of `cite:[a]+[b]` are gone before Asciidoctor looks for passthroughs. */
function withoutJoins(text: string): string {
  if (!text.includes(']+')) return text
  const live = findMacros(text).filter(({ start, escaped }) => !escaped && text[start - 1] !== '+')
  const joins = live.flatMap(({ start, end }) => spansOf(/(?<=\])\+(?=[\w-]*\[)/g, text.slice(start, end), start))
  return hide(text, joins)
}

/** No letter may follow the mark, but for those of a macro, which will be gone. */
const closing = (mark: string): RegExp =>
  new RegExp(String.raw`\S[${mark}](?!${WORD.source})|[^\s\]][${mark}](?=${NAME}:)`, 'gu')
const CONSTRAINED_CLOSERS = { '+': closing('+'), '`': closing('`') }

function hideConstrained(source: string, mark: '+' | '`'): string {
  const text = withoutJoins(source)
  const endOf = searcher(text)
  const spans: Span[] = []
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
    const before = text[at - 1] ?? ' '
    if (WORD.test(before) || before === ';' || before === ':' || !/\S/.test(text[at + 1] ?? ' ')) continue
    const end = endOf(CONSTRAINED_CLOSERS[mark], at + 1)
    if (end < 0) break
    if (before !== '\\') spans.push({ start: at, end })
    at = end - 1
  }
  return hide(source, spans)
}

const PASS_OPENERS = /\+\+\+?|\$\$|pass:([a-z]+(?:,[a-z-]+){0,8})?\[/g
const STEM_OPENERS = /(?:stem|latexmath|asciimath):(?:[a-z]+(?:,[a-z-]+){0,8})?\[/g

export function maskPassthroughs(source: string, compatMode: boolean): Masked {
  const open: Masked['open'] = []
  const text = hideConstrained(hideMacroForms(source, PASS_OPENERS, open), compatMode ? '`' : '+')
  let masked = hideMacroForms(text, STEM_OPENERS, open)
  for (const { start, end } of open) masked = masked.slice(0, start) + source.slice(start, end) + masked.slice(end)
  return { text: masked, open }
}
