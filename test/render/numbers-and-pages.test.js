const assert = require('node:assert/strict')
const { entryOf, styleWith } = require('../support/printed')

const work = (type, fields) => `@${type}{k, author={Ash, Ada}, title={Tides}, year=2001, ${fields}}`
const article = (fields) => work('article', `journal={Water}, volume=2, ${fields}`)
const book = (edition) => work('book', `edition={${edition}}`)

describe('a number', () => {
  it('of a report is no range', () => {
    const report = work('techreport', 'institution={Quay}, number={700-41}')
    assert.equal(entryOf(report, 'apa'), 'Ash, A. (2001). Tides (Technical Report No. 700-41). Quay.')
    assert.match(entryOf(report, 'vancouver'), /No\.: 700-41\.$/)
  })

  it('keeps its bar', () => {
    assert.match(entryOf([{ type: 'report', title: 'Tides', number: 'X.680 | 8824-1' }], 'apa'), /X\.680 \| 8824-1/)
  })

  it('in a series is a range only if it is a double number', () => {
    const style = styleWith({ entry: '<number variable="collection-number"/>' })
    const numbered = (number) => entryOf([{ type: 'book', 'collection-number': number }], style)
    assert.deepEqual(['800-53', '12-13'].map(numbered), ['800-53', '12–13'])
  })

  it('in a series, or a volume, is not lost where the series would stand in for a missing book', () => {
    const part = (place) => work('inbook', `series={Shores}, pages={3--8}, ${place}`)
    assert.match(entryOf(part('volume=7'), 'vancouver'), /Tides\. 2001\. p\. 3–8\. \(Shores; vol\. 7\)\.$/)
    assert.match(entryOf(part('number=7'), 'chicago-author-date'), /Shores,? 7/)
  })

  it('of a double issue is a range', () => assert.match(entryOf(article('number={3-4}'), 'apa'), /Water, 2\(3–4\)/))

  it('shows no tags, and keeps a raised digit raised', () => {
    const item = { type: 'article-journal', title: 'Tides', volume: '<b>4</b>', issue: '10<sup>3</sup>' }
    assert.match(entryOf([item], 'ieee'), /vol\. 4, no\. 10³/)
  })
})

describe('pages', () => {
  const IN_IEEE = {
    '17:1--17:22': 'pp. 17:1–17:22',
    '034702-1--034702-9': 'pp. 034702-1–034702-9',
    '034702-1': 'p. 034702-1',
    'A-1--A-9': 'pp. A-1–A-9',
    '3.2--3.9': 'pp. 3.2–3.9',
    '10\u201020': 'pp. 10–20',
    'XII--XL': 'pp. XII–XL',
    '1--3, 7, 9--12': 'pp. 1–3, 7, 9–12',
    e1002: 'p. e1002',
    'To appear': 'To appear',
  }
  for (const [typed, expected] of Object.entries(IN_IEEE)) {
    it(`typed as ${typed} read ${expected}`, () => {
      assert.equal(
        entryOf(article(`pages={${typed}}`), 'ieee'),
        `[1] A. Ash, “Tides,” Water, vol. 2, ${expected}, 2001.`,
      )
    })
  }

  it('are shortened as the style wants, but only where they are plain numbers', () => {
    const pagesIn = (pages) => entryOf(article(`pages={${pages}}`), 'vancouver').split('2001;2:')[1]
    assert.deepEqual(['101--109', '17:11--17:19'].map(pagesIn), ['101–9.', '17:11–17:19.'])
  })

  it('that end in a full stop get no second one', () => {
    assert.match(entryOf(article('pages={n.p.}'), 'vancouver'), /2001;2:n\.p\.$/)
  })

  for (const style of ['plain', 'abbrv', 'alpha', 'unsrt', 'chicago-author-date']) {
    it(`of an inbook that names neither book nor publisher are printed in ${style}`, () => {
      assert.match(entryOf(work('inbook', 'pages={12--34}'), style), /12–34/)
    })
  }

  it('have a first page even where an end has a hyphen', () => {
    assert.equal(entryOf(article('pages={A-1--A-9}'), styleWith({ entry: '<text variable="page-first"/>' })), 'A-1')
  })
})

describe("an article's number", () => {
  it('goes where the style has a place for it', () => {
    assert.match(entryOf(article('number=3, eid={e17}'), 'apa'), /Water, 2\(3\), Article e17\.$/)
    assert.match(entryOf(article('articleno={17}'), 'ieee'), /vol\. 2, Art\. no\. 17, 2001\.$/)
  })

  it('else stands for the pages, but is never called a page', () => {
    assert.match(entryOf(article('eid={17}'), 'nature'), /Water 2, 17 \(2001\)\.$/)
    const labelled = '<group delimiter=" "><label variable="page" form="short"/><text variable="page"/></group>'
    assert.equal(entryOf(article('eid={17}'), styleWith({ entry: labelled })), 'Art. 17')
    assert.equal(entryOf(article('eid={17}'), styleWith({ entry: '<text variable="page" prefix="p. "/>' })), '17')
  })

  it('gives way to real pages', () => {
    const both = article('pages={611-626}, art_number={8123456}')
    assert.equal(entryOf(both, 'ieee'), '[1] A. Ash, “Tides,” Water, vol. 2, pp. 611–626, 2001.')
    assert.match(entryOf(both, 'apa'), /Water, 2, 611–626\.$/)
  })

  for (const field of ['eid', 'articleno', 'article-number', 'art_number']) {
    it(`in proceedings, from ${field}, has the style's words for it and is not the book's number`, () => {
      const paper = (more) => work('inproceedings', `booktitle={Optics}, ${field}={27}, ${more}`)
      assert.match(entryOf(paper(''), 'ieee'), /in Optics, 2001, Art\. no\. 27\.$/)
      assert.match(entryOf(paper(''), 'apa'), /Optics, Article 27\.$/)
      assert.match(entryOf(paper('editor={Elm, Ed}, volume=9'), 'apa'), /Optics \(Vol\. 9, Article 27\)\.$/)
    })
  }

  it('is printed beside the number of its book', () => {
    const chapter = work('incollection', 'booktitle={Optics}, number=4, eid=27, pages=27')
    assert.match(entryOf(chapter, 'apa'), /Optics \(No\. 4; Article 27\)\.$/)
  })

  for (const id of ['arXiv:2101.01236', 'astro-ph/0601001', 'ascl:1010.083']) {
    it(`is not ${id}, which is no page either`, () => {
      const preprint = work('article', `journal={e-prints}, eid={${id}}, pages={${id}}`)
      assert.equal(entryOf(preprint, 'ieee'), `[1] A. Ash, “Tides,” e-prints, ${id}, 2001.`)
      assert.equal(entryOf(preprint, 'apa'), `Ash, A. (2001). Tides. E-Prints, ${id}.`)
    })
  }
})

describe('an edition', () => {
  const IN_APA = {
    Second: '2nd ed.',
    '2.': '2nd ed.',
    '3$^{rd}$': '3rd ed.',
    Revised: 'Revised ed.',
    'Second edition': 'Second edition',
  }
  for (const [typed, expected] of Object.entries(IN_APA)) {
    it(`typed as ${typed} reads ${expected}`, () => {
      assert.equal(entryOf(book(typed), 'apa'), `Ash, A. (2001). Tides (${expected}).`)
    })
  }

  it('has the word once in a style that always adds it', () => {
    assert.match(
      entryOf(work('book', 'publisher={Quay}, edition={Second edition}'), 'plain'),
      /Quay, second edition, 2001\.$/,
    )
  })

  it("is a number before another language's word, or before an ordinal's full stop", () => {
    const edition = (suffix) =>
      `<group delimiter=" "><text variable="edition" suffix="${suffix}"/><text term="edition" form="short"/></group>`
    assert.equal(entryOf(book('Second'), styleWith({ entry: edition('') }), { locale: 'de' }), '2 Aufl.')
    assert.equal(entryOf(book('Second'), styleWith({ entry: edition('.') })), '2. ed.')
  })
})
