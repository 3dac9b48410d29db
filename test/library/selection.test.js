const assert = require('node:assert/strict')
const { readDefinitions } = require('../../src/core/select/definitions')
const { compileSelection, sortedAlphabetically } = require('../../src/core/select/selection')
const { open, summary } = require('./support')

const library = open(String.raw`
@book{ash, author={Ash, Ada}, title={Tides}, year=2001, keywords={Sea, maps}, volume=10}
@article{birch, author={B{\"i}rch, Bo}, title={Rivers}, date={2002-03}, keywords={maps}, volume=9, deadline={Oct 23 2030}}
@conference{dane, author={van Dane, Di and Ashby, Al}, title={Deltas}, year=2002, month=nov, deadline={2030-03-02}}
@phdthesis{elm, editor={Ash, Ed}, title={Ponds}, year=1999, deadline={soon}}
@misc{fir, title={Gauges}, note={A data set}}`)
const definitions = readDefinitions({
  name: 'types.json',
  content: JSON.stringify({
    types: { dataset: { base: 'misc', where: 'note~data set', heading: 'Data' } },
    templates: { short: { inproceedings: 'paper', dataset: 'data', default: 'any' } },
  }),
})
const compile = (options, context) => compileSelection(options, { today: '2030-06-01', definitions, ...context })

function list(options, context) {
  const selection = compile(options, context)
  assert.deepEqual(selection.problems, [])
  const groups = selection.arrange(library.all().filter(selection.matches))
  return groups
    .map(({ heading, entries }) => (heading ? `${heading}: ` : '') + entries.map(({ key }) => key).join(' '))
    .join(' | ')
}

describe('a selection', () => {
  const cases = [
    [{ author: 'ash' }, 'ash elm'],
    [{ author: 'Ash, Ada' }, 'ash'],
    [{ author: 'A. Ash' }, 'ash'],
    [{ author: 'Dane,Birch' }, 'birch dane'],
    [{ author: 'Di van Dane; Ash, E.' }, 'dane elm'],
    [{ type: 'inproceedings,thesis' }, 'dane elm'],
    [{ type: 'article-journal,dataset' }, 'birch fir'],
    [{ type: 'mastersthesis' }, ''],
    [{ keyword: 'sea' }, 'ash'],
    [{ year: '..1999,2002' }, 'birch dane elm'],
    [{ where: 'deadline>=today' }, 'birch'],
    [{ where: 'volume>9' }, 'ash'],
    [{ where: 'deadline; title!=rivers' }, 'dane elm'],
    [{ where: 'date=2002' }, 'birch dane'],
    [{ sort: '-date' }, 'dane birch ash elm fir'],
    [{ sort: '-year,-title', limit: '2' }, 'birch dane'],
    [{ sort: 'volume' }, 'birch ash dane elm fir'],
    [{ sort: 'author' }, 'ash elm birch dane fir'],
    [{ group: 'year' }, '2002: birch dane | 2001: ash | 1999: elm | Undated: fir'],
    [{ group: 'keyword' }, 'maps: ash birch | Sea: ash | Other: dane elm fir'],
    [{ group: 'type', sort: 'title', limit: '3' }, 'Conference papers: dane | Data: fir | Theses: elm'],
  ]
  for (const [options, expected] of cases) {
    it(`follows ${JSON.stringify(options)}`, () => assert.equal(list(options), expected))
  }

  it('minds case on request', () => assert.equal(list({ author: 'ash' }, { caseSensitive: true }), ''))

  const mistakes = [
    [{ type: 'artcle' }, /did you mean "article"/],
    [{ group: 'yaer' }, /did you mean "year"/],
    [{ year: '2020..2015' }, /did you mean "2015..2020"/],
    [{ where: 'year=>2000' }, /did you mean ">="/],
    [{ limit: 'few' }, /not a whole number/],
  ]
  for (const [options, message] of mistakes) {
    it(`explains ${JSON.stringify(options)}`, () => assert.match(compile(options).problems[0].message, message))
  }

  it('orders alphabetically by author, editor or title', () => {
    assert.deepEqual(
      sortedAlphabetically(library.all().reverse()).map(({ key }) => key),
      ['ash', 'elm', 'birch', 'dane', 'fir'],
    )
  })
})

describe('definitions', () => {
  it('choose a template by custom type, synonym or default', () => {
    assert.deepEqual(
      ['fir', 'dane', 'ash'].map((key) => definitions.template('short', library.find(key))),
      ['data', 'paper', 'any'],
    )
  })

  it('report a misspelt name and broken JSON with their lines', () => {
    const problems = (content) => readDefinitions({ name: 'd.json', content }).problems
    assert.deepEqual(summary(problems('{\n"typs": {}}')), ['2 bad-definition'])
    assert.deepEqual(summary(problems('{\n\n"types" {}}')), ['3 bad-definitions'])
  })
})
