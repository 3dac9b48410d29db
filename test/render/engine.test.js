const assert = require('node:assert/strict')
const { Processor } = require('../../src/core/csl/engine/processor')
const { loadStyle } = require('../../src/core/csl/styles/style')
const { plainText } = require('../../src/core/model/rich-text')
const { bundledCatalogue } = require('../../src/node/catalogue')

const load = (style) => loadStyle({ style }, bundledCatalogue, ({ message }) => assert.fail(message))
const ownStyle = (bibliography, macros = '') =>
  load({
    name: 'own.csl',
    xml: `<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0" class="in-text">${macros}
      <citation><layout><text variable="citation-number"/></layout></citation>
      <bibliography>${bibliography}</bibliography></style>`,
  })
const book = (title, families, year = 2001) => ({
  type: 'book',
  title,
  author: families.map((family) => ({ family, given: 'Ada' })),
  issued: { 'date-parts': [[year]] },
})
const BOOKS = [book('Tides', ['Ash']), book('Lakes', ['Birch'])]

function listed(style, items) {
  const processor = new Processor(style, items)
  return processor.entries(processor.order).map(({ label = [], text }) => `${plainText(label)} ${plainText(text)}`)
}

function cited(style, items, works) {
  const cites = works.map((work) => ({ id: Processor.idOf(work) }))
  return plainText(new Processor(style, items).citations.cite(cites))
}

describe('the numbers of a list', () => {
  const layout = (number) => `<layout>${number}<text variable="title"/></layout>`
  const DIGITS = '<text variable="citation-number"/>'

  for (const key of ['variable="citation-number"', 'macro="number"']) {
    it(`fall where the style sorts by ${key} downward`, () => {
      const sort = `<sort><key ${key} sort="descending"/></sort>`
      const style = ownStyle(sort + layout(DIGITS), `<macro name="number">${DIGITS}</macro>`)
      assert.deepEqual(listed(style, BOOKS), ['2 Lakes', '1 Tides'])
    })
  }

  it('leave alone a title with the very number that stands in for them', () => {
    assert.deepEqual(listed(ownStyle(layout(DIGITS)), [book('On 1073741789', ['Ash'])]), ['1 On 1073741789'])
  })
})

describe('works that look alike', () => {
  it('are cited in the order of the names that tell them apart', () => {
    const items = [book('Tides', ['Ash', 'Birch', 'Kay']), book('Lakes', ['Ash', 'Birch', 'Cedar', 'Dane'])]
    assert.equal(
      cited(load({ name: 'emerald-harvard' }), items, [0, 1]),
      '(Ash, Birch, Cedar, et al., 2001; Ash, Birch and Kay, 2001)',
    )
  })

  it('are told apart in a later list whose works are of a new kind', () => {
    const apa = load({ name: 'apa' })
    const first = book('Tides', ['Ash', 'Birch', 'Cedar'])
    const report = { ...book('Lakes', ['Ash', 'Dane', 'Cedar']), type: 'report', number: '7' }
    assert.equal(cited(apa, [first], [0]), '(Ash et al., 2001)')
    assert.equal(cited(apa, [first, report], [0, 1]), '(Ash, Birch, et al., 2001; Ash, Dane, et al., 2001)')
    assert.match(listed(apa, [first, report])[1], /Lakes \(No\. 7\)/)
  })
})
