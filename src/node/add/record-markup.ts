// Publishers deposit text with tags of HTML, JATS and MathML, and with entities.
import { scalar } from '../../core/library/csl/values'
import { SMALL_CAPS, wrap } from '../../core/model/field-markup'
import { MAX_BRACE_DEPTH } from '../../core/model/limits'
import { shieldText } from '../../core/model/markers'

const TAG = /(<\/?[a-z][\w:-]*(?:\s+[\w:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'))*\s*\/?>)/i
const FORMATS: [names: RegExp, tag: string][] = [
  [/^(i|em|italic)$/, '<i>'],
  [/^(b|strong|bold)$/, '<b>'],
  [/^(sub|inf)$/, '<sub>'],
  [/^sup$/, '<sup>'],
  [/^(sc|scp)$/, SMALL_CAPS],
]
const SCRIPTS = new Map([
  ['msub', ['<sub>']],
  ['msup', ['<sup>']],
  ['msubsup', ['<sub>', '<sup>']],
])

interface Element {
  name: string
  tag: string
  children: string[]
}

function textOf(escaped: string): string {
  const { decodeHTMLStrict }: typeof import('entities') = require('entities')
  // Many deposits are escaped twice. The dots keep the spaces at the ends.
  return shieldText(scalar(`.${decodeHTMLStrict(escaped.replace(/&amp;(?=#?\w+;)/g, '&'))}.`).slice(1, -1))
}

function markupOfElement({ name, children }: Element): string {
  const content = children.join('')
  const format = FORMATS.find(([names]) => names.test(name))?.[1]
  if (format) return wrap(format, content)
  // A formula may come in several notations.
  if (/^annotation/.test(name)) return ''
  const parts = children.filter((child) => child.trim())
  if (name === 'alternatives') return parts.find((part) => !part.includes('\\')) ?? content
  if (name === 'mfrac') return parts.join('/')
  if (name === 'msqrt') return `√${parts.join('')}`
  const scripts = SCRIPTS.get(name)
  if (scripts) return parts.map((part, at) => (at ? wrap(scripts[at - 1] ?? '<sup>', part) : part)).join('')
  if (/^(math|mrow|semantics)$/.test(name)) return parts.join('')
  return /^(p|br|break|title)$/.test(name) ? ` ${content} ` : content
}

/** A text of a record in the markup of `CslItem`. What only looks like a tag, as in `List<T>`, stays text. */
export function recordMarkup(value: unknown): string {
  const open: Element[] = [{ name: '', tag: '', children: [] }]
  const append = (markup: string): void => void open.at(-1)?.children.push(markup)
  const giveUpTo = (depth: number): void => {
    for (const { tag, children } of open.splice(depth)) append(textOf(tag) + children.join(''))
  }
  for (const [index, piece] of scalar(value).split(TAG).entries()) {
    const name = index % 2 ? /^<\/?(?:\w+:)?([\w-]+)/.exec(piece)?.[1]?.toLowerCase() : undefined
    const depth = open.findLastIndex((element) => element.name === name)
    if (!name || open.length > MAX_BRACE_DEPTH) append(textOf(piece))
    else if (piece.endsWith('/>') || name === 'br') append(markupOfElement({ name, tag: piece, children: [] }))
    else if (piece[1] !== '/') open.push({ name, tag: piece, children: [] })
    else if (depth < 0) append(textOf(piece))
    else {
      giveUpTo(depth + 1)
      append(markupOfElement(open.pop() as Element))
    }
  }
  giveUpTo(1)
  return (open[0] as Element).children.join('').replace(/ {2,}/g, ' ').trim()
}
