const assert = require('node:assert/strict')
const { printed } = require('../support/printed')

describe('forthcoming works', () => {
  const library = `@article{old, title={T}, year=2019} @article{none, title={T}} @article{sent, title={T}, pubstate={submitted}}
    @article{press, title={T}, pubstate={inpress}} @article{new, title={T}, year=2024} @article{typed, title={T}, year={in press}}
    @article{draft, title={T}, note={Manuscript in preparation}} @article{out, title={T}, pubstate={published}}
    @article{dated, title={T}, year=2024, pubstate={forthcoming}}`
  function groups(list, source = library) {
    const { lists, entries } = printed(source, 'ieee', { list: { select: 'all', ...list } }).result
    return lists[0].groups.map((group) => `${group.heading}: ${group.entries.map((at) => entries[at].key).join(' ')}`)
  }
  const NEWEST_FIRST = [
    'In press: press typed',
    'Submitted: sent',
    'In preparation: draft',
    '2024: new dated',
    '2019: old',
    'Undated: none out',
  ]

  it('come first, under their own words', () => {
    assert.deepEqual(groups({ group: 'year' }), NEWEST_FIRST)
    assert.deepEqual(groups({ group: 'year', sort: '-date' }), NEWEST_FIRST)
  })

  it('come after all years where the oldest work is first', () =>
    assert.deepEqual(groups({ sort: 'date' }), ['undefined: old new dated draft sent press typed none out']))

  it('belong to a range of years with an open end, and to no other', () => {
    assert.deepEqual(groups({ year: '2020..', where: 'citekey~s' }), ['undefined: sent press'])
    assert.deepEqual(groups({ year: '2020..2030' }), ['undefined: new dated'])
  })

  it('do not include a thesis that was handed in to its university', () => {
    const source = `@phdthesis{degree, title={T}, note={Submitted in partial fulfilment of a degree}}
      @misc{named, title={T}, note={Thesis submitted to Quay University}} @phdthesis{waits, title={T}, note={Submitted}}
      @unpublished{paper, title={T}, note={Based on a thesis; submitted to Water}}`
    assert.deepEqual(groups({ group: 'year' }, source), ['Submitted: waits paper', 'Undated: degree named'])
  })

  it('are known in CSL data and in other languages', () => {
    const items = [{ issued: { 'date-parts': [[2020]] } }, { status: 'forthcoming' }, { status: 'im Druck' }]
    const source = items.map((item) => ({ type: 'book', title: 'T', ...item }))
    assert.deepEqual(groups({ group: 'year' }, source), ['Forthcoming: k1', 'Im Druck: k2', '2020: k0'])
  })
})

it("`where` knows the templates' entrytype and citekey, whatever the fields type and key hold", () => {
  const library = '@article{a, title={T}, type={book}, key={b}} @book{b, title={T}}'
  const keys = (where) => printed(library, 'apa', { list: { select: 'all', where, template: '<citekey>' } }).entries
  assert.deepEqual(['entrytype=book', 'entrytype!=book', 'citekey=b', 'CiteKey!=b'].map(keys), [
    ['b'],
    ['a'],
    ['b'],
    ['a'],
  ])
})
