// What is taken out of a note is printed once: by the style's own variable, or else as typed.
const assert = require('node:assert/strict')
const { exportLibrary } = require('../../src/core/library/export')
const { open } = require('../library/support')
const { entryOf, styleWith } = require('../support/printed')

const work = (type, fields) => `@${type}{k, author={Ash, Ada}, title={Tides}, ${fields}}`
const page = (note) => work('misc', `year=2001, url={https://example.org/a}, note={${note}}`)
const printing = (...variables) =>
  styleWith({
    entry: `<group delimiter=" | ">${variables.map((name) => `<text variable="${name}"/>`).join('')}</group>`,
  })

describe('an access date in a note', () => {
  for (const style of ['plain', 'abbrv', 'alpha', 'unsrt', 'apa']) {
    it(`stays as typed in ${style}`, () => {
      assert.match(entryOf(page('Scan (library, viewed 4 May 2014)'), style), /Scan \(library, viewed 4 May 2014\)/)
    })
  }

  it('follows the year in plain, as in BibTeX', () => {
    assert.equal(
      entryOf(page('accessed: 2020-05-01'), 'plain'),
      '[1] Ada Ash. Tides. 2001. accessed: 2020-05-01. https://example.org/a.',
    )
  })

  it('is printed once, in the words of a style that has a place for it', () => {
    assert.equal(
      entryOf(page('[Online; accessed 5-April-2023]'), 'ieee'),
      '[1] A. Ash, “Tides,” 2001. Accessed: Apr. 05, 2023. [Online]. Available: https://example.org/a',
    )
  })

  it('stays as typed in an entry with no address', () => {
    assert.equal(entryOf(work('misc', 'note={[viewed 2022-01]}'), 'ieee'), '[1] A. Ash, “Tides,” [viewed 2022-01].')
  })

  for (const fields of [
    'note={\\url{https://example.org/a}, accessed 4 May 2014}',
    'howpublished={\\url{https://example.org/a}, accessed 4 May 2014}',
    'howpublished={accessed 4 May 2014}, note={\\url{https://example.org/a}}',
    'url={https://example.org/a, accessed 4 May 2014}',
  ]) {
    it(`leaves the address printed once in ${fields}`, () => {
      assert.equal(
        entryOf(work('misc', fields), printing('publisher', 'URL')),
        'accessed 4 May 2014 | https://example.org/a',
      )
    })
  }

  it('in howpublished does not displace the note', () => {
    const both = work('misc', 'howpublished={\\url{https://example.org/a} (accessed 4 May 2014)}, note={Draft}')
    assert.equal(entryOf(both, printing('publisher')), '(accessed 4 May 2014), Draft')
  })

  it('of CSL data stays as typed too', () => {
    const item = { type: 'webpage', title: 'Tides', URL: 'https://example.org/a', note: 'Accessed 4 May 2014' }
    assert.equal(entryOf([item], printing('title', 'note')), 'Tides | Accessed 4 May 2014')
  })

  it('comes back from an export to CSL JSON, unless its note was edited', () => {
    const library = open(work('book', 'url={https://example.org/a}, note={Scan, viewed 4 May 2014}'))
    const [item] = JSON.parse(exportLibrary([], library, undefined, 'csl-json'))
    assert.equal(entryOf([item], printing('note')), 'Scan, viewed 4 May 2014')
    assert.equal(entryOf([{ ...item, note: 'Reprint' }], printing('note')), 'Reprint')
  })
})

describe('an address in a note', () => {
  it('stays where the style prints only the DOI', () => {
    const withDoi = (address) => work('book', `doi={10.1000/a}, note={\\url{${address}}}`)
    assert.equal(
      entryOf(withDoi('https://example.org/a'), printing('note', 'DOI')),
      'https://example.org/a | 10.1000/a',
    )
    assert.equal(entryOf(withDoi('https://doi.org/10.1000/a'), printing('note', 'DOI')), '10.1000/a')
  })
})

describe("Zotero's facts in a note", () => {
  const book = work('book', 'note={Place: Ulm Publisher: Quay PMID: 123 OCLC: 45}')

  it('stay one by one where the style does not print them', () => {
    assert.equal(entryOf(book, printing('publisher', 'note')), 'Quay | Place: Ulm PMID: 123')
    assert.equal(entryOf(book, printing('publisher', 'publisher-place', 'PMID', 'note')), 'Quay | Ulm | 123')
  })

  it("stay if they do not suit a journal's article, unless they repeat a field", () => {
    const article = work(
      'article',
      'journal={{Water}}, number=3, note={Number: 3 Conference Name: Water Publisher: Quay}',
    )
    assert.equal(entryOf(article, printing('container-title', 'issue', 'note')), 'Water | 3 | Publisher: Quay')
  })

  it('stay in CSL data, but for lines that speak to the processor', () => {
    const item = { type: 'book', title: 'Tides', note: 'Publisher: Quay\noriginal-date: 1850\nType: report' }
    assert.equal(entryOf([item], printing('title', 'note')), 'Tides | Publisher: Quay')
    assert.equal(entryOf([item], printing('publisher', 'note')), 'Quay')
  })
})
