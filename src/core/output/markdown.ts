import type { Formatting } from '../model/rich-text'
import { type Dialect, WITHOUT_STRUCTURE } from './write'
import { html } from './xml'

const MARKS: Partial<Record<Formatting, string>> = { emphasis: '*', strong: '**', highlight: '**' }

/** CommonMark, with HTML for what it has no marks for. */
export const markdown: Dialect = {
  ...WITHOUT_STRUCTURE,
  // At the start of an item, "1." or "-" would open another list.
  text: (text) => text.replace(/[\\`*_[\]<>#|~$]|&(?=[#\w]+;)|^[-+](?= )|(?<=^\d{1,9})[.)](?= |$)|!$/g, '\\$&'),
  format(kind, inner) {
    if (kind === 'line') return inner
    const mark = MARKS[kind]
    // Marks next to a space or to other marks are not read as marks.
    return mark && !/^[\s*]|[\s*]$/.test(inner) ? mark + inner + mark : html.format(kind, inner)
  },
  language: (language, inner) => (language.direction ? (html.language?.(language, inner) ?? inner) : inner),
  link: (address, inner, showsAddress) =>
    showsAddress ? `<${address}>` : `[${inner}](${address.replaceAll('(', '%28').replaceAll(')', '%29')})`,
}
