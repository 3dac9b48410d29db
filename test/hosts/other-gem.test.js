const assert = require('node:assert/strict')
const { convert, convertCleanly, inStyle, read } = require('../support/host')
const { linksIn } = require('../support/html')
const { notesOf } = require('../support/notes')

const COMPARE = 'cite:[cedar, prefix="see", page=3]+[birch, prefix="but compare", suffix="on rivers"]'

describe('words around each work', () => {
  const CASES = [
    ['apa', COMPARE, '(see Cedar, 2003, p. 3; but compare Birch, 2002, on rivers)'],
    ['chicago-author-date', COMPARE, '(see Cedar 2003, 3; but compare Birch 2002, on rivers)'],
    ['ieee', COMPARE, '[see 1 p. 3; but compare 2, on rivers]'],
    ['vancouver', COMPARE, '(see 1, p. 3; but compare 2, on rivers)'],
    ['apa', 'cite:[cedar]+[birch] and cite:[elm]+[ash]', '(Birch, 2002; Cedar, 2003) and (Ash, 2001; Elm, 1999)'],
    ['apa', 'cite:[ash, prefix="see ", suffix=" if you will"]', '(see Ash, 2001 if you will)'],
    ['apa', 'cite:[ash, prefix="see, e.g.,", suffix="[sic&rsqb;"]', '(see, e.g., Ash, 2001, [sic])'],
    ['apa', 'cite:[ash, chapter=2, page=5]', '(Ash, 2001, Chapter 2, p. 5)'],
    ['apa', 'cite:[ash, locator=" halfway through"]', '(Ash, 2001, halfway through)'],
  ]
  for (const [style, source, expected] of CASES)
    it(`print ${source} in ${style}`, async () => assert.equal(await read(source, inStyle(style)), expected))

  it('are AsciiDoc, and stay out of the link', async () => {
    const source = 'cite:[ash, prefix="_cf._", suffix="at https://example.org"]\n\nbibliography::[]'
    const { html } = await convertCleanly(source, inStyle('apa'))
    assert.match(html, /\(<em>cf\.<\/em> <a /)
    assert.deepEqual(linksIn(html), ['Ash, 2001 → #ash', 'https://example.org → https://example.org'])
  })

  it('follow a closing quote as the locale wants', async () => {
    const source = 'A cite:[birch] B cite:[ash] C cite:[birch, prefix="See", suffix="on rivers"]'
    const lastNote = async (locale) => (await notesOf(source, undefined, { 'bibtex-locale': locale })).notes[2]
    assert.equal(await lastNote('en-US'), '3. See Birch, “River Maps,” on rivers.')
    assert.equal(await lastNote('en-GB'), '3. See Birch, ‘River Maps’, on rivers.')
  })

  it('give way to a key of the library', async () => {
    const files = { 'refs.bib': '@book{a, author={Ash, A}, year=2001} @book{page=3, author={Oak, O}, year=1990}' }
    assert.equal(await read('cite:[a, page=3]', { files, ...inStyle('apa') }), '(Ash, 2001; Oak, 1990)')
  })

  it('get a warning for a slip in a name', async () => {
    const { messages } = await convert('\ncite:[ash, prefx=see]')
    assert.deepEqual(messages, [
      'WARN doc.adoc:2: unknown attribute "prefx" after the key "ash"; did you mean "prefix"?',
    ])
  })
})

describe("natbib's macros", () => {
  const NAMES = ['citep', 'citet', 'citealp', 'citealt', 'citeyearpar', 'fullcite']
  const source = NAMES.map((name) => `${name}:[cedar, page=3]`).join(' | ')
  const parts = async (settings) => (await read(source, settings)).split(' | ')

  it('print in an author-date style', async () => {
    assert.deepEqual(await parts(inStyle('chicago-author-date')), [
      '(Cedar 2003, 3)',
      'Cedar (2003, 3)',
      'Cedar 2003, 3',
      'Cedar 2003, 3',
      '(2003, 3)',
      'Cedar, Cy. 2003. Lake Charts. Example Press, p. 3.',
    ])
  })

  it('print in a numeric style', async () => {
    assert.deepEqual(await parts(), [
      '[1 p. 3]',
      'Cedar [1 p. 3]',
      '1 p. 3',
      'Cedar 1 p. 3',
      '[2003, p. 3]',
      'C. Cedar, Lake Charts. Example Press, 2003, p. 3.',
    ])
  })

  const COMMANDS = {
    bibtex: ['citep', 'citet', 'citealp', 'citealt', 'citeyearpar'].map((name) => `\\${name}[p. 3]{cedar}`),
    biblatex: ['parencite', 'textcite', 'cite', 'cite', 'parencite*'].map((name) => `\\${name}[p. 3]{cedar}`),
  }
  const FULL = { bibtex: '\\bibentry{cedar}, p. 3', biblatex: '\\fullcite[p. 3]{cedar}' }
  const SEVERAL = {
    bibtex: '\\citetext{\\citealp[see][p. 3]{cedar}; \\citealp[but compare][on rivers]{birch}}',
    biblatex: '\\parencites[see][p. 3]{cedar}[but compare][on rivers]{birch}',
  }
  for (const format of ['bibtex', 'biblatex']) {
    it(`become the commands of ${format}`, async () => {
      const settings = { attributes: { 'bibtex-format': format } }
      assert.deepEqual(await parts(settings), [...COMMANDS[format], FULL[format]])
      assert.equal(await read(COMPARE, settings), SEVERAL[format])
    })
  }

  it('list the work of fullcite, unlike that of bibitem', async () => {
    const { html } = await convertCleanly('fullcite:[ash] bibitem:[cedar]\n\nbibliography::[]')
    assert.deepEqual(html.match(/<a id="\w+">/g), ['<a id="ash">'])
  })
})

describe('the attributes of asciidoctor-bibliography', () => {
  const files = { 'a.bib': '@book{a, author={Oak, O}, year=1990}', 'b.bib': '@book{b, author={Yew, Y}, year=1991}' }
  const header = ':bibliography-database: a.bib b.bib\n:bibliography-style: apa\n:bibliography-locale: de-DE\n'

  it('count where ours are unset', async () => {
    assert.equal(await read(`${header}\ncite:[a, page=3]+[b]`, { files }), '(Oak, 1990, S. 3; Yew, 1991)')
  })

  it('give way to ours', async () => {
    const ours = ':bibtex-file: refs.bib\n:bibtex-style: ieee\n:bibtex-locale: en-US\n'
    assert.equal(await read(`${ours}${header}\ncite:[ash, page=3]`, { files }), '[1 p. 3]')
  })

  it('get one warning each where we do not read them, which says what to write', async () => {
    const body = 'cite:old[a, text="x"]+new[b] citet*:[a]\n\ncite:[b, text="y"] citet*:[b]\n\nbibliography::old[]'
    const { messages, text } = await convert(`${header}:bibliography-order: appearance\n\n${body}`, { files })
    const summary = messages.map((message) =>
      /(order|text=|citet\*|name of a list).*; write (\S+)/.exec(message)?.slice(1),
    )
    assert.deepEqual(summary.sort(), [
      ['citet*', 'citet:,'],
      ['name of a list', 'cite:[a]+[b],'],
      ['order', ':bibtex-order:'],
      ['text=', 'prefix="…"'],
    ])
    assert.match(text, /^\(Oak, 1990; Yew, 1991\) Oak \(1990\) \(Yew, 1991\) Yew \(1991\) Oak, O/)
  })
})
