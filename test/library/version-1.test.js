// The exports in fixtures/libraries/version-1 were written by release 0.1.0, from source.bib there and exporters.bib.
// Users keep such files, so they are never written anew.
const assert = require('node:assert/strict')
const { openLibrary } = require('../../src/core/library/library')
const { readDefinitions } = require('../../src/core/select/definitions')
const { fixture } = require('./support')

const sample = (name) => fixture(`version-1/${name}`)

describe('files of format version 1', () => {
  const written = JSON.parse(sample('export.json').content)

  for (const format of ['json', 'yaml', 'xml']) {
    it(`opens the ${format} export whole`, () => {
      const library = openLibrary([sample(`export.${format}`)])
      assert.deepEqual(
        library.all().map(({ key, type, fields, problems }) => [key, type, Object.fromEntries(fields), problems]),
        written.map(({ key, type, fields }) => [key, type, fields, []]),
      )
      assert.deepEqual([library.keys.length, library.problems], [17, []])
      const { title, volume, publisher, author } = library.find('old').csl
      assert.deepEqual(
        [title, volume, publisher, author[0].family],
        [
          'The <span class="nocase">North Sea</span> by <span class="nocase">GPS</span>',
          '1.10',
          'Example Press',
          'Müller',
        ],
      )
    })
  }

  it('opens the definitions whole', () => {
    const definitions = readDefinitions(sample('definitions.json'))
    const [data, paper] = ['潮汐', 'child'].map((key) => openLibrary([sample('source.bib')]).find(key))
    assert.deepEqual(definitions.problems, [])
    assert.deepEqual([data, paper].map(definitions.typeOf), ['dataset', 'inproceedings'])
    assert.deepEqual(['dataset', 'article'].map(definitions.heading), ['Data sets', 'Papers'])
    assert.deepEqual(
      [definitions.template('short', data), definitions.template('short', paper), definitions.template('bare', data)],
      ['_<title>_ (<year>)', '<reference>', '<title>'],
    )
  })
})
