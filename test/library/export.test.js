const assert = require('node:assert/strict')
const { libraryFaults } = require('../../src/core/library/check')
const { exportLibrary } = require('../../src/core/library/export')
const { openLibrary } = require('../../src/core/library/library')
const { fixture, open, summary } = require('./support')

const family = {
  name: 'family.bib',
  content: String.raw`% My works
@preamble{"\newcommand{\sea}{North Sea}"}
@string{ex = "Example"} @string{press = ex # " Press"} @string{unused = "U"}
@proceedings{parent, title={Proc. <Tides> & "more"}, publisher=press}
@inproceedings{child, title={The \sea}, crossref={parent}, a&b={c}}`,
}
const contents = (library) =>
  library.all().map((entry) => [entry.key, entry.type, entry.text('title'), Object.fromEntries(entry.fields)])

describe('exporting', () => {
  const sources = [fixture('exporters.bib'), family, fixture('items.json')]
  const library = openLibrary(sources)

  for (const format of ['bibtex', 'csl-json', 'json', 'yaml', 'xml']) {
    it(`loses nothing in ${format}, and leaks no stand-in`, () => {
      for (const entries of [undefined, library.all()]) {
        const text = exportLibrary(sources, library, entries, format)
        assert.doesNotMatch(text, /[\ufdd0-\ufdef]/)
        assert.deepEqual(contents(open(text, 'out')).sort(), contents(library).sort())
      }
    })
  }

  it('keeps the comments and unused strings of a whole BibTeX library', () => {
    assert.match(exportLibrary(sources, library, undefined, 'bibtex'), /% My works.*unused = "U"/s)
  })

  it('brings the strings and the parent that a subset needs', () => {
    const text = exportLibrary(sources, library, [library.find('child')], 'bibtex')
    assert.deepEqual(
      [open(text).keys, open(text).find('child').text('publisher')],
      [['child', 'parent'], 'Example Press'],
    )
    assert.doesNotMatch(text, /unused/)
  })
})

describe('checking', () => {
  const library = open(`@article{a, author={A}, title={T}, journaltitle={J}, date={2001}}
@article{b, title={T}, year=2001}
@misc{c, title={T}}
@misc{c, title={T}}
@misc{, title={T}}
@misc{d, junk}`)

  it('reports incomplete, repeated, keyless and broken entries in order', () => {
    assert.deepEqual(summary(libraryFaults(library)), [
      '2 missing-field',
      '4 repeated-key',
      '5 missing-key',
      '6 broken-entry',
    ])
  })

  it('asks for required fields only of the entries that need them', () => {
    const missing = (key) =>
      libraryFaults(library, (entry) => entry.key === key).filter(({ code }) => code === 'missing-field')
    assert.deepEqual(missing('a'), [])
    assert.equal(missing('b')[0].message, 'entry "b" (article) has no author, journal')
  })
})
