// Citations in the syntax of pandoc or LaTeX, which reach the reader as typed, and the macros that say the same.
import { MACRO_NAMES } from '../model/citation'
import { type Span, spansOf } from '../model/span'
import { LATEX_NAME, ourName } from './latex-names'
import { hide } from './passthroughs'

export interface ForeignCitation extends Span {
  typed: string
  keys: string[]
  macro: string
}

interface Cite {
  key: string
  prefix?: string
  locator?: string
}

const PANDOC_KEY = String.raw`(?<![\p{L}\p{N}\\/@._])(-?)@(?:\{([^\s{}]+)\}|([\p{L}\p{N}_]+(?:[:.#$%&+?~/-][\p{L}\p{N}_]+)*))`
const PANDOC_CITE = new RegExp(`^(.*?)${PANDOC_KEY},?(.*)$`, 'su')
const BRACKETS = /\[([^[\]]{1,1000})\]/g
const IN_TEXT = new RegExp(String.raw`${PANDOC_KEY}(?: \[([^[\]@]{1,200})\])?`, 'gu')
const ARGUMENTS = /(?:\[([^[\]]{0,200})\])?(?:\[([^[\]]{0,200})\])?\\?\{([^{}]{1,1000})\}/g
const COMMAND = new RegExp(
  String.raw`\\(\w{0,12}[Cc]ite\w{0,10}\*?) ?(?:\([^()]{0,200}\)){0,2}((?:${ARGUMENTS.source})+)`,
  'g',
)
/** Code, and the text of a link, such as a user's name at a site. */
const NO_PROSE = /`[^`\n]+`|\b(?:https?|link|mailto|image|kbd):[^\s[]{0,500}\[[^\]]{0,500}\]/g
const KNOWN_COMMAND = new RegExp(`^(?:${LATEX_NAME}|${MACRO_NAMES.join('|')})$`)

const tidy = (text = ''): string => text.replace(/[\s~]+/g, ' ').trim()

function citationOf({ 0: typed, index: start }: RegExpExecArray, name: string, cites: Cite[]): ForeignCitation {
  const body = cites.map((cite) => {
    // pandoc's braces only mark where a locator ends.
    const locator = tidy(cite.locator?.replace(/[{}]/g, ''))
    const prefix = tidy(cite.prefix).replaceAll('"', '\\"')
    return [cite.key, locator && `(${locator})`, prefix && `, prefix="${prefix}"`].join('')
  })
  const keys = cites.map(({ key }) => key)
  return { start, end: start + typed.length, typed, keys, macro: `${name}:[${body.join(', ')}]` }
}

function inBrackets(match: RegExpExecArray, text: string): ForeignCitation[] {
  const parts = (match[1] as string).split(';').map((part) => PANDOC_CITE.exec(part))
  if (!parts.every((part) => part !== null) || text.endsWith('footnote:', match.index)) return []
  const cites = parts.map(([, prefix, , braced, key, locator]) => ({ key: braced ?? key ?? '', prefix, locator }))
  return [citationOf(match, parts.every(([, , minus]) => minus) ? 'citeyearpar' : 'cite', cites)]
}

function asCommand(match: RegExpExecArray): ForeignCitation {
  const [, name = '', all = ''] = match
  const cites = [...all.matchAll(ARGUMENTS)].flatMap(([, first, second, keys = '']) =>
    keys.split(',').map((key, at, { length }) => ({
      key: key.trim(),
      prefix: at === 0 && second !== undefined ? first : '',
      locator: at === length - 1 ? (second ?? first) : '',
    })),
  )
  const known = [name, name.replace('*', '')].find((spelling) => KNOWN_COMMAND.test(spelling))
  return citationOf(match, known ? ourName(known) : 'cite', cites)
}

/** `text` has its passthroughs hidden. Only a key that the library has shows that one was meant as a citation. */
export function foreignCitationsIn(text: string): ForeignCitation[] {
  const prose = hide(text, spansOf(NO_PROSE, text))
  const bracketed = [...prose.matchAll(BRACKETS)].flatMap((match) => inBrackets(match, prose))
  const rest = hide(prose, bracketed)
  const inText = [...rest.matchAll(IN_TEXT)].map((match) =>
    citationOf(match, match[1] ? 'citeyearpar' : 'citet', [{ key: match[2] ?? match[3] ?? '', locator: match[4] }]),
  )
  return [...bracketed, ...inText, ...[...prose.matchAll(COMMAND)].map(asCommand)]
}
