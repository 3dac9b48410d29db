const assert = require('node:assert/strict')
const { entryOf, printed } = require('../support/printed')

describe('bibtex-titles: sentence', () => {
  const sentence = { titles: 'sentence' }
  const work = (type, fields) => `@${type}{k, author={Ash, Ada}, year=2001, ${fields}}`
  const ARTICLE = work('article', 'title={The Tides of {Norway}: A Survey With GPS}, journal={Water Research Letters}')

  for (const [typed, wanted] of [
    ['Tides Measured when Sailing', 'Tides measured when sailing'],
    ['Small Harbours \\#sea', 'Small harbours #sea'],
  ])
    it(`is not switched off by the small word in "${typed}"`, () =>
      assert.equal(entryOf(work('book', `title={${typed}}`), 'apa', sentence), `Ash, A. (2001). ${wanted}.`))

  it('is off by default', () => assert.match(entryOf(ARTICLE, 'apa'), /The Tides of Norway: A Survey With GPS\./))

  it('changes the title of a work, and not of its journal', () => {
    assert.match(entryOf(ARTICLE, 'apa', sentence), /The tides of Norway: A survey with GPS\. Water Research Letters\./)
  })

  it("changes the title of a chapter's book, and not of a conference", () => {
    const fields = 'title={River Maps}, booktitle={Northern Tide Days}'
    assert.match(entryOf(work('incollection', fields), 'apa', sentence), /River maps\. In Northern tide days/)
    assert.match(entryOf(work('inproceedings', fields), 'ieee', sentence), /River maps,” in Northern Tide Days/)
  })

  it('leaves other languages and the names of laws alone', () => {
    assert.match(
      entryOf(work('book', 'title={Die Kleinen Inseln}, langid={german}'), 'apa', sentence),
      /Die Kleinen Inseln/,
    )
    assert.match(entryOf([{ type: 'legislation', title: 'Clean Water Act' }], 'ieee', sentence), /Clean Water Act/)
  })

  it('leaves the name of a conference alone where it is the title', () => {
    assert.match(entryOf(work('proceedings', 'title={Northern Tide Days}'), 'apa', sentence), /Northern Tide Days/)
  })

  it('gives way to a style that asks for title case', () => {
    assert.match(entryOf(ARTICLE, 'chicago-author-date', sentence), /The Tides of Norway: A Survey with GPS/)
  })

  it('holds in citetitle and in a template', () => {
    const { citations, entries } = printed(ARTICLE, 'apa', {
      ...sentence,
      cites: ['citetitle:k'],
      list: { template: '<title>' },
    })
    assert.deepEqual([...citations, ...entries], Array(2).fill('The tides of Norway: A survey with GPS'))
  })
})

describe('bibtex-shorthands', () => {
  const book = (key, name) => `@book{${key}, author={${name}, Ada}, title={Tides}, year=2001}`
  const LIBRARY = `@standard{hsb, shorthand={HSB 612}, title={Zonal gauges}, organization={Quay}, year=2019}
    ${book('a', 'Ash')} ${book('b', 'Birch')} ${book('z', 'Zelkova')}`
  const cites = ['cite:a', 'cite:hsb', 'cite:a,hsb,b,z', 'cite:hsb(sec. 4)']
  const inStyle = (style) => printed(LIBRARY, style, { cites, shorthands: true })
  const starts = (entries) => entries.map((entry) => entry.split(/[,“]| Zonal| A\./)[0].trim())

  it('is off by default', () => assert.equal(printed(LIBRARY, 'ieee', { cites }).citations[1], '[2]'))

  it('takes no number from the others, and is no part of a range', () => {
    const { citations, entries } = inStyle('ieee')
    assert.deepEqual(citations, ['[1]', '[HSB 612]', '[1–3, HSB 612]', '[HSB 612 sec.\u00a04]'])
    assert.deepEqual(starts(entries), ['[1]', '[HSB 612]', '[2]', '[3]'])
  })

  it("stands in the style's own brackets", () => {
    const { citations, entries } = inStyle('vancouver')
    assert.deepEqual(citations.slice(0, 3), ['(1)', '(HSB 612)', '(1–3,HSB 612)'])
    assert.match(entries[1], /^HSB 612\. Zonal gauges/)
  })

  it('replaces author and year, and sorts the entry', () => {
    const { citations, entries } = inStyle('apa')
    assert.deepEqual(citations.slice(1), [
      '(HSB 612)',
      '(Ash, 2001; Birch, 2001; HSB 612; Zelkova, 2001)',
      '(HSB 612, sec. 4)',
    ])
    assert.deepEqual(starts(entries), ['Ash', 'Birch', '[HSB 612]', 'Zelkova'])
  })

  it('is a whole note', () => assert.equal(inStyle('chicago-note-bibliography').citations[3], 'HSB 612, sec. 4.'))

  it('is citation-label in CSL data', () => {
    const items = [{ type: 'standard', title: 'Tide gauges', 'citation-label': 'HSB 612' }]
    assert.deepEqual(printed(items, 'ieee', { cites: ['cite:k0'], shorthands: true }).citations, ['[HSB 612]'])
  })
})

describe('sentence case in ieee', () => {
  it('spares books and manuals, and the book around a chapter', () => {
    const library = `@book{a, title={Tidal Power}} @manual{b, title={Gauge Handbook}, number={7}}
      @incollection{c, title={Small Harbours}, booktitle={Coastal Essays}}`
    const { entries } = printed(library, 'ieee', { titles: 'sentence' })
    assert.match(entries.join(' '), /Tidal Power.*Gauge Handbook.*Small harbours.*Coastal Essays/)
  })
})
