const assert = require('node:assert/strict')
const { openLibrary } = require('../../src/core/library/library')
const { entry, fixture, open, summary } = require('./support')

describe('decoding a library', () => {
  const text = '@book{k,\n title={Größe “5 €”}}\n'
  const windows = Buffer.from('@book{k,\n title={Gr\xf6\xdfe \x935 \x80\x94}}', 'latin1')
  const forms = {
    'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
    'UTF-16 with a mark': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big-endian UTF-16 without a mark': Buffer.from(text, 'utf16le').swap16(),
    'Windows-1252': windows,
    'UTF-8 with a stray byte': Buffer.concat([Buffer.from([0x25, 0xe9, 0x0a]), Buffer.from(text)]),
    'old Mac line ends': `% comment\n${text}`.replaceAll('\n', '\r'),
    'decomposed accents': text.normalize('NFD'),
  }
  for (const [name, content] of Object.entries(forms)) {
    it(`reads ${name}`, () => assert.equal(open(content).find('k').text('title'), 'Größe “5 €”'))
  }

  it('warns of a file in another code page', () => {
    const cyrillic = Buffer.from('@book{k,\n title={\xcf\xf0\xe8\xeb\xe8\xe2}}', 'latin1')
    assert.deepEqual([summary(open(cyrillic).problems), open(windows).problems], [['2 unknown-encoding'], []])
  })

  const withBytes = (hex, header = '') =>
    Buffer.concat([Buffer.from(`${header}@book{k,\n title={`), Buffer.from(hex, 'hex'), Buffer.from('}}')])
  const others = {
    '山田 in Shift-JIS': '8e529363',
    'さくら in Shift-JIS': '82b382ad82e7',
    '한국 in CP949': 'c7d1b1b9',
    '똠방 in CP949': '8c63b9e6',
  }
  for (const [name, hex] of Object.entries(others)) {
    it(`warns of ${name}`, () => assert.deepEqual(summary(open(withBytes(hex)).problems), ['2 unknown-encoding']))
  }

  it('finds no other code page in Western quotes and accents', () => {
    const western = Buffer.from(
      '\x93A\x94} \x93I\x92m rock\x92n\x92roll \x8ei\x9eek a\xe7\xe3o \xab\xa0\xe9t\xe9\xa0\xbb',
      'latin1',
    )
    assert.deepEqual(open(withBytes(western.toString('hex'))).problems, [])
  })

  it('uses the code page that a file names, if the bytes fit it', () => {
    const named = open(withBytes('8e529363', '% Encoding: Shift_JIS\n'))
    assert.deepEqual([named.find('k').text('title'), named.problems], ['山田', []])
    assert.equal(open(withBytes('e8', '% Encoding: ISO8859_2\n')).find('k').text('title'), 'č')
    for (const name of ['Shift_JIS', 'Unheard-Of']) {
      assert.equal(
        open(withBytes('e920e8', `% Encoding: ${name}\n`))
          .find('k')
          .text('title'),
        'é è',
      )
    }
    const xml = '<?xml version="1.0" encoding="windows-1251"?><entries><entry key="\xff"/></entries>'
    assert.deepEqual(open(Buffer.from(xml, 'latin1'), 'refs.xml').keys, ['я'])
  })
})

describe('BibTeX syntax', () => {
  it('reads the records of every exporter without a problem', () => {
    const entries = openLibrary([fixture('exporters.bib')]).all()
    assert.deepEqual(
      entries.flatMap(({ problems }) => problems),
      [],
    )
    assert.deepEqual(
      entries.map((found) => `${found.key}|${found.text('title')}|${found.text('date')}`),
      [
        'zotero_tide_2020|Tides of the North Sea: Salix <5 m|2020-02',
        'betterBibtex2021|Delta Models|2021-05-06',
        'JabRef2001|River Maps|2001',
        'BibDesk:2002aa|Lake Charts|2002',
        'Mendeley2003|Pond Essays|2003',
        'scholar2004gauge|Gauge readings|2004',
        'DBLP:conf/tides/Elm05|Locks in C++|2005',
        '2006A&A...1..2H|A 10 M⊙ star|2006-09',
        '10.1000/1.2|Weirs|2007',
        '1000008|Dams|2008-09',
        '1000009|Dykes|2009',
        "O'Maple2010 15|Canals|2010",
        'WOS:000000000000011|SLUICES [1]|2011-01-15',
        'oak2012arxiv|Fords|2012',
      ],
    )
  })

  it('shares strings, preambles and parents between files', () => {
    const library = openLibrary([
      { name: 'a.bib', content: '@INPROCEEDINGS( k , Title = "\\swap{b}{a}", crossref = {P} )' },
      {
        name: 'b.bib',
        content:
          '@preamble{"\\newcommand{\\swap}[2]{#2#1}"} @string{t = "Tides"} @proceedings{p, title = "Proc. " # T, xdata={x}} @xdata{x, year=2005}',
      },
    ])
    assert.deepEqual(
      ['title', 'booktitle', 'year'].map((name) => library.find('k').text(name)),
      ['ab', 'Proc. Tides', '2005'],
    )
  })

  it('uses the definition of a string that is in force at the entry', () => {
    const library = open('@string{s="A"} @misc{a, title=s} @string{s="B"} @misc{b, title=s}')
    assert.deepEqual(
      library.all().map((found) => found.text('title')),
      ['A', 'B'],
    )
  })

  it('finds no entry in a comment or inside a field', () => {
    const text =
      'ask a@example.org\n%@book{a,\n%}\n@comment{\n@book{b, title={B}}\n@book{c, title={C}}}\n@misc{k, note={cite as\n@book{d, title={D}}}, year=2001}'
    assert.deepEqual(open(text).keys, ['k'])
    assert.equal(open(text).find('k').text('year'), '2001')
  })
})

describe('keys', () => {
  for (const key of ['ESA(2000)4', 'two words', '潮汐', 'constructor', '__proto__', 'a=b']) {
    it(`may be ${key}`, () => assert.equal(open(`@misc{${key}, title={T}}`).find(key).csl.id, key))
  }

  it('match in another letter case only when that is unambiguous, and by alias', () => {
    const library = open('@misc{Ab, ids={old, older}} @misc{cd, title={1}} @misc{CD, title={2}}')
    assert.equal(library.find('aB'), library.find('Ab'))
    assert.equal(library.find('older').key, 'Ab')
    assert.equal(library.find('Cd'), undefined)
  })

  it('belong to their first entry, with a warning only if a repeat differs', () => {
    const library = open('@misc{a, title={1}}\n@misc{a, title={2}}\n@misc{b, title={1}}\n@misc{b, title="1"}')
    assert.equal(library.find('a').text('title'), '1')
    assert.match(library.find('a').problems[0].message, /refs\.bib:1 and refs\.bib:2/)
    assert.deepEqual(library.find('b').problems, [])
  })
})

describe('recovery', () => {
  const repairs = [
    ['missing-comma', 'title = {Tide Tables}'],
    ['unclosed-value', 'title = {Tide Tables,'],
    ['unclosed-value', 'title = "Tide Tables,'],
    ['missing-braces', 'title = Tide Tables,'],
    ['stray-brace', 'title = {Tide Tables}},'],
    ['undefined-string', 'title = Tide # " Tables",'],
  ]
  for (const [code, line] of repairs) {
    it(`repairs ${line} and says where`, () => {
      const library = open(`@book{k,\n ${line}\n year = "2001"\n}\n@book{next, title={N}}`)
      const found = library.find('k')
      assert.deepEqual(
        [found.text('title'), found.text('year'), summary(found.problems)],
        ['Tide Tables', '2001', [`2 ${code}`]],
      )
      assert.deepEqual([library.problems, library.find('next').problems], [[], []])
    })
  }

  it('reads on after a stray parenthesis', () => {
    const found = open('@book{k,\n title = {T},\n )\n year = 2001\n}').find('k')
    assert.deepEqual([found.text('year'), summary(found.problems)], ['2001', ['3 unreadable-text']])
  })

  const sound = [
    [String.raw`title = {a \{ b}, year = 2001}`, 'a { b'],
    [String.raw`title = "M\"uller", year = 2001}`, 'Müller'],
    [String.raw`title = {T}, path = {C:\}, year = 2001}`, 'T'],
    ['title % why\n = {T} % so\n , year = 2001}', 'T'],
    ['title = {a,\n b = c} % so\n , year = 2001}', 'a, b = c'],
    ['title = {T},\u2003year = {2001})', 'T'],
  ]
  for (const [fields, title] of sound) {
    it(`finds no fault in ${JSON.stringify(fields)}`, () => {
      const found = open(`@book{k, ${fields}`).find('k')
      assert.deepEqual([found.text('title'), found.text('year'), found.problems], [title, '2001', []])
    })
  }

  it('says why an entry is lost', () => {
    const library = open('\n@book{k, nothing here}')
    assert.equal(library.find('k'), undefined)
    assert.deepEqual(summary([library.whyLost('k')]), ['2 broken-entry'])
  })

  it('has a warning for each entry that a list of all would lack', () => {
    const library = open('@book{a, nothing here}\n@book{, title={T}}\n@book b,\n title={T}}\n@book{c, title={T}}')
    const problems = library.unreadable()
    assert.deepEqual(summary(problems), ['1 broken-entry', '2 missing-key', '3 broken-entry'])
    assert.deepEqual([...new Set(problems.map(({ severity }) => severity))], ['warning'])
  })

  it('ends a loop of parents', () => {
    const library = open('@misc{a, crossref={b}}\n@misc{b, crossref={a}, year=2001}')
    assert.equal(library.find('a').text('year'), '2001')
    assert.deepEqual(summary(library.find('b').problems), ['2 parent-loop'])
  })

  it('leaves out a field with too many levels of braces', () => {
    const found = entry(`note=${'{'.repeat(201)}x${'}'.repeat(201)}, title={T}`)
    assert.deepEqual([[...found.fields.keys()], summary(found.problems)], [['title'], ['1 too-deep']])
  })

  it('leaves out a field whose strings expand past the limit', () => {
    const strings = Array.from({ length: 60 }, (_, n) => `@string{s${n + 1} = s${n} # s${n}}`).join('')
    const found = open(`@string{s0="ha"}${strings}@misc{k, note=s60, title={T}}`).find('k')
    assert.deepEqual([found.text('note'), summary(found.problems)], [undefined, ['1 too-long']])
  })
})

describe('other formats', () => {
  for (const name of ['items.json', 'items.yaml', 'items.ris']) {
    it(`reads ${name}, also under a name that does not tell its format`, () => {
      for (const source of [fixture(name), { ...fixture(name), name: 'refs.txt' }]) {
        const found = openLibrary([source]).find('tide')
        assert.deepEqual(
          [found.type, ...['title', 'author', 'journal', 'volume', 'date'].map((field) => found.text(field))],
          ['article', 'Tides of Salix & <script>', 'van Dane, Di', 'Water', '3', '2020-02'],
        )
        assert.equal(found.csl.title, 'Tides of <i>Salix</i> & \ufdd0script\ufdd1')
      }
    })
  }

  it('names a RIS entry without an ID after its author and year', () => {
    const found = openLibrary([fixture('items.ris')]).find('Ash2001')
    assert.deepEqual([found.line, found.csl.title, found.csl.issued], [12, 'Lake Charts', { 'date-parts': [[2001]] }])
  })

  it('loses only the broken item of a JSON file', () => {
    const library = open('[\n {"id": "a", "title": "A,\n {"id": "b", "title": "B",},\n {"id": "c"}\n]', 'refs.json')
    assert.deepEqual(
      library.all().map(({ key }) => key),
      ['b', 'c'],
    )
    assert.deepEqual(summary([library.whyLost('a')]), ['2 broken-entry'])
  })

  it('coerces or drops CSL values of the wrong shape', () => {
    const item = {
      id: 7,
      type: 'x',
      title: ['T'],
      author: 'Ash, Ada',
      editor: [null, {}],
      issued: { 'date-parts': [[null]] },
      page: {},
    }
    assert.deepEqual(open(JSON.stringify([item]), 'refs.json').find('7').csl, {
      id: '7',
      type: 'document',
      title: 'T',
      author: [{ family: 'Ash', given: 'Ada' }],
    })
  })

  it('names a format that it does not read', () => {
    assert.match(
      open('<xml><records></records></xml>', 'refs.xml').problems[0].message,
      /in EndNote's XML, which is not read/,
    )
    assert.match(open('FN Clarivate Analytics\nVR 1.0\nPT J\n', 'saved.txt').problems[0].message, /Web of Science/)
  })

  it('warns of a file without entries', () => {
    assert.equal(open('<html></html>').problems[0].code, 'no-entries')
  })
})
