import type { Formatting } from '../model/rich-text'
import { type Dialect, WITHOUT_STRUCTURE } from './write'
import { html } from './xml'

const MARKS: Partial<Record<Formatting, string>> = { emphasis: '*', strong: '**', highlight: '**' }

/** An ampersand that could start a character reference, which Markdown resolves in addresses too. */
const REFERENCE_START = /&(?=#|\w+;)/g

function link(address: string, inner: string, showsAddress: boolean): string {
  // A backslash would not do: cmark resolves references first.
  const target = address.replace(REFERENCE_START, '&amp;')
  // In angle brackets, readers disagree on references, and an address without a scheme is a tag.
  if (showsAddress && target === address && /^[a-z]{2,}:/i.test(address)) return `<${address}>`
  return `[${inner}](${target.replace(/[()]/g, '\\$&')})`
}

/** CommonMark, with HTML for what it has no marks for. */
export const markdown: Dialect = {
  ...WITHOUT_STRUCTURE,
  // At the start of an item, "1." or "-" would open another list. After a link, pandoc reads "{" as its attributes.
  text: (text) => text.replace(/[\\`*_[\]<>#|~$]|&(?=[#\w]+;)|^\{|^[-+](?= )|(?<=^\d{1,9})[.)](?= |$)|!$/g, '\\$&'),
  format(kind, inner) {
    if (kind === 'line' || kind === 'links') return inner
    const mark = MARKS[kind]
    // Marks next to a space or to other marks are not read as marks.
    return mark && !/^[\s*]|[\s*]$/.test(inner) ? mark + inner + mark : html.format(kind, inner)
  },
  language: (language, inner) => (language.direction ? (html.language?.(language, inner) ?? inner) : inner),
  link,
}
