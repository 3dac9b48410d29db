// Reads a macro's body: `a(59), b`, or `a, prefix="see", page=3]+[b`.

import { LOCATOR_TERMS, OTHER_LOCATORS } from '../model/citation'
import { type Problem, warning } from '../model/problem'
import { matchAt } from '../text/match-at'
import { didYouMean } from '../text/nearest'
import { NAMED_LISTS, TEXT_ATTRIBUTE } from './other-gem'

/** One work in a citation, with what the author typed about it. */
export interface TypedCite {
  key: string
  /** Where the key stands in the body. */
  start: number
  end: number
  /** What stands in parentheses after the key. */
  locator?: string
  /** The locators given as attributes, such as `page=3`. That of `locator=` has no label. */
  labelled?: { label?: string; value: string }[]
  /** AsciiDoc, with its outer spaces. */
  prefix?: string
  suffix?: string
}

const LABELS = [...LOCATOR_TERMS, ...OTHER_LOCATORS.keys()]
/** The names of the attributes that may follow a key. */
export const CITE_ATTRIBUTES: readonly string[] = ['prefix', 'suffix', 'locator', ...LABELS]

/** What stands between two commas. */
interface Piece {
  text: string
  start: number
  /** For the first piece after `]+name[`, that name, which is mostly empty. */
  joinedBy?: string
}

const ATTRIBUTE = /^([\w-]+)\s*=\s*([\s\S]*)$/
/** A quoted value ends at the quote before the next comma or bracket, so it may hold other quotes. */
const QUOTED = /\s*(?:[\w-]+\s*=\s*)?(["'])[\s\S]{0,5000}?(?<!\\|\1`[^`]{0,200}`)\1(?=\s*(?:,|\\?\]\+|\\?$))/y
/** How far a closing parenthesis is looked for, which keeps the work linear. */
const LONGEST_REMARK = 5000
const JOIN = /\\?\]\+([\w-]*)\[/y

/** Where the piece ends that starts at `start`. A parenthesis that never closes shields no comma. */
function endOfPiece(body: string, start: number): number {
  let parentheses = 0
  let brackets = 0
  let firstComma = -1
  let at = start + (matchAt(QUOTED, body, start)?.[0].length ?? 0)
  for (; at < body.length; at++) {
    const character = body[at]
    if (parentheses && firstComma >= 0 && at - firstComma > LONGEST_REMARK) break
    if (character === '(') parentheses++
    else if (character === ')') parentheses = Math.max(0, parentheses - 1)
    else if (character === '[') brackets++
    else if (character === ']' && brackets) brackets--
    else if (character === ',' && !parentheses) break
    else if (character === ',' && firstComma < 0) firstComma = at
    else if (!brackets && (character === ']' || character === '\\') && matchAt(JOIN, body, at)) break
  }
  return parentheses && firstComma >= 0 ? firstComma : at
}

function piecesOf(body: string): Piece[] {
  const pieces: Piece[] = []
  let joinedBy: string | undefined
  for (let start = 0; start < body.length; ) {
    const end = endOfPiece(body, start)
    const text = body.slice(start, end).trim()
    if (text) pieces.push({ text, start: body.indexOf(text, start), joinedBy })
    const join = matchAt(JOIN, body, end)
    joinedBy = join?.[1] ?? (text ? undefined : joinedBy)
    start = end + (join?.[0].length ?? 1)
  }
  return pieces
}

/** Where the parenthesis opens that the last character closes. */
function locatorStart(text: string): number {
  if (!text.endsWith(')')) return -1
  let depth = 0
  for (let at = text.length - 1; at > 0; at--) {
    if (text[at] === ')') depth++
    else if (text[at] === '(' && --depth === 0) return at
  }
  return -1
}

const isQuoted = (text: string): boolean => /^(["'])[\s\S]*\1$/.test(text)
const beforeLocator = (text: string): string =>
  locatorStart(text) < 0 ? text : text.slice(0, locatorStart(text)).trim()

function citeOf({ text, start }: Piece, isKey: (key: string) => boolean): TypedCite {
  const cite = (key: string, from = start): TypedCite => ({ key, start: from, end: from + key.length })
  if (isKey(text)) return cite(text)
  if (isQuoted(text)) return cite(text.slice(1, -1), start + 1)
  const open = locatorStart(text)
  const locator = open < 0 ? '' : text.slice(open + 1, -1).trim()
  return { ...cite(beforeLocator(text)), ...(locator && { locator }) }
}

function attributeValue(typed: string): string {
  const bare = isQuoted(typed) ? typed.slice(1, -1).replaceAll(`\\${typed[0]}`, typed.charAt(0)) : typed
  // The gem asciidoctor-bibliography has its users write brackets so.
  return bare.replaceAll('&lsqb;', '[').replaceAll('&rsqb;', ']')
}

function withAttribute(cite: TypedCite, name: string, value: string, report: (problem: Problem) => void): TypedCite {
  if (name === 'prefix' || name === 'suffix') return value.trim() ? { ...cite, [name]: value } : cite
  if (name === 'text') {
    report(TEXT_ATTRIBUTE)
    return cite
  }
  if (!CITE_ATTRIBUTES.includes(name)) {
    const hint = didYouMean(name, CITE_ATTRIBUTES) || '; use prefix, suffix, locator or a term such as page or chapter'
    report(warning('unknown-option', `unknown attribute "${name}" after the key "${cite.key}"${hint}`))
  }
  const locator = { ...(LABELS.includes(name) && { label: name }), value: value.trim() }
  return locator.value ? { ...cite, labelled: [...(cite.labelled ?? []), locator] } : cite
}

/** A key that `isKey` knows wins over reading it as an attribute, or its parentheses as a locator. */
export function parseCites(
  body: string,
  isKey: (key: string) => boolean = () => false,
  report: (problem: Problem) => void = () => {},
): TypedCite[] {
  const cites: TypedCite[] = []
  for (const piece of piecesOf(body)) {
    const { text, joinedBy } = piece
    const last = joinedBy === undefined ? cites.at(-1) : undefined
    const [, name, value = ''] = ATTRIBUTE.exec(text) ?? []
    if (joinedBy) report(NAMED_LISTS)
    if (last && name && !isKey(text) && !isKey(beforeLocator(text))) {
      cites[cites.length - 1] = withAttribute(last, name.toLowerCase(), attributeValue(value), report)
    } else cites.push(citeOf(piece, isKey))
  }
  return cites
}
