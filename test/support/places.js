// The places of a document in which prose can stand.
const fc = require('fast-check')
const { prose } = require('./prose')

const oneLine = (text) => text.replace(/(?: \+)?\n/g, ' ')
/** For texts that the parser converts at once. With a footnote, the extension keeps less of their markup than expand. */
const withoutFootnotes = (text) => text.replaceAll('footnote:', '')
const quoted = (text) => `"${text.replaceAll('"', '""')}"`

/** Each puts any prose somewhere in a document. */
const PLACES = {
  paragraph: (text) => text,
  'paragraph with comments': (text) => text.replaceAll('\n', '\n// remark\n'),
  'hard line breaks': (text) => `[%hardbreaks]\n${text}`,
  'list item': (text) => `* ${text.replaceAll('\n', '\n  ')}\n\n//`,
  term: (text) => `${oneLine(text)}:: word\n\n//`,
  description: (text) => `word:: ${text}\n\n//`,
  admonition: (text) => `NOTE: ${text}`,
  verse: (text) => `[verse]\n____\n${text}\n____`,
  'Markdown quotation': (text) => text.replace(/^/gm, '> '),
  'block title': (text) => `.${oneLine(text.includes('{') ? withoutFootnotes(text) : text)}\nword`,
  heading: (text) => `[discrete]\n== ${oneLine(text).replace(/footnote:|<<top>>|xref:top\[\]/g, '')}`,
  cell: (text) => `|===\n|a |${text} |b\n|===`,
  'AsciiDoc cell': (text) => `|===\na|${text}\n|===`,
  'nested cell': (text) => `|===\na|\n!===\n!a !${withoutFootnotes(text)}\n!===\n|===`,
  'CSV cell': (text) => `,===\na,${quoted(text)},b\n,===`,
  'TSV cell': (text) => `[format=tsv]\n|===\na\t${oneLine(text).replaceAll('"', '')}\tb\n|===`,
  'DSV cell': (text) => `:===\na:${oneLine(text).replaceAll(':', '\\:')}:b\n:===`,
  'listing with macros': (text) => `[subs=+macros]\n----\n${text}\n----`,
  'paragraph without replacements': (text) => `[subs=-replacements]\n${text}`,
  listing: (text) => `----\n${text}\n----`,
  attribute: (text) => `:said: ${oneLine(text)}\n\nFirst {said} last.`,
}

/** Any prose with citations, as a block in any place. */
const placedProse = () =>
  fc.tuple(fc.constantFrom(...Object.values(PLACES)), prose()).map(([place, { cited }]) => place(cited))

module.exports = { placedProse }
