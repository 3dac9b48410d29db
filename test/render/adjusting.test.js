const assert = require('node:assert/strict')
const { entryOf, printed } = require('../support/printed')

const article = (key, fields) => `@article{${key}, title={Tides}, journal={Water}, ${fields}}\n`
const NAMES = 'Ash, Ada and Birch, Bo and Cedar, Cy and Dane, Di and Elm, Ed and Fir, Fay and Gorse, Gus'
const ASH = 'author={Ash, Ada}, year=2020'
const DATA = { type: 'article-journal', title: 'Tides', 'container-title': 'Water', page: '1-9', DOI: '10.1/t' }

describe('max-names', () => {
  const library = article('k', `author={${NAMES}}, year=2020`)

  it('ends a longer list of names with "et al."', () => {
    assert.match(entryOf(library, 'apa', { maxNames: 2 }), /^Ash, A\., Birch, B\., et al\. \(2020\)/)
    assert.match(entryOf(library, 'apa', { maxNames: 7 }), /& Gorse, G\. \(2020\)/)
  })

  it('prints all names, however many', () => {
    const many = Array.from({ length: 80 }, (_, at) => `Ash${at}, Ada`).join(' and ')
    for (const style of ['apa', 'ieee', 'chicago-author-date'])
      assert.equal(
        entryOf(article('k', `author={${many}}, year=2020`), style, { maxNames: 'all' }).match(/Ash/g).length,
        80,
      )
  })

  it('holds in a template', () =>
    assert.equal(entryOf(library, 'apa', { maxNames: 1, list: { template: '<author>' } }), 'Ada Ash et al.'))

  for (const style of ['apa', 'chicago-author-date', 'chicago-notes-bibliography']) {
    it(`leaves the citations, order and letters of ${style}`, () => {
      const works = ['Ash, Ada and Yew, Yo', 'Ash, Ada and Birch, Bo', NAMES, NAMES].map((names, at) =>
        article(`k${at}`, `author={${names}}, year=2020, volume=${at + 1}`),
      )
      const cites = works.map((_, at) => `cite:k${at}`)
      const [plain, cut] = [{}, { maxNames: 1 }].map((choices) => printed(works.join(''), style, { cites, ...choices }))
      const marks = ({ entries, result }) => [
        entries.map((text) => /2020\w?/.exec(text)[0]),
        result.entries.map(({ key }) => key),
      ]
      assert.deepEqual(cut.citations, plain.citations)
      assert.deepEqual(marks(cut), marks(plain))
      assert.doesNotMatch(cut.entries.join(), /Birch|Yew/)
    })
  }
})

describe('omit', () => {
  it('takes a field from all types, or from one', () => {
    const library = `${article('a', `${ASH}, doi={10.1/t}, url={https://example.org/t}`)}
      @online{b, author={Birch, Bo}, title={Winds}, date=2021, url={https://example.org/w}, doi={10.1/w}}`
    assert.deepEqual(printed(library, 'apa', { omit: ['doi', 'article.url'] }).entries, [
      'Ash, A. (2020). Tides. Water.',
      'Birch, B. (2021). Winds. https://example.org/w',
    ])
  })

  it("knows biblatex's name for a field, and the month in a date", () =>
    assert.equal(
      entryOf(article('k', 'author={Ash, Ada}, date={2020-03-04}'), 'ieee', { omit: ['month', 'journaltitle'] }),
      entryOf('@article{k, title={Tides}, author={Ash, Ada}, year=2020}', 'ieee'),
    ))

  it("knows CSL data by its own names and by BibTeX's", () => {
    const wanted = entryOf([{ ...DATA, page: undefined, DOI: undefined }], 'apa')
    for (const pages of ['page', 'pages']) assert.equal(entryOf([DATA], 'apa', { omit: [pages, 'doi'] }), wanted)
  })

  it('moves no letter and no entry', () => {
    const library = `@online{a, ${ASH}, month=9, title={A}} @online{b, ${ASH}, month=2, title={B}}`
    const { entries, citations } = printed(library, 'apa', { omit: ['month'], cites: ['cite:a', 'cite:b'] })
    assert.deepEqual(entries, ['Ash, A. (2020a). B.', 'Ash, A. (2020b). A.'])
    assert.deepEqual(citations, ['(Ash, 2020b)', '(Ash, 2020a)'])
  })

  it("reaches the notes from the document, and not from a list's option", () => {
    const has = (choices) => {
      const library = article('k', `${ASH}, doi={10.1/t}`)
      const { citations, entries } = printed(library, 'chicago-notes-bibliography', { cites: ['cite:k'], ...choices })
      return [...citations, ...entries].map((text) => text.includes('10.1/t'))
    }
    assert.deepEqual(has({ omit: ['doi'] }), [false, false])
    assert.deepEqual(has({ adjustments: { omit: ['doi'] } }), [true, false])
    assert.deepEqual(has({ omit: ['doi'], adjustments: { omit: [] } }), [false, true])
  })

  it('holds for the members of a set', () => {
    const library = `@set{s, entryset={a,b}} ${article('a', `${ASH}, doi={10.1/a}`)}${article('b', `${ASH}, doi={10.1/b}`)}`
    assert.doesNotMatch(entryOf(library, 'ieee', { cites: ['cite:s'], omit: ['doi'] }), /10\.1/)
  })

  it("hints at a misspelt field or type, and accepts the library's own", () =>
    assert.deepEqual(
      printed(article('k', `${ASH}, award={Gold}`), 'apa', { omit: ['artcle.url', 'page'], append: ['award', 'awrd'] })
        .messages,
      [
        'unknown type "artcle" in omit; did you mean "article"?',
        'unknown field "page" in omit; did you mean "pages"?',
        'unknown field "awrd" in append; did you mean "award"?',
      ],
    ))
})

describe('append', () => {
  const library = article('k', `${ASH}, note={Best \\emph{paper}}, issn={1234-5678}, doi={10.1/t}`)

  it('adds sentences, and no stop after an address', () =>
    assert.equal(
      entryOf(library, 'apa', { append: ['note', 'issn', 'note', 'isbn', 'book.title'] }),
      'Ash, A. (2020). Tides. Water. https://doi.org/10.1/t Best paper. ISSN 1234-5678.',
    ))

  it('adds nothing that the style or the template prints, or that is omitted', () => {
    const all = ['author', 'year', 'title', 'journal', 'note']
    assert.equal(entryOf(library, 'plain', { append: all }), entryOf(library, 'plain'))
    assert.equal(entryOf(library, 'apa', { append: ['note'], list: { template: '<note>' } }), 'Best paper')
    assert.equal(entryOf(library, 'apa', { append: ['note'], omit: ['note'] }), entryOf(library, 'apa'))
  })

  it('takes a dash for the names that it stands for', () => {
    const two = article('a', ASH) + article('b', 'author={Ash, Ada}, year=2021')
    assert.deepEqual(printed(two, 'mla', { append: ['author'] }).entries, printed(two, 'mla').entries)
  })

  it('adds a variable of CSL data', () =>
    assert.match(
      entryOf([{ ...DATA, 'call-number': 'QA 7' }], 'apa', { append: ['call-number', 'page'] }),
      /10\.1\/t QA 7\.$/,
    ))
})

describe('abbreviations', () => {
  const JOURNAL = 'The Journal of Seas, Coasts \\& Tides'
  const read = (name, text, fields = '', style = 'vancouver') =>
    printed(`@article{k, ${ASH}, title={Tides}, journal={${JOURNAL}}, ${fields}}`, style, {
      abbreviations: [{ name, text }],
    })
  const FILES = [
    '"Journal of Seas, Coasts & Tides","J. Seas"\r\n',
    'sep=;\nName;Short\n\nJournal of seas, coasts and tides ; J. Seas;JS\n;;\n',
    '# Ours\nJournal of Seas, Coasts \\& Tides,J. Seas\r',
    '"Journal of Seas, Coasts & Tides"; "J. Seas"',
    'Journal of Seas, Coasts & Tides\tJ. Seas',
    '{"default": {"container-title": {"Journal of Seas, Coasts & Tides": "J. Seas",}}}',
  ]
  for (const text of FILES) {
    it(`come from ${JSON.stringify(text)}`, () => {
      const { entries, messages } = read('journals', text)
      assert.match(entries[0], /Tides\. J Seas\. 2020/)
      assert.deepEqual(messages, [])
    })
  }

  it("give way to an entry's own, and to a style that wants the full name", () => {
    assert.match(read('a.csv', FILES[0], 'shortjournal={Seas}').entries[0], /Tides\. Seas\. 2020/)
    assert.match(read('a.csv', FILES[0], '', 'apa').entries[0], /The Journal of Seas/)
  })

  const FAULTS = [
    ['a.csv', '', 1, /has no abbreviations/],
    ['a.csv', `${FILES[0]}Water\nAir`, 2, /\(and 1 more\): it needs a name and a short name/],
    ['a.csv', `${FILES[0]}"Water,W.`, 2, /quotation mark is not closed/],
    ['a.json', '{"default": {\n"container-title": {\n"Water" "W."}}}', 3, /cannot be read/],
    ['a.json', '{"default": {\n"container-title": {\n"Water": 3}}}', 3, /"Water" is no text/],
    ['a.json', '{"Water": "W."}', 1, /need the form/],
    [
      'a.csv',
      'Short,Name\nJ. Seas,Journal of Seas\nWater,Water\nAir Res.,Air Research',
      1,
      /full name must come first/,
    ],
    ['a.json', '{"default": {"container-title": {"J. Seas": "Journal of Seas"}}}', 1, /and then the short one/],
    ['a.bib', '% Ours\n@string{js = "J. Seas, Coasts"}', 1, /is BibTeX/],
  ]
  for (const [name, text, line, cause] of FAULTS) {
    it(`report ${cause.source}`, () => {
      const [problem, ...others] = read(name, text).result.problems
      assert.deepEqual([problem.file, problem.line, others], [name, line, []])
      assert.match(problem.message, cause)
    })
  }
})

describe('a label that is made of names and a year', () => {
  for (const style of ['alpha', 'din-1505-2-alphanumeric'])
    for (const omit of [['author'], ['year']])
      it(`stays that of the citations in ${style} without the ${omit}`, () => {
        const library = article('a', `${ASH}, volume=1`) + article('b', `${ASH}, volume=2`)
        const { citations, entries } = printed(library, style, { cites: ['cite:a', 'cite:b'], omit })
        assert.deepEqual(citations, ['[Ash20a]', '[Ash20b]'])
        assert.deepEqual(
          entries.map((entry) => entry.split(' ')[0]),
          citations,
        )
      })
})

describe('the dash for repeated names', () => {
  const teams = ['Ash, Ada', NAMES, NAMES, 'Ash, Ada']
  const library = teams.map((names, at) => article(`k${at}`, `author={${names}}, year=${2020 + at}`)).join('')

  it('neither hides nor adds an "et al."', () =>
    assert.deepEqual(
      printed(library, 'chicago-author-date', { maxNames: 1, list: { sort: 'year' } }).entries.map(
        (entry) => entry.split('. 20')[0],
      ),
      ['Ash, Ada', 'Ash, Ada et al', '———', 'Ash, Ada'],
    ))
})
