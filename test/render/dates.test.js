const assert = require('node:assert/strict')
const { entryOf, printed, styleWith } = require('../support/printed')

const page = (key, title, author = '{Harbour Office}') =>
  `@online{${key}, author={${author}}, title={${title}}, url={https://example.org/${key}}, urldate={2023-04-05}}`
const PAGES = page('t', 'Tides') + page('w', 'Winds')
const citing = (style, library = PAGES) => printed(library, style, { cites: ['cite:t', 'cite:w'] })

describe('undated works of one author', () => {
  it("get their letters after the style's words for no date, never on the access date", () => {
    const { citations, entries } = citing('sage-harvard')
    assert.deepEqual(citations, ['(Harbour Office, n.d.-a)', '(Harbour Office, n.d.-b)'])
    assert.equal(
      entries[1],
      'Harbour Office (n.d.-b) Winds. Available at: https://example.org/w (accessed 5 April 2023).',
    )
  })

  it('get a date of words in a style that prints none', () => {
    const { citations, entries } = citing('springer-basic-author-date')
    assert.deepEqual(citations, ['(Harbour Office n.d.-a)', '(Harbour Office n.d.-b)'])
    assert.match(entries[1], /^Harbour Office \(n\.d\.-b\) Winds\..* Apr 2023$/)
  })

  it('show the letter after an entry that has no place for it', () => {
    const { citations, entries } = citing('food-science-and-biotechnology')
    assert.match(citations[1], /n\.d\.-b\)$/)
    assert.match(entries[1], /Winds.* 2023 \(n\.d\.-b\)\.$/)
  })

  it('get one letter in a style that has its own', () => {
    assert.match(
      citing('apa').entries[1],
      /^Harbour Office\. \(n\.d\.-b\)\. Winds\. Retrieved April 5, 2023, from \S+w$/,
    )
  })

  it('have the letter in citeyear too', () => {
    assert.deepEqual(printed(PAGES, 'sage-harvard', { cites: ['citeyear:w', 'cite:t'] }).citations[0], 'n.d.-b')
  })

  it('get none where they can be told apart anyway', () => {
    assert.doesNotMatch(
      citing('sage-harvard', page('t', 'Tides') + page('w', 'Winds', '{Quay}')).citations.join(),
      /-a/,
    )
    assert.doesNotMatch(citing('vancouver').entries.join(), /n\.d\./)
  })
})

describe('a range of dates', () => {
  const range = {
    type: 'book',
    issued: {
      'date-parts': [
        [1999, 1, 2],
        [2000, 3, 4],
      ],
    },
  }
  const parts = (...names) => names.map((name) => `<date-part name="${name}"/>`).join('')

  it('has the delimiter of its own <date> at both ends, in every entry', () => {
    const entry = `<date variable="issued" delimiter=" ">${parts('day', 'month', 'year')}</date>
      <date variable="accessed" delimiter="/">${parts('year', 'month')}</date>`
    assert.deepEqual(
      printed([range, { ...range, title: 'T' }], styleWith({ entry })).entries,
      Array(2).fill('2 January 1999–4 March 2000'),
    )
  })

  it('leaves no delimiter where a part is missing', () => {
    const entry = `<date variable="issued" delimiter="/">${parts('day', 'year', 'month')}</date>`
    assert.deepEqual(printed([{ type: 'book', issued: { 'date-parts': [[1999]] } }], styleWith({ entry })).entries, [
      '1999',
    ])
  })

  it("has the delimiter of a date in the user's locale", () => {
    const xml = `<locale><date form="text" delimiter=" ">${parts('day', 'month', 'year')}</date></locale>`
    const locales = [{ tag: 'en-US', file: 'locales-en-US.xml', xml }]
    const { entries } = printed([range], styleWith({ entry: '<date variable="issued" form="text"/>' }), { locales })
    assert.deepEqual(entries, ['2 January 1999–4 March 2000'])
  })

  it("has the delimiter of a bundled locale's date", () => {
    const months = {
      type: 'book',
      issued: {
        'date-parts': [
          [1999, 1],
          [2000, 3],
        ],
      },
    }
    const { entries } = printed([months], styleWith({ entry: '<date variable="issued" form="numeric"/>' }), {
      locale: 'lt',
    })
    assert.deepEqual(entries, ['1999-01–2000-03'])
  })
})

describe('a web page whose eprint names its site', () => {
  const page = '@online{k, author={Ash, Ada}, title={Rain}, eprint={Harbour News}, date={2018-06-27}}'

  it('keeps its day and month', () =>
    assert.equal(entryOf(page, 'apa'), 'Ash, A. (2018, June 27). Rain. Harbour News.'))

  it('keeps its site in a style that gives a web page no publisher', () => {
    assert.match(entryOf(page, 'nature'), /Rain\. Harbour News \(2018\)\.$/)
  })

  it('keeps its date and site in a style that gives a web page neither', () => {
    assert.equal(entryOf(page, 'ieee'), '[1] A. Ash, “Rain,” Jun. 27, 2018, Harbour News.')
  })
})
