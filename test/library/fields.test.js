// BibTeX fields as exporters and people write them.
const assert = require('node:assert/strict')
const { link, unseal } = require('../../src/core/model/markers')
const { assertVariables, date, entry, summary } = require('./support')

const r = String.raw

function readsAll(type, rows, otherFields = '') {
  for (const [fields, expected] of rows) {
    it(`reads ${fields}`, () => assertVariables(entry(otherFields + fields, type), expected))
  }
}

describe('pages and article numbers', () => {
  readsAll('article', [
    ['pages={034702-1--034702-9}', { page: '034702-1–034702-9' }],
    ['pages={17:1 -- 17:22}, articleno={17}', { page: '17:1–17:22', number: undefined }],
    ['articleno={17}, number={2}, numpages={22}', { number: '17', issue: '2', page: undefined }],
    ['eid={e12}, pages={e12}', { number: 'e12', page: undefined }],
    ['eid={17}, pages={1--22}', { number: undefined, page: '1–22' }],
    ['eid={arXiv:2101.01236}', { number: undefined, page: 'arXiv:2101.01236' }],
    ['art_number={1722}', { number: '1722' }],
    ['eid={2-s2.0-85079532227}', { number: undefined }],
    ['pages={n/a--n/a}', { page: undefined }],
  ])
  readsAll('inbook', [
    ['pages={489--497}', { type: 'chapter', page: '489–497' }],
    ['articleno={28}', { type: 'chapter', number: '28' }],
    ['pages={n/a}', { type: 'book' }],
  ])
  readsAll('standard', [['number={612-2019}', { number: '612-2019', type: 'report' }]])
})

describe('languages', () => {
  const tags = {
    naustrian: 'de-AT',
    magyar: 'hu',
    brazilian: 'pt-BR',
    UKenglish: 'en-GB',
    'serbian-latin': 'sr-Latn',
    amharic: 'am',
    langgerman: 'de',
    Deutsch: 'de',
    'fran{\\c c}ais': 'fr',
    日本語: 'ja',
    Englisch: 'en',
    'de_DE.UTF-8': 'de-DE',
    'zh-hant-tw': 'zh-Hant-TW',
    ger: 'de',
    'English; French': 'en',
    'In English': 'en',
    'Old English': 'ang',
    Seaspeak: 'und',
    ſſ: 'und',
    'N/A': undefined,
  }
  for (const [name, tag] of Object.entries(tags)) {
    it(`takes ${name} for ${tag}`, () => assert.equal(entry(`language={${name}}`).csl.language, tag))
  }
  readsAll('book', [
    ['hyphenation={french}, language={english}', { language: 'fr' }],
    ['langid={dutch}, hyphenation={french}', { language: 'nl' }],
  ])
})

describe('names in BibTeX', () => {
  const beek = (particle) => ({ author: [{ family: 'Beek', given: 'Lu', [particle]: 'van' }] })
  const one = (family, given) => ({ author: [{ family, given }] })
  readsAll('book', [
    ['author={family=Beek, given=Lu, prefix=van, useprefix=false}', beek('dropping-particle')],
    ['author={Lu van Beek}, options={useprefix=false}', beek('dropping-particle')],
    [
      'author={family=Beek, given=Lu, prefix=van, useprefix=true}, options={useprefix=false}',
      beek('non-dropping-particle'),
    ],
    ['author={山川 太一}', one('山川', '太一')],
    ['author={김 철수}', one('김', '철수')],
    ['author={Ada Ash}, langid={japanese}', one('Ash', 'Ada')],
    ['author={ジョン スミス}', { author: [{ literal: 'ジョン スミス' }] }],
    ['author={Ash A.B.}', one('Ash', 'A.B.')],
    ['author={Ash, AB}', one('Ash', 'A. B.')],
    ['author={Ash, Al III}', one('Ash', 'Al III')],
  ])

  it('hides a bar from citeproc', () => {
    const found = entry('author={{Harbour | Research}}')
    assert.doesNotMatch(found.csl.author[0].literal, /\|/)
    assert.equal(unseal(found.csl.author[0].literal), 'Harbour | Research')
  })
})

describe('dates in BibTeX', () => {
  readsAll('misc', [
    ['date={1987/}', { issued: date([1987], [0]) }],
    ['date={2001-21/2001-22}', { issued: date([2001, 21], [2001, 22]) }],
    ['date={2020-21}', { issued: { ...date([2020]), season: 1 } }],
    ['year={2020-21}', { issued: date([2020], [2021]) }],
    ['year={1999/00}', { issued: date([1999], [2000]) }],
    ['year={2001-02}', { issued: date([2001, 2]) }],
    ['date={2004~/2005~}', { issued: { ...date([2004], [2005]), circa: true } }],
    ['year=2001, month={Herbst}', { issued: { ...date([2001]), season: 3 } }],
    ['date={23/10/2030}', { issued: date([2030, 10, 23]) }],
    ['date={03.04.2020}', { issued: date([2020, 4, 3]) }],
  ])
  readsAll('online', [
    ['date={2021-01-05}, eprint={2101.01236}, eprinttype={arXiv}', { type: 'article', issued: date([2021, 1, 5]) }],
    ['eprint={123}, eprinttype={jstor}', { type: 'webpage' }],
    ['eprint={Harbour News}', { type: 'webpage', publisher: 'Harbour News' }],
    ['eprint={a1B2}, eprinttype={YouTube}', { type: 'webpage' }],
    ['eprint={2020.01.02.123456}, eprinttype={bioRxiv}', { type: 'article' }],
  ])

  it('keeps only the year of an ambiguous date, and says so', () => {
    const found = entry('date={03/04/2020}')
    assert.deepEqual([found.csl.issued, summary(found.problems)], [date([2020]), ['1 ambiguous-date']])
    assert.match(found.problems[0].message, /write 2020-04-03 or 2020-03-04/)
  })
})

describe('addresses', () => {
  const first = { URL: 'https://example.org/a' }
  readsAll('misc', [
    [r`howpublished={https://example.org/\textasciitilde ada/x}`, { URL: 'https://example.org/~ada/x' }],
    [r`url={https://example.org/\~{}ada\_b}`, { URL: 'https://example.org/~ada_b' }],
    ['url={https://example.org/a https://example.org/b}', first],
    ['url={https://example.org/a,https://example.org/b}', first],
    ['url={https://example.org/a;;https://example.org/b;;}', first],
    ['url={https://example.org/a ;; https://example.org/b}', first],
    ['url={https://example.org/a?b;;}', { URL: 'https://example.org/a?b;;' }],
    ['url={https://example.org/a file:///papers/Ash, Birch.pdf}', first],
    [r`url={Available at {\tt \url{https://example.org/a}}}`, first],
    ['url={https://example.org/a[Tides^]}', first],
    ['url={https://example.org/a (accessed 3 May 2020)}', { ...first, accessed: date([2020, 5, 3]) }],
    ['url={See www.example.org/a.}', { URL: 'www.example.org/a' }],
    ['url={https://example.org/my file.pdf}', { URL: 'https://example.org/my file.pdf' }],
    ['url={https://example.org/2020/https://example.org/a}', { URL: 'https://example.org/2020/https://example.org/a' }],
  ])

  const titles = [
    ['See https://example.org/a[the text] too', `See ${link('https://example.org/a', 'the text')} too`],
    ['__Quay__, link:https://example.org/a[*b*^]', `<i>Quay</i>, ${link('https://example.org/a', '*b*')}`],
    ['https://example.org/a[<b>x</b>]', link('https://example.org/a', '\ufdd0b\ufdd1x\ufdd0/b\ufdd1')],
    ['https://example.org/?id[0]=1', link('https://example.org/?id[0]=1')],
    ['__init__ explained', '__init__ explained'],
  ]
  for (const [tex, markup] of titles) {
    it(`marks up ${tex}`, () => assert.equal(entry(`title={${tex}}`).csl.title, markup))
  }
})

describe('notes in BibTeX', () => {
  const nothingLeft = { publisher: undefined, note: undefined }
  const read = (...parts) => ({ accessed: date(parts), ...nothingLeft })
  readsAll(
    'misc',
    [
      ['note={[Online; accessed 5-April-2023]}', read(2023, 4, 5)],
      ['note={Last accessed on March 3rd, 2021}', read(2021, 3, 3)],
      ['note={accessed on 2020-03-04 10:22}', read(2020, 3, 4)],
      ['note={Zugriff am 3. März 2020}', read(2020, 3, 3)],
      ['note={(visited on 03/04/2020)}', { accessed: { literal: '03/04/2020' } }],
      ['note={Scan (library, viewed 4 May 2014)}', { accessed: date([2014, 5, 4]), publisher: 'Scan (library)' }],
      ['note={Accessed 4 May 2014}, urldate={2020-01-02}', read(2020, 1, 2)],
      ['note={Tide data retrieved 2020}', { accessed: undefined, publisher: 'Tide data retrieved 2020' }],
      ['note={Page Version ID: 123456}', nothingLeft],
      ['note={cited By 12}', nothingLeft],
      ['note={Last Modified: 2020-03-04T10:00:00Z}', nothingLeft],
      [
        'note={Num Pages: 22 Place: Berlin Publisher: Quay}',
        { 'number-of-pages': '22', 'publisher-place': 'Berlin', publisher: 'Quay' },
      ],
      ['note={Publisher: Quay}, publisher={Pier}', { publisher: 'Pier', note: 'Publisher: Quay' }],
      ['note={Publisher: Quay}, publisher={{Quay}}', { publisher: 'Quay', note: undefined }],
      ['note={OCLC: 1234 With a map}', { publisher: 'With a map' }],
      ['note={Cited by: 12; All Open Access; Gold Open Access}', nothingLeft],
      ['note={Cited by 12 judges}', { publisher: 'Cited by 12 judges' }],
      ['note={original-date: 1850}', { 'original-date': date([1850]), ...nothingLeft }],
      ['note={Talk 2. Place: unknown}', { publisher: 'Talk 2. Place: unknown' }],
    ],
    'url={https://example.org/a}, ',
  )
  readsAll('article', [
    [
      'journal={Water}, note={Publisher: Quay Conference Name: Water}',
      { publisher: undefined, 'event-title': undefined },
    ],
    ['note={cited By 1; Article in Press}', { note: 'Article in Press' }],
    [
      'note={cited By 0; Conference of Tide Days ; Conference Date: 3 May 2018; Conference Code:123}',
      { note: 'Conference of Tide Days; Conference Date: 3 May 2018' },
    ],
    ['type={Review}, source={Scopus}', { genre: undefined }],
    ['funding_text\u00a01={One.}, volume={6}', { volume: '6' }],
  ])
})

describe('lists of places and publishers', () => {
  readsAll('book', [
    ['publisher={Alder and Beech and Cedar}, date=2001', { publisher: 'Alder; Beech; Cedar' }],
    ['publisher={Alder and Beech and Cedar}, location={Ulm}', { publisher: 'Alder; Beech; Cedar' }],
    ['publisher={Salt and Sand and Gravel Press}, year=2001', { publisher: 'Salt and Sand and Gravel Press' }],
    ['publisher={Salt and Sand and Sons}, address={Ulm}, location={Oslo}', { publisher: 'Salt and Sand and Sons' }],
    ['organization={Fish and Game and Tides Board}', { publisher: 'Fish and Game and Tides Board' }],
    ['publisher={Office of Fish and Game and Tides}, date=2001', { publisher: 'Office of Fish and Game and Tides' }],
    ['publisher={Alder and Sons}, date=2001', { publisher: 'Alder and Sons' }],
    ['publisher={{Alder and Sons} and Beech}, date=2001', { publisher: 'Alder and Sons; Beech' }],
    ['address={Ulm and Oslo and Lima}', { 'publisher-place': 'Ulm; Oslo; Lima' }],
    ['location={Ulm and Oslo and Lima}', { 'publisher-place': 'Ulm; Oslo; Lima' }],
    ['location={Ulm and others}', { 'publisher-place': 'Ulm et al.' }],
    ['location={countryfr and countryde}', { 'publisher-place': 'France; Germany' }],
    ['institution={Office of Fish and Game and Tides}', { publisher: 'Office of Fish and Game and Tides' }],
  ])
})

describe('TeX symbols', () => {
  const texts = [
    [r`$\vdash$ $\subsetneq$ $a \leqslant b$ $\mathbb{R}$`, '⊢ ⊊ a ⩽ b ℝ'],
    [r`$x \not\in A$, $a \not= b$`, 'x ∉ A, a ≠ b'],
    [r`$\alpha $-helix, $\mu m$, $\langle 100 \rangle$, $n \log n$`, 'α-helix, μm, ⟨100⟩, n log n'],
    [r`\cyrchar\CYRZH{} \textschwa{} \char"41{} \symbol{64}`, 'Ж ə A @'],
    ['50\\char`\\% off', '50%off'],
    [r`H$_{\rm 2}$O, $T_{\rm eff}$, $5\,\mu\rm m$, $a + \cal L$`, 'H2O, Teff, 5 μm, a + L'],
    [r`an \image{x}`, 'an x'],
  ]
  for (const [tex, text] of texts) {
    it(`reads ${tex}`, () => assert.equal(entry(`title={${tex}}`).text('title'), text))
  }

  it('makes neither a tag nor a marker of a character code', () => {
    assert.equal(entry(r`title={\char60 i\symbol{"FDD2}\symbol{9999999}}`).csl.title, '\ufdd0i')
  })
})
