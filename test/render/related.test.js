const assert = require('node:assert/strict')
const { project } = require('../support/command')
const { entryOf, printed } = require('../support/printed')

const OTHERS = `@book{book, author={Elm, Ed}, title={Days}, publisher={Quay}, year=1980, related={k}}
  @article{old, author={Oak, Om}, title={Ebb}, journal={Notes}, volume=2, number=3, pages={4--9}, year=1981}
  @video{film, author={Fir, Fay}, author+an:role={1=director}, title={Rain}, year=1982}`
const article = (fields) =>
  `@article{k, author={Ash, Ada}, title={Tides}, journal={Water}, year=2001, ${fields}}\n${OTHERS}`
const CITED = { cites: ['cite:k'] }

describe('an entry with related ones', () => {
  const IEEE = '[1] A. Ash, “Tides,” Water, 2001.'
  for (const [style, fields, wanted] of [
    ['apa', 'related={book}, relatedtype={reviewof}', 'Tides [Review of Days, by E. Elm]. Water.'],
    [
      'apa',
      'related={film}, relatedtype={reviewof}, relatedstring={Review of the film}',
      'Tides [Review of the film Rain, by F. Fir, Dir.]. Water.',
    ],
    ['apa', 'related={old}, relatedtype={commenton}', 'Tides [Comment on “Ebb”]. Water.'],
    [
      'apa',
      'related={old}, relatedtype={reprintfrom}',
      'Water. (Reprinted from “Ebb,” by O. Oak, 1981, Notes, 2[3], 4–9)',
    ],
    ['apa', 'related={book}, relatedtype={translationof}', 'Water. (Translation of Days, by E. Elm, 1980, Quay)'],
    ['chicago-author-date', 'related={book}, relatedtype={reviewof}', '“Tides.” Review of Days, by Ed Elm. Water.'],
    ['ieee', 'related={book}, relatedtype={reviewof}', `${IEEE} Review of E. Elm, Days. Quay, 1980.`],
    [
      'ieee',
      'related={book}, relatedtype={reprintof}, url={https://example.org/t}',
      '/t (Reprint of E. Elm, Days. Quay, 1980)',
    ],
    ['ieee', 'related={book}, relatedstring={excerpt in}', `${IEEE} Excerpt in E. Elm, Days. Quay, 1980.`],
    ['ieee', 'related={book}, relatedstring={reprintas}', `${IEEE} Reprinted as E. Elm, Days. Quay, 1980.`],
    [
      'ieee',
      'related={book, k, old}',
      `${IEEE} E. Elm, Days. Quay, 1980; O. Oak, “Ebb,” Notes, vol. 2, no. 3, pp. 4–9, 1981.`,
    ],
  ])
    it(`ends in ${style} in ${wanted}`, () =>
      assert.equal(entryOf(article(fields), style, CITED).slice(-wanted.length), wanted))

  it('has the words of the locale', () => {
    const entry = entryOf(article('related={book}, relatedtype={reprintof}'), 'ieee', { ...CITED, locale: 'de-DE' })
    assert.match(entry, /Nachdruck von E\. Elm/)
  })

  it('is printed without one that is missing, with a warning', () => {
    const { entries, messages } = printed(article('related={gone}, relatedtype={reprintof}'), 'ieee', CITED)
    assert.deepEqual([...entries, ...messages], [IEEE, 'entry "k": its related entry "gone" is not in the library'])
  })
})

describe('omit=related', () => {
  for (const relation of ['reprintof', 'reviewof'])
    it(`leaves out the work of a ${relation}`, () =>
      assert.equal(
        entryOf(article(`related={book}, relatedtype={${relation}}`), 'apa', {
          ...CITED,
          adjustments: { omit: ['related'] },
        }),
        'Ash, A. (2001). Tides. Water.',
      ))
})

describe('an @xdata', () => {
  it('is in no list of a whole library', () => {
    const library = '@xdata{quay, publisher={Quay}}\n@book{k, title={Tides}, xdata={quay}}'
    for (const choices of [{}, { cites: [], list: { select: 'all' } }, { cites: [], list: { select: 'uncited' } }])
      assert.equal(entryOf(library, 'ieee', choices), '[1] Tides. Quay.')
  })
})

describe('an appended field', () => {
  it('stays with its own work, once, before a related one', () => {
    const library = article('note={Abridged}, related={book}, relatedtype={reprintof}')
    assert.equal(
      entryOf(library, 'ieee', { ...CITED, adjustments: { append: ['note'] } }),
      '[1] A. Ash, “Tides,” Water, 2001. Abridged. Reprint of E. Elm, Days. Quay, 1980.',
    )
  })

  it('is left to a template that prints it', () => {
    const library = article('note={Abridged}, related={book}, relatedtype={reprintof}')
    const choices = { ...CITED, list: { template: '<reference> (<note>)' }, adjustments: { append: ['note'] } }
    assert.equal(
      entryOf(library, 'ieee', choices),
      '[1] A. Ash, “Tides,” Water, 2001. Reprint of E. Elm, Days. Quay, 1980. (Abridged)',
    )
  })
})

describe('a set', () => {
  const set = (keys) => `@set{k, entryset={${keys}}}\n${OTHERS}`

  it('is one entry with all its members', () => {
    const wanted = '[1] E. Elm, Days. Quay, 1980; O. Oak, “Ebb,” Notes, vol. 2, no. 3, pp. 4–9, 1981.'
    assert.equal(entryOf(set('book, old'), 'ieee', CITED), wanted)
  })

  it('has no full stop between any two members', () => {
    assert.match(entryOf(set('book, old, film'), 'ieee', CITED), /1980; O\. Oak.*1981; F/)
  })

  it('is cited, sorted and selected as its first member', () => {
    const { citations, entries } = printed(set('old, book'), 'apa', {
      cites: ['cite:k,film'],
      list: { year: '1981..' },
    })
    assert.deepEqual(citations, ['(Fir, 1982; Oak, 1981)'])
    assert.deepEqual(
      entries.map((entry) => entry.slice(0, 3)),
      ['Fir', 'Oak'],
    )
  })

  it('gives each member its own appended fields and highlight', () => {
    const library = set('book, old').replace('1980', '1980, note={Rare}').replace('1981', '1981, note={Late}')
    const choices = { ...CITED, list: { highlight: 'Oak' }, adjustments: { append: ['note'] } }
    const { entries, markup } = printed(library.replace(', related={k}', ''), 'ieee', choices)
    assert.match(entries[0], /Quay, 1980\. Rare; O\. Oak, .* 1981\. Late\.$/)
    assert.match(markup[0], /<strong>O\. Oak<\/strong>/)
  })

  it('leaves no member to select=uncited', () => {
    const { entries } = printed(set('book, old'), 'ieee', { ...CITED, list: { select: 'uncited' } })
    assert.match(entries.join('|'), /^[^|]*Rain[^|]*$/)
  })

  describe('in a list of the whole library', () => {
    const keys = (list, cites = []) =>
      printed(set('book, old'), 'apa', { cites, list: { select: 'all', ...list } })
        .result.entries.map(({ key }) => key)
        .sort()

    it('stands for its members, and so gets no letter', () => {
      for (const select of ['all', 'uncited']) assert.deepEqual(keys({ select }), ['film', 'k'])
      const { entries } = printed(set('book, old'), 'apa', { cites: [], list: { select: 'all' } })
      assert.match(entries[0], /^Elm, E\. \(1980\)\..*; Oak, O\. \(1981\)/)
    })

    it('leaves an entry to a member that is cited, that is selected without it, or that a template shows', () => {
      assert.deepEqual(keys({}, ['cite:old']), ['film', 'k', 'old'])
      assert.deepEqual(keys({ type: 'article' }), ['old'])
      assert.deepEqual(keys({ template: '<title>' }), ['book', 'film', 'k', 'old'])
    })
  })

  it('warns of a member that is missing or is a set', () => {
    const { entries, messages } = printed(set('gone, k, book'), 'ieee', CITED)
    assert.deepEqual(entries, ['[1] E. Elm, Days. Quay, 1980.'])
    assert.deepEqual(messages, [
      'entry "k": its member "gone" is not in the library',
      'entry "k": its member "k" is a set itself',
    ])
  })
})

describe('the command, on entries that refer to others', () => {
  const library = `${article('related={book}, relatedtype={reprintof}')}\n@set{s, entryset={old}}`
  const files = { 'refs.bib': library, 'doc.adoc': ':bibtex-file: refs.bib\n\ncite:[k,s]\n\nbibliography::[]\n' }

  for (const format of ['bibtex', 'json', 'csl-json', 'yaml', 'xml'])
    it(`exports them with what a document cites, as ${format}`, () => {
      const { output, read } = project(files)
      output(['export', '--cited-in', 'doc.adoc', '--to', format, '-o', 'cited.txt'])
      assert.match(output(['list', 'cited.txt', '--style', 'ieee']), /Reprint of E\. Elm/)
      const exported = read('cited.txt')
      assert.match(exported, /Ebb/)
      assert.doesNotMatch(exported, /Rain/)
    })

  it('counts them as used, and reports a missing one at its line', () => {
    const { stdout, stderr } = project({ ...files, 'refs.bib': library.replace('{old}}', '{old,gone}}') }).run([
      'check',
      'doc.adoc',
      '--unused',
    ])
    assert.deepEqual((stdout + stderr).match(/refs\.bib:.*/g), [
      'refs.bib:4: "film" is never cited',
      'refs.bib:5: entry "s": its member "gone" is not in the library',
    ])
  })
})

describe('the source of a reprint in apa', () => {
  it('has the pages of a book once, and no authors who are those of the reprint', () => {
    const library = `${article('related={src}, relatedtype={reprintfrom}')}
      @book{src, author={Ash, Ada}, title={Days}, pages={4--9}, publisher={Quay}, year=1980}`
    assert.match(entryOf(library, 'apa', CITED), /\(Reprinted from Days, pp\. 4–9, 1980, Quay\)$/)
  })
})
