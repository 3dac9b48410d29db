import { PLACEHOLDER } from '../../model/markers'
import { emphasised } from '../../model/reset-formatting'
import { append, type Formatting, plainText, type Rich, trimmed } from '../../model/rich-text'
import { safeAddress } from '../../text/addresses'
import { addressOrPath } from './entry-links'

/** What the placeholders stand for, by their names in lower case. */
export interface Fields {
  value(name: string): Rich
  /** For a placeholder that is a link's whole target. */
  address(name: string): string | undefined
}

const MARKS: Record<string, Formatting> = {
  '*': 'strong',
  _: 'emphasis',
  '`': 'code',
  '^': 'superscript',
  '~': 'subscript',
}

// In order: an escaped character, a link, a placeholder, doubled marks, marks at word edges, raised and lowered text.
const TOKEN =
  /\\(.)|link:((?:[^\s[])+)\[([^\]]*)\]|<([\w.:+-]+)>|([*_`])\5(.+?)\5\5|(?<![\p{L}\p{N}])([*_`])(?=\S)((?:<[\w.:+-]+>|[^<]|<(?![\w.:+-]+>))+?)(?<=\S)\7(?![\p{L}\p{N}])|([\^~])(\S+?)\9/gu

/** A PLACEHOLDER stands where a value is missing. */
const GAPS = new RegExp(`${PLACEHOLDER}(?:[\\s,;:.]*${PLACEHOLDER})*`, 'g')
const BRACKETED_GAPS = new RegExp(`[([“"]${PLACEHOLDER}(?:[\\s,;:]*${PLACEHOLDER})*[)\\]”"]`, 'g')

/** Takes out the brackets and punctuation that only served a missing value. */
function closeGaps(text: string, atStart: boolean, atEnd: boolean): string {
  // A stop between two missing values still ends what came before them.
  const bare = text
    .replace(BRACKETED_GAPS, PLACEHOLDER)
    .replace(GAPS, (gaps, at: number, all: string) =>
      gaps.includes('.') && /^(?:\s*$|\s+[^\s,;:.)\]])/.test(all.slice(at + gaps.length)) ? `${gaps}.` : gaps,
    )
  const [first = '', ...others] = bare.split(GAPS)
  return others.reduce((before, after, index) => {
    const head = before.trimEnd()
    if ((atStart && head === '') || /[([]$/.test(head)) return head + after.replace(/^[\s,;:.]+/, '')
    const endsText = atEnd && index === others.length - 1 && after.trim() === ''
    if (endsText || /^\s*[,;:.)\]]/.test(after)) {
      const kept = head.replace(/[,;:]$/, '')
      return kept + (kept.endsWith('.') ? after.replace(/^\s*[,;:.]/, '') : after.trimStart())
    }
    return before + (before.endsWith(' ') ? after.trimStart() : after)
  }, first)
}

function filledLink(target: string, label: string, fields: Fields): Rich {
  const textOf = (name: string): string => plainText(fields.value(name.toLowerCase()))
  const names = placeholdersIn(target)
  const typed = target.replace(/<([\w.:+-]+)>/g, (_, name: string) => textOf(name))
  const isOneField = target.toLowerCase() === `<${names[0]}>`
  const whole = isOneField ? fields.address(names[0] as string) : undefined
  // Words such as "preprint" only name the link, but a title is worth printing without one.
  if (!whole && !names.every(textOf)) return placeholdersIn(label).some(textOf) ? fill(label, fields) : []
  const address = isOneField ? whole : target.startsWith('<') ? safeAddress(typed) : addressOrPath(typed)
  const children = label ? fill(label, fields) : [typed || (address as string)]
  return address && children.length ? [{ kind: 'link', address, children }] : children
}

function fill(template: string, fields: Fields): Rich {
  const parts: (string | Rich)[] = ['']
  const addText = (text: string): void => {
    parts[parts.length - 1] += text
  }
  const addValue = (value: Rich): unknown => (value.length ? parts.push(value, '') : addText(PLACEHOLDER))
  let from = 0
  for (const match of template.matchAll(TOKEN)) {
    const [whole, escaped, target, label = '', field] = match
    addText(template.slice(from, match.index))
    from = match.index + whole.length
    if (escaped) addText(escaped)
    else if (field) addValue(fields.value(field.toLowerCase()))
    else if (target) addValue(filledLink(target, label, fields))
    else {
      const children = fill(match[6] ?? match[8] ?? match[10] ?? '', fields)
      const kind = MARKS[whole[0] as string] as Formatting
      addValue(kind === 'emphasis' ? emphasised(children) : children.length ? [{ kind, children }] : [])
    }
  }
  addText(template.slice(from))
  const rich: Rich = []
  parts.forEach((part, index) => {
    const nodes = typeof part === 'string' ? [closeGaps(part, index === 0, index === parts.length - 1)] : part
    for (const node of nodes) append(rich, node)
  })
  return rich
}

/** Fills a template such as `<year>: _<title>_`. Only the template is read for markup, never a value. */
export function fillTemplate(template: string, fields: Fields): Rich {
  return trimmed(fill(template, fields))
}

export function placeholdersIn(template: string): string[] {
  return [...template.matchAll(/(?<!\\)<([\w.:+-]+)>/g)].map(([, name = '']) => name.toLowerCase())
}

/** The placeholders that are a link's whole target. */
export function linkedFieldsIn(template: string): string[] {
  return [...template.matchAll(/(?<!\\)link:<([\w.:+-]+)>\[/g)].map(([, name = '']) => name.toLowerCase())
}
