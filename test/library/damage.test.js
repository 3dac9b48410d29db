const assert = require('node:assert/strict')
const fc = require('fast-check')
const { libraryFaults } = require('../../src/core/library/check')
const { exportLibrary } = require('../../src/core/library/export')
const { openLibrary } = require('../../src/core/library/library')
const { fixture, open } = require('./support')

const settings = { seed: 1, numRuns: Number(process.env.RUNS ?? 150) }
const junk = fc.array(
  fc.constantFrom(...'{}{}()"\\$%#,=@~^_<>:-[]\n a\0\ufdd2', '\\emph', '\\href', '\\url', ' and '),
  { maxLength: 6 },
)
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), junk), { minLength: 1, maxLength: 6 })

function damage(text, changes) {
  return changes.reduce((result, [place, removed, added]) => {
    const at = place % (result.length + 1)
    return result.slice(0, at) + added.join('') + result.slice(at + removed)
  }, text)
}

describe('a damaged library', () => {
  for (const name of ['exporters.bib', 'items.json', 'items.yaml', 'items.ris']) {
    it(`never throws, and yields only known tags: ${name}`, () => {
      const text = fixture(name).content.toString()
      const property = fc.property(edits, (changes) => {
        const sources = [{ name, content: damage(text, changes) }]
        const library = openLibrary(sources)
        for (const found of library.all()) {
          const { id, URL, DOI, ...texts } = found.csl
          const markup = JSON.stringify([texts, [...found.fields.keys()].map((field) => found.markup(field))])
          assert.doesNotMatch(markup.replace(/<\/?(i|b|sup|sub)>|<span [^<>]*>|<\/span>/g, ''), /[<>]/)
        }
        for (const problem of libraryFaults(library)) assert.equal(problem.file, name)
        assert.deepEqual(open(exportLibrary(sources, library, undefined, 'xml'), 'out.xml').problems, [])
      })
      fc.assert(property, settings)
    }).timeout(60000)
  }

  it('keeps the entries around a damaged one intact', () => {
    const written = (key) => `@article{${key},\n  author = {Ash, Ada},\n  title = "On {GPS} (2)",\n  year = 2001\n}`
    const expected = [...open(written('a')).find('a').fields]
    const property = fc.property(edits, (changes) => {
      const library = open(
        [written('before'), damage(written('x'), changes), written('after'), written('last')].join('\n'),
      )
      for (const key of ['before', 'after', 'last']) {
        assert.deepEqual([[...library.find(key).fields], library.find(key).problems], [expected, []])
      }
    })
    fc.assert(property, { ...settings, numRuns: settings.numRuns * 5 })
  }).timeout(60000)
})
