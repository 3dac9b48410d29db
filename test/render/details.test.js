const assert = require('node:assert/strict')
const { plainText } = require('../../src/core/model/rich-text')
const { printed } = require('../support/printed')

const { raw } = String
const listed = (library, details, style = 'apa') => printed(library, style, { cites: ['cite:k'], list: { details } })
const foldsOf = (...given) =>
  listed(...given).result.entries[0].folds?.map(({ label, text }) => [label, plainText(text)])
const bibtexOf = (library, style) => foldsOf(library, 'bibtex', style)[0][1]

describe('details', () => {
  it('are the fields that an entry has, under the names given', () => {
    const library = raw`@book{k, title={T}, abstract={We saw <b> \& more.}, annotation={Good}}`
    assert.deepEqual(foldsOf(library, 'abstract,award,Our view=annote'), [
      ['Abstract', 'We saw <b> & more.'],
      ['Our view', 'Good'],
    ])
    assert.equal(foldsOf('@book{k, title={T}}', 'abstract'), undefined)
  })

  it('get a warning for a slip', () =>
    assert.match(listed('@book{k, title={T}}', 'abstrct').messages.join(), /"abstrct" for details.*"abstract"/))
})

describe('the BibTeX under an entry', () => {
  it('has only bibliographic fields, and no marks on names', () => {
    const library = raw`@article{k, author={\textbf{Ada Ash}* and Birch$^\dagger$, Bo and {Tide Office} and others},
      title={On {T}ides \& $x^2$}, file={:/home/ada/t.pdf:PDF}, pdf={t.pdf}, path={drafts}, annote={Weak}, abstract={A},
      keywords={todo}, owner={ada}, timestamp={2020-01-01}, bdsk-url-1={https://example.org}, my-own={x}, selected={true},
      url={file:///home/ada/t.pdf}, howpublished={\url{C:\Users\ada\t.pdf}}, note={Ask Bo for the money},
      journal={Water}, year=2020, month=oct, doi={10.1000/a_b}}`
    assert.equal(
      bibtexOf(library),
      raw`@article{k,
  author = {Ada Ash and Birch, Bo and {Tide Office} and others},
  title = {On {T}ides \& $x^2$},
  journal = {Water},
  year = {2020},
  month = oct,
  doi = {10.1000/a_b},
}`,
    )
  })

  it('needs no string, parent or preamble', () => {
    const library = raw`@preamble{"\newcommand{\sea}{North Sea}"} @string{ep = "Example Press"}
      @inproceedings{k, author={Ash, Ada}, title={{\noopsort{a}}The \sea}, crossref={p}}
      @proceedings{p, title={Coasts}, publisher=ep # " Ltd", year=2020, file={p.pdf}}`
    const bibtex = bibtexOf(library)
    assert.deepEqual(bibtex.match(/(?<=^ {2}).*(?=,$)/gm).sort(), [
      'author = {Ash, Ada}',
      'booktitle = {Coasts}',
      'publisher = {Example Press Ltd}',
      'title = {The North Sea}',
      'year = {2020}',
    ])
    assert.deepEqual(listed(bibtex).entries, listed(library).entries)
  })

  it("has a note only if the entry prints it, and then without an exporter's records", () => {
    const noteIn = (note, style) =>
      /note = \{(.*)\}/.exec(bibtexOf(`@book{k, title={T}, publisher={P}, note={${note}}}`, style))?.[1]
    assert.equal(noteIn('Second printing', 'plain'), 'Second printing')
    assert.equal(noteIn('OCLC: 123 Second printing', 'plain'), 'Second printing')
    assert.equal(noteIn('Cited By: 3', 'plain'), undefined)
    assert.equal(noteIn('Borrowed from Bo', 'nature'), undefined)
  })

  it('is made for other formats, and prints as they do', () => {
    const item = {
      id: 'k',
      type: 'article-journal',
      title: 'Salt & <i>Mytilus</i>',
      author: [{ family: 'Ash*', given: 'Ada' }],
      'container-title': 'Water',
      volume: 2,
      issue: 3,
      page: '1-9',
      issued: { 'date-parts': [[2020, 3]] },
      note: 'Private',
      source: 'My shelf',
    }
    const bibtex = bibtexOf([item])
    assert.doesNotMatch(bibtex, /Private|shelf|\*/)
    assert.match(bibtex, /^@article\{k,\n.*year = \{2020\}/s)
    assert.deepEqual(listed(bibtex).markup, [listed([item]).markup[0].replace('*', '')])
  })

  it("is that of a set's members", () =>
    assert.deepEqual(bibtexOf('@set{k, entryset={a,b}} @book{a, title={A}} @book{b, title={B}}').match(/^@.*/gm), [
      '@book{a,',
      '@book{b,',
    ]))
})
