// Items of CSL JSON and CSL YAML, and Zotero's own.
const assert = require('node:assert/strict')
const { exportLibrary } = require('../../src/core/library/export')
const { NO_DECOR, SMALL_CAPS } = require('../../src/core/model/field-markup')
const { MAX_VALUE_LENGTH } = require('../../src/core/model/limits')
const { assertVariables, date, item, open, summary } = require('./support')

function readsAll(rows) {
  for (const [variables, expected] of rows) {
    it(`reads ${JSON.stringify(variables)}`, () => assertVariables(item(variables), expected))
  }
}

describe('a CSL item', () => {
  const name = { family: 'Ash', given: 'Al', suffix: 'Jr.' }
  const flags = { 'comma-suffix': true, 'static-ordering': true, 'parse-names': false }
  readsAll([
    [
      { author: [{ ...name, 'comma-suffix': true, 'static-ordering': 1, 'parse-names': 'false' }] },
      { author: [{ ...name, ...flags }] },
    ],
    [{ author: [{ literal: 'The <i>Salmo</i> Group' }] }, { author: [{ literal: 'The <i>Salmo</i> Group' }] }],
    [{ issued: date([2002, 21]) }, { issued: date([2002, 21]) }],
    [{ issued: date([2002, 14]) }, { issued: date([2002, 22]) }],
    [{ issued: { ...date([2002]), season: 'Winter' } }, { issued: { ...date([2002]), season: 4 } }],
    [{ issued: date([1987], [0]) }, { issued: date([1987], [0]) }],
    [{ issued: date([23, 10, 2030]) }, { issued: date([2030, 10, 23]) }],
    [{ issued: { raw: '2001 Jul-Aug' } }, { issued: date([2001, 7], [2001, 8]) }],
    [{ language: 'de_DE' }, { language: 'de-DE' }],
    [{ URL: 'https://example.org/a; https://example.org/b' }, { URL: 'https://example.org/a' }],
    [{ title: '\u001b[32mTides\u001b[0m' }, { title: 'Tides' }],
  ])

  it('keeps the tags of CSL, and only those', () => {
    assert.equal(
      item({ title: '<sc>a</sc> <span class="nodecor">v.</span> <u>' }).csl.title,
      `${SMALL_CAPS}a</span> ${NO_DECOR}v.</span> \ufdd0u\ufdd1`,
    )
  })

  it('keeps a season and an open range through an export', () => {
    const dates = [{ ...date([2002]), season: 4 }, date([1987], [0])]
    const content = JSON.stringify(dates.map((issued, id) => ({ id: `k${id}`, type: 'book', issued })))
    const exported = exportLibrary([{ name: 'refs.json', content }], open(content, 'refs.json'), undefined, 'bibtex')
    assert.deepEqual(
      open(exported)
        .all()
        .map(({ csl }) => csl.issued),
      dates,
    )
  })

  it('is reported if its opening brace is missing', () => {
    const library = open('[{"id": "a"},\n"id": "b"},\n{"id": "c"},\n"id": "d"}]', 'refs.json')
    assert.deepEqual(summary(library.unreadable()), ['2 broken-entry', '4 broken-entry'])
    assert.match(library.whyLost('b').message, /opening "{" is missing/)
    assert.equal(library.all().length, 2)
  })

  it('may hold no-break spaces and NaN between its values', () => {
    const found = open('[{\u00a0"id": "k", "title": "NaN\u00a0boxing", "volume": NaN}]', 'refs.json').find('k')
    assertVariables(found, { title: 'NaN\u00a0boxing', volume: undefined })
  })
})

describe('the note of a CSL item', () => {
  readsAll([
    [
      { note: 'DOI: 10.1000/ch2\noriginal-date: 1850' },
      { DOI: '10.1000/ch2', 'original-date': date([1850]), note: undefined },
    ],
    [{ note: 'Read it.\nEvent Place: Ulm' }, { 'event-place': 'Ulm', note: 'Read it.' }],
    [{ note: 'Good {:volume: 3}' }, { volume: '3', note: 'Good' }],
    [
      { note: 'editor: Ash || Ada\neditor: Quay Group' },
      { editor: [{ family: 'Ash', given: 'Ada' }, { literal: 'Quay Group' }] },
    ],
    [
      { note: 'type: dataset\nissued: 2002', issued: date([2001]) },
      { type: 'dataset', issued: date([2002]) },
    ],
    [{ note: 'publisher: Quay', publisher: 'Pier' }, { publisher: 'Pier' }],
    [{ note: 'type: draft' }, { type: 'book', note: 'type: draft' }],
    [{ note: 'Citation Key: k\nPage Version ID: 1' }, { note: undefined }],
    [
      { note: 'Accessed 4 May 2014', URL: 'https://example.org' },
      { accessed: date([2014, 5, 4]), note: undefined },
    ],
  ])
})

describe('CSL YAML', () => {
  const yaml = (text) => open(text, 'refs.yaml')

  it('merges the latest anchor of a name, and what that merges', () => {
    const library = yaml(`first: &press {publisher: Pier}
base: &base {<<: *press, type: book, title: Tides}
second: &press {publisher: Quay}
references:
- {<<: *base, id: a, title: Winds}
- {<<: [*press, *base], id: b, author: &who [{family: Ash}], editor: *who}
- {id: c, editor: *who}
- {id: d, editor: *nobody}`)
    assertVariables(library.find('a'), { type: 'book', title: 'Winds', publisher: 'Pier' })
    assertVariables(library.find('b'), { title: 'Tides', publisher: 'Quay', editor: [{ family: 'Ash' }] })
    assertVariables(library.find('c'), { editor: [{ family: 'Ash' }] })
    assert.deepEqual(summary(library.unreadable()), ['8 broken-entry'])
  })

  it('keeps the month of a day-first date, or says that it is ambiguous', () => {
    const [clear, ambiguous] = yaml('- id: a\n  issued: 23-10-2030\n- id: b\n  issued: 03/04/2020').all()
    assert.deepEqual([clear.csl.issued, clear.problems], [date([2030, 10, 23]), []])
    assert.deepEqual([ambiguous.csl.issued, summary(ambiguous.problems)], [date([2020]), ['3 ambiguous-date']])
  })

  it('reads on after a fault that ends the list, and in a second list', () => {
    const library = yaml('- id: a\n-id: b\n  title: B\n- id: c\n  title: C\n- id: d\n  title: D: E\n')
    assert.deepEqual(
      library.all().map(({ csl, line }) => [csl.title, line]),
      [['C', 4]],
    )
    assert.deepEqual(summary(library.unreadable()), ['1 broken-entry', '6 broken-entry'])
    assert.match(library.whyLost('d').message, /line 7/)
    assert.deepEqual(yaml('references:\n- id: a\nreferences:\n- id: b').keys, ['a', 'b'])
  })

  it('does not mix two items that lack the dash between them', () => {
    assert.match(yaml('- id: a\n  title: A\n  id: b\n  title: B').whyLost('a').message, /"-" is missing.*line 3/)
  })

  it('may be indented with no-break spaces', () => {
    assertVariables(yaml('-\u00a0id:\u00a0k\n\u00a0\u00a0title: A\u00a0B').find('k'), { title: 'A\u00a0B' })
  })
})

describe("Zotero's items", () => {
  const creators = [
    { creatorType: 'author', firstName: 'Ed', lastName: 'Elm' },
    { creatorType: 'seriesEditor', name: 'Quay Group' },
  ]
  const chapter = {
    itemType: 'bookSection',
    title: 'Ponds',
    bookTitle: 'Waters',
    date: '1999-03-00 March 1999',
    creators,
  }
  const zotero = (json) => open(JSON.stringify(json, undefined, 1), 'refs.json')

  it("are read from Better BibTeX's JSON, without attachments and collections", () => {
    const items = [
      { ...chapter, citationKey: 'k', extra: ['DOI: 10.1000/1'] },
      { itemType: 'attachment', key: 'file' },
    ]
    const library = zotero({ collections: { A: { items: [1] } }, items, preferences: { key: 'x' } })
    assert.deepEqual(library.keys, ['k'])
    assertVariables(library.find('k'), {
      type: 'chapter',
      'container-title': 'Waters',
      author: [{ family: 'Elm', given: 'Ed' }],
      'collection-editor': [{ literal: 'Quay Group' }],
      issued: date([1999, 3]),
      DOI: '10.1000/1',
    })
  })

  it('have the main creator of their type as the author', () => {
    const creators = [
      { creatorType: 'programmer', name: 'Quay' },
      { creatorType: 'commenter', name: 'Pier' },
    ]
    const found = zotero([{ itemType: 'computerProgram', key: 'k', creators }]).find('k')
    assertVariables(found, { type: 'software', author: [{ literal: 'Quay' }], contributor: [{ literal: 'Pier' }] })
  })

  it("are read from the web API's JSON, under a pinned key or else Zotero's", () => {
    const data = [{ key: 'AB12', extra: 'Citation Key: elm' }, { key: 'CD34' }, {}]
    assert.deepEqual(zotero(data.map((more) => ({ data: { ...chapter, ...more } }))).keys, ['elm', 'CD34', 'Elm1999'])
  })
})

describe('a value past the limit', () => {
  const long = 'x'.repeat(MAX_VALUE_LENGTH + 1)
  const files = {
    'refs.bib': `@book{k, title={${long}}, volume=3}`,
    'refs.json': JSON.stringify([{ id: 'k', title: long, volume: 3 }]),
    'names.json': JSON.stringify([{ id: 'k', author: [{ family: long }], volume: 3 }]),
    'export.json': JSON.stringify([{ key: 'k', type: 'book', fields: { title: long, volume: '3' } }]),
    'refs.yaml': `- {id: k, title: ${long}, volume: 3}`,
    'refs.xml': `<entries><entry key="k"><field name="title">${long}</field><field name="volume">3</field></entry></entries>`,
    'refs.ris': `TY  - BOOK\nID  - k\nTI  - ${long}\nVL  - 3\nER  - `,
    'refs.nbib': `PMID- k\nTI  - ${long}\nVI  - 3`,
  }
  for (const [name, content] of Object.entries(files)) {
    it(`is left out of ${name} with a warning`, () => {
      const found = open(content, name).find('k')
      assert.deepEqual(summary(found.problems), ['1 too-long'])
      assert.match(found.problems[0].message, /^entry "k": "\w+" is left out: it is longer than 1 MB$/)
      assertVariables(found, { title: undefined, author: undefined, volume: '3' })
    })
  }
})
