// The TextMate grammar that is injected into AsciiDoc's. It takes the macros' names from the extension's own table.
require('tsx/cjs')
const { NAME } = require('../../src/core/syntax/macros')

const VERBATIM = [
  'comment',
  'markup.code',
  'markup.block.listing',
  'markup.block.literal',
  'markup.block.passthrough',
  'markup.macro.inline.passthrough',
  'markup.macro.inline.stem',
  'meta.embedded',
  'meta.citation',
]

const scope = (name) => ({ name: `${name}.asciidoc` })

const option = {
  match: String.raw`([\w-]+)\s*(=)\s*("[^"]*"|'[^']*'|[^,\]]*)`,
  captures: { 1: scope('entity.other.attribute-name'), 2: scope('keyword.operator'), 3: scope('string.unquoted') },
}

const citation = {
  ...scope('meta.citation'),
  // Words such as `excite:` only look like the start of a pretext.
  begin: String.raw`(?<![\\+])(?:(${NAME}:)|(?<![A-Za-z\d/])(${NAME}:)((?![\s:])(?:(?!${NAME}:)[^\[\]]){1,200}))(\[)`,
  beginCaptures: {
    1: scope('entity.name.function'),
    2: scope('entity.name.function'),
    3: scope('string.unquoted'),
    4: scope('punctuation.definition.citation.begin'),
  },
  // One that is left open ends with its paragraph.
  end: String.raw`(\\?\])(?!\+\[)|^(?=\s*$)`,
  endCaptures: { 1: scope('punctuation.definition.citation.end') },
  patterns: [
    { match: String.raw`\\?\]\+\[|,`, ...scope('punctuation.separator.citation') },
    { match: String.raw`\((?:[^()]|\([^()]*\))*\)`, ...scope('string.unquoted.locator') },
    option,
    { match: String.raw`[^\s,()\[\]\\]+`, ...scope('variable.other.citation-key') },
  ],
}

const list = {
  ...scope('meta.citation.list'),
  match: String.raw`^(bibliography::)([^\s\[][^\[]*)?\[(.*)\]\s*$`,
  captures: { 1: scope('entity.name.function'), 2: scope('markup.link'), 3: { patterns: [option] } },
}

module.exports = {
  scopeName: 'asciidoctor-bibtex.injection',
  injectionSelector: `L:text.asciidoc ${VERBATIM.map((name) => `-${name}`).join(' ')}`,
  patterns: [citation, list],
}
