// Seeded prose with any inline markup and citations anywhere in it. Each value has the text twice: `cited`, and `bare`
// without the macros.
const fc = require('fast-check')

/** The attribute entries and the anchor that the prose refers to. */
const PROSE_HEADER = ':experimental:\n:site: https://example.org/site\n:name: Salt & Sea\n\n[#top]\nTop.\n\n'

/** A numeric, a raised, an author-date and a note style. */
const PROSE_STYLES = ['ieee', 'nature', 'apa', 'chicago-fullnote-bibliography']

const same = (text) => ({ cited: text, bare: text })
const concat = (...parts) => ({
  cited: parts.map(({ cited }) => cited).join(''),
  bare: parts.map(({ bare }) => bare).join(''),
})
const between = (open, inner, close) => concat(same(open), inner, same(close))

const WORDS = [
  'tide',
  'Hamlet',
  'é',
  '潮',
  '2001',
  "it's",
  "dogs'",
  'a--b',
  'snake_case',
  '"said"',
  '(aside)',
  'R&D',
  'so...',
]
const ATOMS = [
  'https://example.org/data',
  'https://example.org/a_b?x=1&y=2#top',
  'https://example.org/~ada/',
  '(https://example.org/in)',
  '<https://example.org/angle>',
  '{site}',
  '{site}/page',
  '{name}',
  'link:file.pdf[file]',
  'image:x.png[alt]',
  '<<top>>',
  'xref:top[]',
  'x^2^',
  'H~2~O',
  '++*raw*++',
  'pass:[<b>b</b>]',
  'stem:[x^2]',
  'kbd:[Ctrl+C]',
  '(((hidden)))',
  '(C)',
  '&#167;',
  'a -- b',
  'a -> b',
  '[sic]',
]
/** Inside a span, Asciidoctor garbles these even without a citation. */
const OUTER_ATOMS = ['https://example.org/end_', 'ada@example.org', '+a_b_+', '\\*not*', '2 * 3']
const SPANS = [
  ['_', '_'],
  ['*', '*'],
  ['`', '`'],
  ['#', '#'],
  ['__', '__'],
  ['**', '**'],
  ['"`', '`"'],
  ["'`", "`'"],
  ['*_', '_*'],
  ['[.role]#', '#'],
  ['(see ', ' there)'],
]
/** Their text can hold no bracket of its own. */
const MACROS = [
  ['https://example.org/text[', ']'],
  ['<<top,', '>>'],
  ['footnote:[', ']'],
  ['((term ', ' end))'],
]
const CITATIONS = [
  'cite:[ash]',
  'cite:[birch,cedar]',
  'cite:[ash(5)]',
  'cite:[cedar(5, _passim_)]',
  'cite:[ash(5, a lone * and "`a quote`")]',
  'cite:[ash, prefix="see", page=3]+[birch, suffix="on *rivers*"]',
  'cite:_cf._[birch]',
  'citenp:[cedar]',
  'citet:[birch]',
  'nocite:[elm]',
]

/** After a letter, `cite:see[key]` would be prose, as `excite:me[now]` is. */
const spaceFor = (macro) => (/^\w+:\[/.test(macro) ? '' : ' ')

/** Asciidoctor reads these as the attributes of the next block, as a description list, and as other marks than were meant. */
const NOT_PROSE = /^\[.*\]$|;;|___/m

/** `citations` are the macros to scatter. */
function prose(citations = CITATIONS) {
  const citation = fc.constantFrom(...citations)
  const nothing = fc.constant(same(''))
  const after = fc
    .tuple(fc.constantFrom(' ', ' ', '', '\n'), citation)
    .map(([gap, macro]) => ({ cited: (gap || spaceFor(macro)) + macro, bare: '' }))
  const before = citation.map((macro) => ({ cited: macro, bare: '' }))
  const maybe = (arbitrary, odds) => fc.oneof({ arbitrary: nothing, weight: odds }, { arbitrary, weight: 1 })
  const punctuation = maybe(fc.constantFrom('.', ',', '?', ';').map(same), 2)
  const cited = (unit) =>
    fc
      .tuple(maybe(before, 8), unit, maybe(after, 1), maybe(after, 6), punctuation, maybe(after, 5))
      .map((parts) => concat(...parts))
  const run = (unit, maxLength, gaps = [' ']) =>
    fc
      .array(fc.tuple(fc.constantFrom(...gaps).map(same), cited(unit)), { minLength: 1, maxLength })
      .map((pairs) => concat(...pairs.flat().slice(1)))
  const wrapped = (pairs, inner) =>
    fc.tuple(fc.constantFrom(...pairs), inner).map(([[open, close], text]) => between(open, text, close))

  const word = fc.constantFrom(...WORDS).map(same)
  const atom = fc.constantFrom(...ATOMS).map(same)
  const unit = fc.oneof(
    word,
    fc.constantFrom(...ATOMS, ...OUTER_ATOMS).map(same),
    wrapped(SPANS, run(fc.oneof(word, word, atom), 2)),
    wrapped(MACROS, run(word, 2)),
  )
  return run(unit, 5, [' ', ' ', ' ', '\n', ' -- ', ' +\n'])
    .map((text) => between('Here ', text, ''))
    .filter(({ cited, bare }) => !NOT_PROSE.test(cited) && !NOT_PROSE.test(bare))
}

module.exports = { PROSE_HEADER, PROSE_STYLES, prose }
