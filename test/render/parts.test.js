const assert = require('node:assert/strict')
const { LIBRARY } = require('../support/folders')
const { printed, styleWith } = require('../support/printed')

const book = (key, author, year, title = key) =>
  `@book{${key}, author={${author}}, title={${title}}, publisher={Quay}${year ? `, year={${year}}` : ''}}`
const citing = (library, style, ...cites) => printed(library, style, { cites })
const cited = (...args) => citing(...args).citations

describe("a work's number", () => {
  const numeric = (number, sort = '') =>
    styleWith({ citation: number, before: sort, entry: `${number}<text variable="title" prefix=" "/>` }).replace(
      '<citation>',
      '<macro name="number"><text variable="citation-number"/></macro><citation>',
    )
  const DIGITS = '<text variable="citation-number"/>'
  const MACROS = ['cite:ash', 'citealp:ash', 'citealt:ash', 'cite:cedar']

  for (const key of ['variable="citation-number"', 'macro="number"']) {
    it(`is the same in every macro where the list counts down by ${key}`, () => {
      const { citations, entries } = citing(
        LIBRARY,
        numeric(DIGITS, `<sort><key ${key} sort="descending"/></sort>`),
        ...MACROS,
      )
      assert.deepEqual([...citations, ...entries], ['1', '1', 'Ash 1', '2', '2 Lake Charts', '1 Tide Tables'])
    })
  }

  it('has the form that the style gives it', () => {
    const { citations, entries } = citing(
      LIBRARY,
      numeric('<number variable="citation-number" form="roman"/>'),
      ...MACROS,
    )
    assert.deepEqual([...citations, ...entries], ['i', 'i', 'Ash i', 'ii', 'i Tide Tables', 'ii Lake Charts'])
  })

  it('is not looked for in the title', () => {
    const { entries } = citing(book('a', 'Ash', 2001, '1') + book('b', 'Birch', 2001, '1'), numeric(DIGITS), 'cite:a,b')
    assert.deepEqual(entries, ['1 1', '2 1'])
  })
})

describe('works that look alike', () => {
  it('are cited in the order of the names that tell them apart', () => {
    const library = book('t', 'Ash and Birch and Kay', 2001) + book('l', 'Ash and Birch and Cedar and Dane', 2001)
    assert.deepEqual(cited(library, 'emerald-harvard', 'cite:t,l'), [
      '(Ash, Birch, Cedar, et al., 2001; Ash, Birch and Kay, 2001)',
    ])
  })

  const LETTERS = [
    ['leave a typed letter to its work', 'apa', ['2001b', '2001', '2001'], ['2001b', '2001a', '2001c']],
    ['join their letter to words by a hyphen', 'apa', ['in press', 'in press'], ['in press-a', 'in press-b']],
    ['need no hyphen after a digit', 'apa', ['c. 1850', 'c. 1850'], ['c. 1850a', 'c. 1850b']],
    ['count a typed n.d. as no date', 'apa', ['n.d.', ''], ['n.d.-a', 'n.d.-b']],
    ['get one letter where the style asks for it twice', 'din-1505-2', ['2001', '2001'], ['2001a', '2001b']],
  ]
  for (const [name, style, years, dates] of LETTERS) {
    it(name, () => {
      const library = years.map((year, at) => book(`k${at}`, 'Ash, Ada', year)).join('')
      const { citations, entries } = citing(library, style, ...years.map((_, at) => `cite:k${at}(5)`))
      const page = style === 'apa' ? 'p.' : 'S.'
      assert.deepEqual(citations.toSorted(), dates.map((date) => `(Ash, ${date}, ${page} 5)`).sort())
      for (const date of dates) assert.equal(entries.filter((entry) => entry.includes(date)).length, 1, date)
    })
  }

  it('keep the stop that follows "n.d." when a letter comes between', () => {
    const { entries } = citing(book('a', 'Ash, Ada') + book('b', 'Ash, Ada'), 'arctic', 'cite:a,b')
    assert.match(entries[0], /^Ash, A\. n\.d\.-a\. /)
  })

  for (const [style, year, start] of [
    ['sylwan', 2001, /^Ash A\.\s+2001a\. /],
    ['wirtschaftsuniversitat-wien-health-care-management', 2001, /^Ash, Ada \(2001a\) /],
    ['transboundary-and-emerging-diseases', '', /^Ash, A\. n\.d\.-a: /],
  ]) {
    it(`have their letter at the date in ${style}, which closes the date first`, () => {
      const library = book('a', 'Ash, Ada', year) + book('b', 'Ash, Ada', year)
      assert.match(citing(library, style, 'cite:a,b').entries[0], start)
    })
  }

  for (const other of ['Harbour~Office', 'Harbour\u202fOffice', 'Har\u00adbour Office']) {
    it(`are one author as ${JSON.stringify(other)} and with a plain space`, () => {
      const library = book('a', '{Harbour Office}', 2001) + book('b', `{${other}}`, 2001)
      assert.deepEqual(cited(library, 'apa', 'cite:a,b'), ['(Harbour Office, 2001a, 2001b)'])
    })
  }

  const TWO = book('a', 'Ash, Ada', 2001) + book('b', 'Ash, Ada', 2001)
  const NAMES_AND_YEAR = '<names variable="author" suffix=" "/><date variable="issued"><date-part name="year"/></date>'
  const forgetful = styleWith({ citation: NAMES_AND_YEAR, entry: NAMES_AND_YEAR })

  it('get letters in an author-date style that forgets to ask for them, if anything is cited', () => {
    const style = forgetful.replace('</info>', '<category citation-format="author-date"/></info>')
    const { citations, entries, messages } = citing(TWO, style, 'cite:a', 'nocite:b')
    assert.deepEqual([citations[0], entries, messages], ['Ada Ash 2001a', ['Ada Ash 2001a', 'Ada Ash 2001b'], []])
    assert.deepEqual(citing(TWO, style, 'nocite:*').entries, ['Ada Ash 2001', 'Ada Ash 2001'])
  })

  it('get a warning in a style that cannot tell them apart', () => {
    assert.deepEqual(citing(TWO, forgetful, 'cite:a', 'cite:a', 'cite:b(5)', 'cite:b').messages, [
      '"a" and "b" are both cited as Ada Ash 2001; the style own cannot tell them apart',
    ])
  })

  it('get no warning for a work that the style keeps out of its list, but for the others', () => {
    const entry = '<choose><if type="interview" match="none"><text variable="title"/></if></choose>'
    const style = styleWith({ citation: '<names variable="author"/>', entry })
    const works = ['interview', 'book', 'book'].map((type) => ({ type, title: type, author: [{ family: 'Ash' }] }))
    assert.deepEqual(citing(works, style, 'cite:k1', 'cite:k0').messages, [])
    assert.deepEqual(citing(works, style, 'cite:k0', 'cite:k1', 'cite:k2').messages, [
      '"k1" and "k2" are both cited as Ash; the style own cannot tell them apart',
    ])
  })

  it('get that warning by different authors, in a style that cites by title', () => {
    const library = book('a', 'Ash, Ada', 2001, 'Tides') + book('b', 'Birch, Bo', 2002, 'Tides')
    assert.deepEqual(citing(library, styleWith({}), 'cite:a', 'cite:b').messages, [
      '"a" and "b" are both cited as Tides; the style own cannot tell them apart',
    ])
  })

  it('get that warning in a style without a list', () => {
    assert.deepEqual(citing(TWO, styleWith({ citation: '<names variable="author"/>' }), 'cite:a', 'cite:b').messages, [
      '"a" and "b" are both cited as Ada Ash; the style own cannot tell them apart',
    ])
  })

  it('need no title where their first notes differ, and get it where those are one', () => {
    const later = (...first) => cited(LIBRARY, 'oscola', ...first, 'cite:cedar', 'cite:ash').at(-1)
    assert.deepEqual(
      [later('cite:ash', 'cite:ash2'), later('cite:ash,ash2')],
      ['Ash (n 1).', 'Ash, Tide Tables (n 1).'],
    )
  })
})

describe('a locator', () => {
  const TYPED = {
    '14-2--14-9': 'pp. 14-2–14-9',
    '14-2-14-9': 'pp. 14-2–14-9',
    '14-2': 'p. 14-2',
    '14--2': 'pp. 14–2',
    '427-30': 'pp. 427–430',
    '5.4.2': '5.4.2',
    p88: 'p. 88',
    'pp88-90': 'pp. 88–90',
    S88: 'p. S88',
    'fig. 3-1': 'Figure 3-1',
    'app. A-1': 'Appendix A-1',
    'vrs. 3-5': 'Verses 3–5',
    'subsec. 3': 'subsec. 3',
    '5,7 & 9': 'pp. 5, 7 & 9',
  }
  for (const [typed, expected] of Object.entries(TYPED)) {
    it(`${typed} is ${expected}`, () =>
      assert.deepEqual(cited(LIBRARY, 'apa', `cite:cedar(${typed})`), [`(Cedar, 2003, ${expected})`]))
  }

  it("is known by each of Better BibTeX's labels that CSL has a term for", () => {
    const LABELS = 'art. ch. col. fig. l. n. no. op. para. pt. r. sec. Sec. sv. tit. vrs. vol.'.split(' ')
    const PRINTED = 'art. chap. col. fig. l. n. no. op. para. pt. r. sec. sec. s.v. tit. v. vol.'.split(' ')
    const style = styleWith({ citation: '<label variable="locator" form="short"/><text variable="locator"/>' })
    assert.deepEqual(
      cited(LIBRARY, style, ...LABELS.map((label) => `cite:ash(${label} 3)`)),
      PRINTED.map((label) => `${label}3`),
    )
  })

  it('may be a clause or an annex, which another language calls by the nearest term', () => {
    const cites = ['cite:cedar, clause=5.4', 'cite:cedar, annex=B']
    const inLocale = (locale) =>
      printed(LIBRARY, 'apa', { cites, locale }).citations.join(' ').replaceAll('\u00a0', ' ')
    assert.equal(inLocale('en'), '(Cedar, 2003, Clause 5.4) (Cedar, 2003, Annex B)')
    assert.match(inLocale('de'), /^\(Cedar, 2003, Abschn\S+ 5\.4\) \(Cedar, 2003, (?!Annex)\S+ B\)$/)
  })

  it('does not join the range of the works after it', () => {
    const style = 'springer-lecture-notes-in-computer-science'
    assert.deepEqual(cited(LIBRARY, style, 'cite:ash(1),birch,cedar,elm'), ['[1, p.\u00a01; 2–4]'])
  })

  it('does not run into the next year of its author', () => {
    assert.deepEqual(cited(LIBRARY, 'chicago-author-date', 'cite:ash(5),ash2'), ['(Ash 2001a, 5; 2001b)'])
  })

  it('is the only page in the note, also where it is the first of the article', () => {
    assert.match(cited(LIBRARY, 'chicago-fullnote-bibliography', 'cite:birch(10)')[0], /\(2002\): 10, https/)
  })

  it('loses the word for page if it is free text, and the author does not', () => {
    const library = book('p', 'Page, Pia', 2004)
    assert.deepEqual(cited(library, 'modern-language-association', 'cite:p(passim)'), ['(Page passim)'])
    const typed = styleWith({ citation: '<names variable="author"/><text variable="locator" prefix=", page "/>' })
    assert.deepEqual(cited(library, typed, 'cite:p(passim)', 'cite:p(3)'), ['Pia Page, passim', 'Pia Page, page 3'])
  })

  it('has no label where the style drops it by design', () => {
    const label = '<choose><if locator="page verse" match="none"><label variable="locator"/></if></choose>'
    const style = styleWith({ citation: `<text variable="title"/>${label}<text variable="locator" prefix=" "/>` })
    assert.deepEqual(cited(book('Tides', 'Ash, Ada', 2001), style, 'cite:Tides(verse 7)'), ['Tides 7'])
  })

  it('has no label where the style lists the kinds that have one', () => {
    const layout = `<text variable="title"/><choose><if locator="page chapter" match="none"/>
      <else><label variable="locator" prefix=" "/></else></choose><text variable="locator" prefix=" "/>`
    const cites = ['cite:Tides(verse 7)', 'cite:Tides(chap. 7)']
    assert.deepEqual(cited(book('Tides', 'Ash, Ada', 2001), styleWith({ citation: layout }), ...cites), [
      'Tides 7',
      'Tides chapter 7',
    ])
  })

  it('does not run on from the year', () => {
    const year = '<date variable="issued"><date-part name="year"/></date>'
    const style = styleWith({ citation: `${year}<text variable="locator"/>` })
    assert.deepEqual(cited(book('Tides', 'Ash, Ada', 2001), style, 'cite:Tides(5)'), ['2001, 5'])
  })

  const OWN_LABEL = '<label variable="locator" form="short"/>'
  for (const [fault, locator] of Object.entries({
    'no label': '<text variable="locator"/>',
    'no label, though it tests for pages':
      '<choose><if locator="page"/><else><text variable="locator"/></else></choose>',
    'a typed label': '<text variable="locator" prefix="p. "/>',
    'a typed label after its own': `${OWN_LABEL}<text variable="locator" prefix="pp. "/>`,
    'a typed label before its own': `<group prefix="p. " delimiter=" ">${OWN_LABEL}<text variable="locator"/></group>`,
    'the label of pages': '<label variable="page" form="short"/><text variable="locator"/>',
    'both labels': `${OWN_LABEL}<label variable="page" form="short"/><text variable="locator"/>`,
  })) {
    it(`stays a chapter in a style that gives it ${fault}`, () => {
      const style = styleWith({ citation: `<group delimiter=" "><text variable="title"/>${locator}</group>` })
      // The style's own label keeps the style's delimiter, and ours is tied to its number.
      const space = locator.includes(OWN_LABEL) ? ' ' : '\u00a0'
      assert.deepEqual(cited(book('Tides', 'Ash, Ada', 2001), style, 'cite:Tides(chap. 7)'), [`Tides chap.${space}7`])
    })
  }
})

describe('a work of which the style prints nothing', () => {
  it('is named also where words stand before it', () => {
    const style = styleWith({ citation: '<text variable="archive_location"/>' })
    assert.match(cited(book('Tides', 'Ash, Ada', 2001), style, 'cite:Tides, prefix="see"')[0], /^see Tides$/)
  })
})

describe('the names of a narrative citation', () => {
  it('keep their own brackets', () => {
    assert.deepEqual(cited(book('a', '{[Anonymous]}', 2005), 'apa', 'citet:a'), ['[Anonymous] (2005)'])
  })

  it("take no other variable's label", () => {
    const citation = '<names variable="author"/><label variable="edition" form="short" prefix=" "/>'
    const { result } = citing('@book{a, author={Ash}, edition=3}', styleWith({ citation, kind: 'note' }), 'citet:a')
    assert.deepEqual(result.citations[0].text, ['Ash'])
  })

  it('are the title of a work without any, so that the sentence keeps its subject', () => {
    const { result } = citing('@article{a, title={Tides}}', 'chicago-fullnote-bibliography', 'citet:a')
    assert.deepEqual(result.citations[0].text, ['Tides'])
  })
})

describe("an entry's own punctuation", () => {
  it('stays at its end', () => {
    const style = styleWith({ entry: '<text variable="title"/><text variable="publisher" prefix=". "/>' })
    assert.deepEqual(printed([{ type: 'book', title: 'return 0;' }], style).entries, ['return 0;'])
  })

  it('stays before the locator of a fullcite', () => {
    const library = '@book{a, author={Ash}, title={T}, year=2001, publisher={Quay Inc.}}'
    assert.match(cited(library, 'apa', 'fullcite:a(5)')[0], /Quay Inc\., p\.\s5\.$/)
  })
})
